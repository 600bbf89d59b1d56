#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/chain/states.hpp"

namespace dominomax::chain {

/// For each of some states: the most that can still be gained from it.
using Values = std::vector<std::int32_t>;
/// Nothing completes it; or no bound is known. True values lie within a quarter of these.
inline constexpr std::int32_t kDead = -(1 << 30);
inline constexpr std::int32_t kWild = 1 << 30;

/// The states of one letter that have been met, and all moves between them. It knows no worths, so
/// it is built once for all columns that have the letter.
class Graph {
 public:
  /// The letter must outlive it.
  explicit Graph(const Letter& letter);

  [[nodiscard]] const Letter& letter() const { return *letter_; }
  [[nodiscard]] States& entries() { return states_.front(); }
  [[nodiscard]] const States& entries() const { return states_.front(); }
  [[nodiscard]] const States& exits() const { return states_.back(); }
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] std::size_t arcs() const;

  /// Expands up to so many of the states that wait. Returns how many it did.
  std::size_t grow(std::size_t most);

  /// From the values of its exits to those of its entries. `worths` has one for each move.
  [[nodiscard]] Values pull(Values values, std::span<const std::int32_t> worths) const;

  struct Way {
    std::uint32_t end = 0;
    Cost worth = 0;
    std::vector<int> moves{};
  };
  /// The best way from an entry to each exit that it reaches.
  [[nodiscard]] std::vector<Way> ways_from(std::uint32_t entry,
                                           std::span<const std::int32_t> worths) const;

 private:
  struct Arc {
    std::uint32_t to;
    std::uint32_t move;  ///< From 1. Zero takes nothing.
  };
  struct Arcs {
    std::vector<std::uint32_t> firsts{0};
    std::vector<Arc> all{};
  };

  const Letter* letter_;
  std::vector<States> states_;  ///< Before each step, and after the last.
  std::vector<Arcs> arcs_;
};

}  // namespace dominomax::chain
