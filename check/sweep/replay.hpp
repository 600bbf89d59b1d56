#pragma once

#include "check/base/natural.hpp"
#include "check/base/team.hpp"
#include "check/sweep/setup.hpp"

namespace check {

struct SweepFiles {
  const Json* units;
  std::filesystem::path directory;
  std::string subject;  ///< All that a replay rests on, but for the unit files.
  /// For units that do not state their largest layer: the states that the whole search has made,
  /// or 0 if that is not stated either.
  std::size_t states = 0;
  std::size_t digits = 0;  ///< Of the count that is claimed. It only chooses the length of sums.
};

/// Replays the share of the units that `options` asks for, and returns how many that was. Throws
/// unless the key ranges part the keys, and every state under the share dies.
std::size_t replay(const SweepSetup& setup, const SweepFiles& files, Team& team,
                   const Options& options);

/// Replays all units, and returns how many packings of the target they lead to. No packing may be
/// larger. With the mirror rule, it counts those that the half turn keeps.
Natural replay_count(const SweepSetup& setup, const SweepFiles& files, Team& team,
                     const Options& options);

}  // namespace check
