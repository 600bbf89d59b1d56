#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "common/geometry/problem.hpp"

namespace dominomax::test {

struct Exhausted {
  int maximum = 0;
  std::uint64_t packings = 0;
  std::optional<std::uint64_t> up_to_symmetry;  ///< Where the packings are few enough to list.
  std::set<std::vector<std::uint64_t>> all{};   ///< Those, each as by masks_of.
};

/// An exhaustive search on a board within 8×8. It knows nothing of sites or forms: it turns the
/// piece's cells itself, and applies the touch rule to cells.
Exhausted exhaust(const Problem& problem);

/// For each piece a word, in which bit 8·row + col is a cell. They are sorted.
std::vector<std::uint64_t> masks_of(const Packing& packing);

/// Every named piece and some drawn ones, under each rule and each set of turns.
std::vector<Model> all_models();

/// By seed, within 8×8: a full rectangle, or one with holes that has no symmetry, a half turn, a
/// quarter turn or a mirror.
Board small_board(int seed);

}  // namespace dominomax::test
