#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "check/ring/columns.hpp"

namespace check {

using Frontier = std::vector<std::uint64_t>;

/// Frontiers of one length, numbered as they come.
class Frontiers {
 public:
  explicit Frontiers(std::size_t words) : words_(words), slots_(16) {}

  [[nodiscard]] std::size_t size() const { return all_.size() / words_; }
  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] std::span<const std::uint64_t> operator[](std::size_t number) const {
    return std::span(all_).subspan(number * words_, words_);
  }
  std::uint32_t enter(std::span<const std::uint64_t> frontier);

 private:
  std::uint32_t& slot_for(std::span<const std::uint64_t> frontier);

  std::size_t words_;
  Frontier all_;
  std::vector<std::uint32_t> slots_;  ///< One more than a number, or zero.
};

/// For each frontier: a bound on what can still be gained, or one of these two.
using Gains = std::vector<Int>;
inline constexpr Int kNoWay = -(Int{1} << 60U);
inline constexpr Int kNoBound = Int{1} << 60U;

/// Every way through a script, from each frontier that has been entered.
class Automaton {
 public:
  /// The script must outlive it.
  explicit Automaton(const Script& script);

  [[nodiscard]] Frontiers& starts() { return layers_.front(); }
  /// The frontier with every needed site met, and every other one free.
  void enter_easiest();
  /// Follows the new frontiers to the next column. `links` has the numbers there of those that end
  /// this one. Returns how many moves that took.
  std::size_t catch_up(Automaton& next, std::vector<std::uint32_t>& links);
  /// From the gains at its end to those at its start.
  [[nodiscard]] Gains back(Gains gains, const std::vector<Int>& worths) const;

 private:
  struct Move {
    std::uint32_t from;
    std::uint32_t to;
  };

  [[nodiscard]] Frontier mask_of(const std::vector<int>& slots, bool (*counts)(Demand)) const;
  std::size_t follow(std::size_t step);

  const Script* script_;
  std::vector<Frontiers> layers_;
  std::vector<std::size_t> followed_;
  /// By step and by rival. The last of each step takes none.
  std::vector<std::vector<std::vector<Move>>> moves_;
};

}  // namespace check
