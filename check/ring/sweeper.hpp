#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "check/ring/automaton.hpp"

namespace check {

/// Some columns of a route that may be repeated any number of times. Each repeat pays `gain`.
struct Repeat {
  std::size_t first = 0;
  std::size_t end = 0;
  Int gain = 0;
};

/// Sweeps routes backward, exactly. It keeps what it has learnt for the next.
class Sweeper {
 public:
  explicit Sweeper(std::size_t memory) : memory_(memory) {}

  /// The most that an open route is worth, with any repeats. Empty if it has no packing.
  std::optional<Int> most_of(const Route& route, const std::vector<Repeat>& repeats, Int patience);
  /// Throws unless so many laps of any packing of a closed route gain at most so much.
  void verify_laps(const Route& route, const std::vector<Repeat>& repeats, Int patience, Int laps,
                   Int gain);

 private:
  /// Gains with zero as their greatest, and what is to be added to each.
  struct Outlook {
    std::shared_ptr<const Gains> gains;
    Int base = 0;
  };
  struct Stop {
    Automaton* automaton;
    const std::vector<Int>* worths;
  };
  struct Less {
    bool operator()(const std::shared_ptr<const Gains>& one,
                    const std::shared_ptr<const Gains>& other) const {
      return *one < *other;
    }
  };

  void lay_out(const Route& route, const std::vector<Repeat>& repeats, bool is_closed);
  Outlook outlook_of(Gains gains, Int base);
  Outlook back(std::size_t first, std::size_t end, std::size_t next, Outlook outlook);
  Outlook ceiling_of(const Outlook& start, const std::function<Outlook(const Outlook&)>& round,
                     Int gain, Int patience);
  Outlook whole_way(const std::vector<Repeat>& repeats, Int patience, Outlook outlook);

  std::size_t memory_;
  std::size_t moves_ = 0;
  std::size_t remembered_ = 0;
  std::map<Script, std::unique_ptr<Automaton>> automata_;
  std::set<std::vector<Int>> worths_;
  std::map<std::pair<Automaton*, Automaton*>, std::vector<std::uint32_t>> links_;
  std::vector<Stop> stops_;  ///< One for each column, and one for what follows the last.
  std::set<std::shared_ptr<const Gains>, Less> seen_;
  std::map<
      std::tuple<Automaton*, const std::vector<Int>*, Automaton*, std::shared_ptr<const Gains>>,
      Outlook>
      steps_;
};

}  // namespace check
