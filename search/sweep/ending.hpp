#pragma once

#include <optional>

#include "common/big.hpp"
#include "search/rules.hpp"
#include "search/sweep/course.hpp"
#include "search/sweep/pile.hpp"

/// What the states that have reached a course's end say. It is the same on every member.
namespace dominomax {

/// Empty if it is stopped.
std::optional<Big> count_at_end(const Course& course, const Pile& pile, const ShouldStop& stop,
                                Team& team);

/// Of the state with the least waste.
Clue clue_at_end(const Course& course, const Pile& pile, int printed_from, Team& team);

}  // namespace dominomax
