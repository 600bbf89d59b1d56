#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "partition/schedule/goal.hpp"

/// The rule for what runs next. Nothing here changes a goal.
namespace dominomax {

enum class Step : std::uint8_t { kPrice, kOrder, kFind, kPeel, kRing, kPatch, kSymmetry, kSweep };

/// The step that an unfinished goal is due. Empty while that must wait for a task that is out.
std::optional<Step> next_step(const Goal& goal);

/// That of a dense part, if there is to be no patchwork.
PatchAllowance allowance_of(const Goal& goal);
/// Whether the goal's first patchwork goes before any finder has a task of its own.
bool patches_first(const Goal& goal);
/// Whether a count has peeled as far as that pays.
bool has_peeled_enough(const Goal& goal);
/// Whether a unit waits for a rank, and nothing goes before it.
bool has_waiting_unit(const Goal& goal);
/// Whether more time for its finders is unlikely to give anything.
bool is_long_shot(const Goal& goal);
/// Whether a count's half turn is left, and suits a sweep.
bool sweeps_half_turn(const Goal& goal);
/// The other motions that are left, and not out.
std::vector<Symmetry> motions_for_patchwork(const Goal& goal);
/// How long a unit is swept before other work gets a turn.
Ticks turn_of(const Goal& goal);

}  // namespace dominomax
