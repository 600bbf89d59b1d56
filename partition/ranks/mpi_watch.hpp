#pragma once

#include <mpi.h>

#include <atomic>
#include <list>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/periodic.hpp"
#include "partition/ranks/mpi_transport.hpp"
#include "partition/ranks/silence.hpp"

namespace dominomax {

/// MPI takes one thread at a time, so every call holds this. No call that holds it may block.
using MpiMutex = std::timed_mutex;

/// Notices ranks that have gone silent. It asks and answers on a thread of its own, so a rank that
/// is busy, or waits for a disk, still answers.
///
/// Rank 0 watches every rank. The others watch rank 0, and the members of their team. A rank that
/// loses rank 0 gives up at once; any other loss is told to rank 0, which saves and ends the run.
class MpiWatch {
 public:
  /// Every rank must make one.
  MpiWatch(MpiMutex& mutex, RankTimeout timeout);

  void watch(std::span<const int> ranks);
  void release(std::span<const int> ranks);
  void hurry();

  [[nodiscard]] std::vector<LostRank> lost() const;
  /// Ends this process after a loss. Rank 0 first tells the others to.
  [[noreturn]] void abandon();
  /// Stops asking and answering, once no rank waits for another.
  void stop();

 private:
  /// A note is one of these, or the number of a rank that the sender has lost.
  // NOLINTNEXTLINE(performance-enum-size): a note is sent as an MPI_INT.
  enum Note : int { kQuestion = -1, kAnswer = -2, kAbandon = -3 };
  struct Sending {
    int note;
    MPI_Request request;
  };

  void tick(double seconds);
  void send(int to, int note);
  void read_notes();
  void record_loss(int rank);

  MpiMutex* mpi_mutex_;
  RankTimeout timeout_;
  MPI_Comm notes_{};
  int rank_ = 0;
  std::vector<std::string> hosts_;
  std::list<Sending> sending_;  ///< Under the MPI mutex.

  mutable std::mutex mutex_;  ///< For the next two. It is taken after the MPI mutex.
  Silences silences_;
  std::vector<LostRank> lost_;
  std::optional<Periodic> periodic_;
};

}  // namespace dominomax
