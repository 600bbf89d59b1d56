#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/sweep/course.hpp"
#include "search/sweep/layer.hpp"

namespace dominomax {

/// For each state of a layer: by how much its best known bound exceeds the target.
using Margins = Buffer<std::int32_t>;

/// Prices for the rest of a course. They meet its late floors for `share`.
struct Repricing {
  Prices prices;
  int share = 0;

  /// For prices that come from a file. Throws unless they are what this type promises.
  static Repricing verified(const Course& course, int from, std::vector<std::int32_t> values,
                            int share);
};

/// The margins under the course's own prices, which are the slack less the waste.
Margins initial_margins(const Course& course, const Layer& layer);

/// Lowers the margins by further prices, all valid from the layer's position on. Returns, for each
/// of them, how many margins it was the first to make negative. If it is stopped, they are only
/// partly lowered.
///
/// Re-pricing rule: the bricks that a state can still place lie on its free points and each costs
/// at least one. So its count plus the price of its free points bounds every completion.
std::vector<std::int64_t> lower_margins(const Course& course, const Layer& layer,
                                        std::span<const Repricing* const> prices, Margins& margins,
                                        const ShouldStop& stop = never_stop);

/// A set of a layer's states, as one bit for each.
using StateSet = std::vector<Word>;

/// For each of the prices, all states that it kills.
std::vector<StateSet> victims_of(const Course& course, const Layer& layer,
                                 std::span<const Repricing* const> prices);

/// Makes `copy` of those states from `first` on, and `count` at most, that have no negative margin.
/// With no margins, that is all of them.
void copy_living(const Layer& layer, const Margins& margins, std::size_t first, std::size_t count,
                 Layer& copy);

/// Drops the states with a negative margin, and their margins.
void drop_negative(Layer& layer, Margins& margins);

}  // namespace dominomax
