#pragma once

#include <sys/file.h>

#include <functional>
#include <string>

#include "common/clock.hpp"
#include "common/files.hpp"

namespace dominomax {

struct LockOptions {
  /// The system's flock; tests stand in for file systems that lack it.
  std::function<int(int, int)> flock = ::flock;
  double beat_seconds = 5;
};

/// Keeps a second run out of a directory. The system drops a dead run's lock. Where the file
/// system has no locks, as on some Lustre mounts, a holder shows that it lives by a heartbeat.
class DirectoryLock {
 public:
  /// Creates the directory. Throws InputError if a live run holds it.
  explicit DirectoryLock(const Path& directory, const LockOptions& options = {});
  DirectoryLock(const DirectoryLock&) = delete;
  DirectoryLock& operator=(const DirectoryLock&) = delete;
  ~DirectoryLock();

  /// Call it often; it writes only when a beat is due.
  void beat();
  [[nodiscard]] bool uses_heartbeat() const { return uses_heartbeat_; }

  /// Whether a run seems to be live there.
  static bool held(const Path& directory);

 private:
  bool acquire(const Path& path, const LockOptions& options);

  int file_ = -1;
  bool uses_heartbeat_ = false;
  double beat_seconds_;
  int beats_ = 0;
  Stopwatch since_beat_;
};

}  // namespace dominomax
