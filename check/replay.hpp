#pragma once

#include "course.hpp"
#include "journal.hpp"
#include "verdict.hpp"

namespace check {

struct SweepFiles {
  const Json* units;
  std::filesystem::path directory;
  /// For units that do not state their largest layer: the states that the whole search has made,
  /// or 0 if that is not stated either.
  std::size_t states = 0;
};

/// Replays the share of the units that `options` asks for, and returns how many that was. Throws
/// unless the key ranges leave no hole, and every state under the share dies.
std::size_t replay(const Course& course, const SweepFiles& files, Journal& journal,
                   const Options& options);

}  // namespace check
