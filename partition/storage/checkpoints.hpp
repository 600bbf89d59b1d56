#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/files.hpp"
#include "partition/ledger/ledger.hpp"

namespace dominomax {

/// The numbered checkpoints in a board's directory. A new one never takes the name of an old one,
/// so a file that we cannot read is never overwritten.
struct Checkpoints {
  std::optional<Ledger> ledger;       ///< From the newest file that could be used.
  std::vector<Path> good;             ///< That file, and older ones that are whole; oldest first.
  std::vector<std::string> rejected;  ///< For each newer file: its name, and what is wrong.
  int last_number = 0;

  /// Only reads, so a run may be live. With `expected`, a checkpoint of another board is rejected.
  static Checkpoints read(const Path& directory, const Problem* expected);

  /// Writes the next checkpoint, and removes all but the one before.
  void append(const Path& directory, const Ledger& next);
};

/// The directories at or directly under `path` that hold checkpoints.
std::vector<Path> checkpoint_directories(const Path& path);

}  // namespace dominomax
