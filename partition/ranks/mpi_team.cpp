#include "partition/ranks/mpi_team.hpp"

#include <algorithm>
#include <climits>
#include <thread>
#include <utility>

#include "common/clock.hpp"
#include "common/tuning.hpp"

namespace dominomax {
namespace {

/// Members send to each other in pairs. MPI's own collectives would need a communicator for each
/// team, and making one blocks; before Open MPI 4.1.3 they also hang on empty buffers.
class MpiTeam : public Team {
 public:
  MpiTeam(MPI_Comm world, std::vector<int> ranks, MpiMutex& mutex, MpiWatch& watch)
      : world_(world), ranks_(std::move(ranks)), mutex_(&mutex), watch_(&watch) {
    const std::lock_guard lock(mutex);
    int rank = 0;
    MPI_Comm_rank(world, &rank);
    member_ = static_cast<int>(std::ranges::find(ranks_, rank) - ranks_.begin());
    watch.watch(ranks_);
  }
  MpiTeam(const MpiTeam&) = delete;
  MpiTeam& operator=(const MpiTeam&) = delete;
  ~MpiTeam() override { watch_->release(ranks_); }

  [[nodiscard]] int member() const override { return member_; }
  [[nodiscard]] int size() const override { return static_cast<int>(ranks_.size()); }
  [[nodiscard]] double seconds() const override { return seconds_; }
  void leave() override { swap_words(Counts(size(), kLeaving)); }

 protected:
  Counts swap(const Counts& values) override {
    Counts theirs = swap_words(values);
    if (std::ranges::count(theirs, kLeaving) > 0) throw TeamBroken();
    return theirs;
  }

  void deal(std::span<const Word> out, const Counts& out_counts, Word* in,
            const Counts& in_counts) override {
    require_countable(out_counts);
    require_countable(in_counts);
    roll_call();
    trade(cut(out, out_counts), in, in_counts);
  }

  void share(std::span<const Word> out, Word* in, const Counts& in_counts) override {
    require_countable(in_counts);
    roll_call();
    trade(Pieces(size(), out), in, in_counts);
  }

 private:
  using Pieces = std::vector<std::span<const Word>>;
  static constexpr Word kLeaving = ~Word{0};

  static void require_countable(const Counts& words) {
    if (std::ranges::max(words) > INT_MAX)
      throw std::length_error("an exchange is too large; give a lower --max-states");
  }

  static Pieces cut(std::span<const Word> words, const Counts& counts) {
    Pieces pieces;
    for (const Word count : counts) {
      pieces.push_back(words.first(count));
      words = words.subspan(count);
    }
    return pieces;
  }

  /// A member may have failed to get its buffer, and can say so only in a swap.
  void roll_call() { swap(Counts(size())); }

  Counts swap_words(const Counts& values) {
    const Counts ones(size(), 1);
    Counts theirs(size());
    trade(cut(values, ones), theirs.data(), ones);
    return theirs;
  }

  /// Sends piece i to member i, and receives each member's words in turn.
  void trade(const Pieces& out, Word* in, const Counts& in_counts) {
    const Stopwatch watch;
    std::vector<MPI_Request> requests;
    std::unique_lock lock(*mutex_);
    for (int from = 0; from < size(); in += in_counts[from++]) {
      if (from == member_) {
        std::ranges::copy(out[from], in);
      } else if (in_counts[from] > 0) {
        MPI_Irecv(in, static_cast<int>(in_counts[from]), MPI_UINT64_T, ranks_[from], 0, world_,
                  &requests.emplace_back());
      }
    }
    // Each member starts with its neighbour, so that all do not call on the same one at once.
    for (int step = 1; step < size(); ++step) {
      const int to = (member_ + step) % size();
      if (out[to].empty()) continue;
      MPI_Isend(out[to].data(), static_cast<int>(out[to].size()), MPI_UINT64_T, ranks_[to], 0,
                world_, &requests.emplace_back());
    }
    // A blocking call would keep the other threads out of MPI, and spin on a core that may be
    // shared.
    while (!are_done(requests)) {
      lock.unlock();
      if (watch.seconds() < tuning::kEagerSeconds) {
        std::this_thread::yield();
      } else {
        std::this_thread::sleep_for(tuning::kTeamPoll);
      }
      lock.lock();
    }
    seconds_ += watch.seconds();
  }

  static bool are_done(std::vector<MPI_Request>& requests) {
    int done = 1;
    if (!requests.empty())
      MPI_Testall(static_cast<int>(requests.size()), requests.data(), &done, MPI_STATUSES_IGNORE);
    return done != 0;
  }

  MPI_Comm world_;
  std::vector<int> ranks_;
  MpiMutex* mutex_;
  MpiWatch* watch_;
  int member_ = 0;
  double seconds_ = 0;
};

}  // namespace

std::unique_ptr<Team> mpi_team(MPI_Comm world, std::vector<int> ranks, MpiMutex& mutex,
                               MpiWatch& watch) {
  return std::make_unique<MpiTeam>(world, std::move(ranks), mutex, watch);
}

}  // namespace dominomax
