#include "partition/ranks/mpi_watch.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <thread>

#include "common/clock.hpp"
#include "common/tuning.hpp"

namespace dominomax {
namespace {

/// So that rank 0 is the first to act on a cut.
constexpr double kFollowersPatience = 1.25;

using namespace std::chrono_literals;

constexpr int kHostNameLength = 64;

int rank_in_world() {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

std::vector<std::string> host_names(MPI_Comm world) {
  using Name = std::array<char, kHostNameLength>;
  int ranks = 0;
  MPI_Comm_size(world, &ranks);
  Name ours{};
  ::gethostname(ours.data(), ours.size() - 1);
  std::vector<Name> names(ranks);
  MPI_Allgather(ours.data(), kHostNameLength, MPI_CHAR, names.data(), kHostNameLength, MPI_CHAR,
                world);
  std::vector<std::string> hosts;
  hosts.reserve(ranks);
  for (const Name& name : names) hosts.emplace_back(name.data());
  return hosts;
}

}  // namespace

MpiWatch::MpiWatch(MpiMutex& mutex, RankTimeout timeout)
    : mpi_mutex_(&mutex),
      timeout_(std::move(timeout)),
      rank_(rank_in_world()),
      silences_(timeout_.seconds * (rank_ == 0 ? 1 : kFollowersPatience)) {
  MPI_Comm_dup(MPI_COMM_WORLD, &notes_);
  hosts_ = host_names(notes_);
  for (int other = 0; other < std::ssize(hosts_); ++other) {
    if ((rank_ == 0) != (other == 0)) silences_.watch(other);
  }
  periodic_.emplace(std::min(tuning.asking_seconds, timeout_.seconds / (4 * tuning.questions)),
                    [this](double seconds) { tick(seconds); });
}

void MpiWatch::watch(std::span<const int> ranks) {
  const std::scoped_lock lock(mutex_);
  for (const int rank : ranks) {
    if (rank != rank_) silences_.watch(rank);
  }
}

void MpiWatch::release(std::span<const int> ranks) {
  const std::scoped_lock lock(mutex_);
  for (const int rank : ranks) {
    if (rank != rank_) silences_.release(rank);
  }
}

void MpiWatch::hurry() {
  const std::scoped_lock lock(mutex_);
  silences_.shorten(tuning.stalled_seconds * (rank_ == 0 ? 1 : kFollowersPatience));
}

std::vector<LostRank> MpiWatch::lost() const {
  const std::scoped_lock lock(mutex_);
  return lost_;
}

void MpiWatch::send(int to, int note) {
  Sending& sending = sending_.emplace_back(Sending{note, {}});
  MPI_Isend(&sending.note, 1, MPI_INT, to, 0, notes_, &sending.request);
}

void MpiWatch::read_notes() {
  sending_.remove_if([](Sending& sending) {
    int sent = 0;
    MPI_Test(&sending.request, &sent, MPI_STATUS_IGNORE);
    return sent != 0;
  });
  // A probe that finds nothing may still have fetched something, so only a second one decides.
  for (int misses = 0; misses < 2;) {
    int come = 0;
    MPI_Status status{};
    MPI_Iprobe(MPI_ANY_SOURCE, 0, notes_, &come, &status);
    misses = come == 0 ? misses + 1 : 0;
    if (come == 0) continue;
    // A note is so short that it has come whole, and this cannot block.
    int note = 0;
    MPI_Recv(&note, 1, MPI_INT, status.MPI_SOURCE, 0, notes_, MPI_STATUS_IGNORE);
    silences_.hear(status.MPI_SOURCE);
    if (note == kQuestion) send(status.MPI_SOURCE, kAnswer);
    if (note == kAbandon) timeout_.give_up("");
    if (note >= 0) record_loss(note);
  }
}

void MpiWatch::record_loss(int rank) {
  if (std::ranges::count(lost_, rank, &LostRank::rank) > 0) return;
  lost_.push_back(
      {rank, fmt::format("rank {} on {} has not answered for {:g} s", rank, hosts_.at(rank),
                         std::min(timeout_.seconds, silences_.timeout()))});
}

void MpiWatch::tick(double seconds) {
  // If a call into MPI hangs, the time must still run out.
  const std::unique_lock mpi(*mpi_mutex_, std::chrono::duration<double>(tuning.asking_seconds));
  const std::scoped_lock lock(mutex_);
  if (mpi) read_notes();
  for (const int rank : silences_.pass(seconds)) {
    if (mpi) send(rank, kQuestion);
  }
  for (const int rank : silences_.lost()) {
    const std::size_t before = lost_.size();
    if (rank_ == 0 || rank == 0 || mpi) record_loss(rank);
    if (rank_ == 0 || lost_.size() == before) continue;
    if (rank == 0) {
      timeout_.give_up(fmt::format("{}, so rank {} ends. The last checkpoint stands",
                                   lost_.back().cause, rank_));
    }
    send(0, rank);
  }
}

void MpiWatch::abandon() {
  periodic_.reset();
  if (const std::unique_lock mpi(*mpi_mutex_, 1s); mpi && rank_ == 0) {
    for (int rank = 1; rank < std::ssize(hosts_); ++rank) send(rank, kAbandon);
    for (const Stopwatch watch; !sending_.empty() && watch.seconds() < tuning.progress_seconds;)
      read_notes();
  }
  timeout_.give_up("");
  std::abort();
}

void MpiWatch::stop() {
  periodic_.reset();
  while (!sending_.empty()) read_notes();
}

}  // namespace dominomax
