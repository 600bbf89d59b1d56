#pragma once

#include <sys/file.h>

#include <atomic>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "common/files.hpp"
#include "common/periodic.hpp"

namespace dominomax {

struct LockOptions {
  /// The system's flock; tests stand in for file systems on which it fails, or is local to a node.
  std::function<int(int, int)> flock = ::flock;
  double beat_seconds = 1;
};

/// Keeps other runs out of this run's boards.
///
/// A lock may reach no further than its node, or outlive it, so each board's lock file also names
/// its holder, who shows that it lives by a heartbeat. Only a holder on this host can be known to
/// be dead at once.
class RunLock {
 public:
  /// Creates the run's directory. Throws InputError if it cannot.
  explicit RunLock(const Path& directory, LockOptions options = {});
  RunLock(const RunLock&) = delete;
  RunLock& operator=(const RunLock&) = delete;
  ~RunLock();

  /// Creates a board's directory. Throws InputError if a live run holds it.
  void claim(const Path& board);
  /// Call it before each write. Throws if another run has taken the board for its own.
  void require_held(const Path& board);

  /// Tells `status`, by the next beat, that the work goes on.
  void note_movement() { seconds_still_ = 0; }
  /// If a run seems to be live on a board: for how long nothing has moved in it.
  static std::optional<double> seconds_still(const Path& board);

 private:
  /// A lock file, open for as long as this lives.
  class File {
   public:
    explicit File(const Path& path);
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    [[nodiscard]] int number() const { return number_; }
    /// False on a full disk.
    [[nodiscard]] bool write(const std::string& text) const;

   private:
    int number_ = -1;
  };

  [[nodiscard]] bool lock(const File& file) const;
  [[nodiscard]] bool is_alive(const std::string& note);

  Path directory_;
  LockOptions options_;
  std::string note_;  ///< Our line: who we are, a tab, and the name of the heartbeat's file.
  std::map<Path, File> files_;
  std::set<std::string> dead_;
  Path beat_file_;
  std::atomic<double> seconds_still_ = 0;
  std::optional<Periodic> heart_;
};

}  // namespace dominomax
