#include "partition/ranks/mpi_team.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <thread>

#include "common/clock.hpp"

namespace dominomax {
namespace {

/// MPI counts and offsets, in words.
struct Extents {
  std::vector<int> counts;
  std::vector<int> starts;

  explicit Extents(const Team::Counts& words) {
    Word start = 0;
    for (const Word count : words) {
      if (start + count > INT_MAX)
        throw std::length_error("an exchange is too large; give a lower --max-states");
      counts.push_back(static_cast<int>(count));
      starts.push_back(static_cast<int>(start));
      start += count;
    }
  }
};

class MpiTeam : public Team {
 public:
  MpiTeam(MPI_Comm world, const std::vector<int>& ranks, std::mutex& mutex)
      : mutex_(&mutex), size_(static_cast<int>(ranks.size())) {
    const std::lock_guard lock(mutex);
    MPI_Group all{};
    MPI_Group ours{};
    MPI_Comm_group(world, &all);
    MPI_Group_incl(all, size_, ranks.data(), &ours);
    MPI_Comm_create_group(world, ours, 1, &comm_);
    MPI_Comm_rank(comm_, &member_);
    MPI_Group_free(&ours);
    MPI_Group_free(&all);
  }
  MpiTeam(const MpiTeam&) = delete;
  MpiTeam& operator=(const MpiTeam&) = delete;
  ~MpiTeam() override {
    const std::lock_guard lock(*mutex_);
    MPI_Comm_free(&comm_);
  }

  [[nodiscard]] int member() const override { return member_; }
  [[nodiscard]] int size() const override { return size_; }
  [[nodiscard]] double seconds() const override { return seconds_; }
  void leave() override { all_to_all(Counts(size_, kLeaving)); }

 protected:
  Counts swap(const Counts& values) override {
    Counts theirs = all_to_all(values);
    if (std::ranges::count(theirs, kLeaving) > 0) throw TeamBroken();
    return theirs;
  }

  void deal(std::span<const Word> out, const Counts& out_counts, Word* in,
            const Counts& in_counts) override {
    const Extents sent(out_counts);
    const Extents received(in_counts);
    roll_call();
    complete([&](MPI_Request* request) {
      MPI_Ialltoallv(out.data(), sent.counts.data(), sent.starts.data(), MPI_UINT64_T, in,
                     received.counts.data(), received.starts.data(), MPI_UINT64_T, comm_, request);
    });
  }

  void share(std::span<const Word> out, Word* in, const Counts& in_counts) override {
    const Extents received(in_counts);
    roll_call();
    complete([&](MPI_Request* request) {
      MPI_Iallgatherv(out.data(), received.counts[member_], MPI_UINT64_T, in,
                      received.counts.data(), received.starts.data(), MPI_UINT64_T, comm_, request);
    });
  }

 private:
  static constexpr Word kLeaving = ~Word{0};

  /// A member may have failed to get its buffer, and can say so only in a swap.
  void roll_call() { swap(Counts(size_)); }

  Counts all_to_all(const Counts& values) {
    Counts theirs(size_);
    complete([&](MPI_Request* request) {
      MPI_Ialltoall(values.data(), 1, MPI_UINT64_T, theirs.data(), 1, MPI_UINT64_T, comm_, request);
    });
    return theirs;
  }

  /// A blocking call would keep the main thread out of MPI, and spin on a core that may be shared.
  template <class Start>
  void complete(Start start) {
    constexpr double kEagerSeconds = 0.005;
    const Stopwatch watch;
    MPI_Request request{};
    std::unique_lock lock(*mutex_);
    start(&request);
    for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0; lock.lock()) {
      lock.unlock();
      if (watch.seconds() < kEagerSeconds) {
        std::this_thread::yield();
      } else {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
      }
    }
    seconds_ += watch.seconds();
  }

  std::mutex* mutex_;
  MPI_Comm comm_{};
  int member_ = 0;
  int size_;
  double seconds_ = 0;
};

}  // namespace

std::unique_ptr<Team> mpi_team(MPI_Comm world, const std::vector<int>& ranks, std::mutex& mutex) {
  return std::make_unique<MpiTeam>(world, ranks, mutex);
}

}  // namespace dominomax
