#include "partition/ranks/mpi_team.hpp"

#include <algorithm>
#include <climits>
#include <deque>
#include <list>
#include <map>
#include <thread>
#include <utility>

#include "common/clock.hpp"
#include "common/tuning.hpp"
#include "partition/ranks/mpi_compression.hpp"

namespace dominomax {
namespace {

/// Members send to each other in pairs, and no call blocks. MPI's own collectives could not overlap
/// with expanding, and would need a communicator for each team, which blocks while it is made.
class MpiTeam : public Team {
 public:
  MpiTeam(MPI_Comm world, std::vector<int> ranks, MpiMutex& mutex, MpiWatch& watch, bool is_slow)
      : world_(world), ranks_(std::move(ranks)), mutex_(&mutex), watch_(&watch), is_slow_(is_slow) {
    const std::scoped_lock lock(mutex);
    int rank = 0;
    MPI_Comm_rank(world, &rank);
    for (const int each : ranks_) members_.emplace(each, static_cast<int>(members_.size()));
    member_ = members_.at(rank);
    watch.watch(ranks_);
  }
  MpiTeam(const MpiTeam&) = delete;
  MpiTeam& operator=(const MpiTeam&) = delete;
  ~MpiTeam() override {
    while (MpiTeam::backlog() > 0) std::this_thread::sleep_for(Seconds(tuning.team_poll));
    watch_->release(ranks_);
  }

  [[nodiscard]] int member() const override { return member_; }
  [[nodiscard]] int size() const override { return static_cast<int>(ranks_.size()); }
  [[nodiscard]] bool is_slow() const override { return is_slow_; }

  std::size_t backlog() override {
    const std::scoped_lock lock(*mutex_);
    forget_sent();
    return backlog_;
  }

 protected:
  [[nodiscard]] Words packed(Words words, std::size_t stride) const override {
    return is_slow_ ? compressed(words, stride) : std::move(words);
  }
  [[nodiscard]] Words unpacked(Words words) const override {
    return is_slow_ ? decompressed(words) : std::move(words);
  }

  void post(int to, int tag, Words&& words) override {
    if (words.size() > INT_MAX) throw std::length_error("a message is too long for MPI");
    const std::scoped_lock lock(*mutex_);
    forget_sent();
    backlog_ += words.size();
    Outgoing& letter = outgoing_.emplace_back(Outgoing{std::move(words), {}});
    const auto count = static_cast<int>(letter.words.size());
    if (to != kToAllOthers) {
      // This send is over only once it is received, so parcels cannot pile up at a slow member.
      MPI_Issend(letter.words.data(), count, MPI_UINT64_T, ranks_[to], tag, world_,
                 &letter.requests.emplace_back());
      return;
    }
    for (int step = 1; step < size(); ++step) {
      MPI_Isend(letter.words.data(), count, MPI_UINT64_T, ranks_[(member_ + step) % size()], tag,
                world_, &letter.requests.emplace_back());
    }
  }

  std::optional<Letter> collect(int tag) override {
    const std::scoped_lock lock(*mutex_);
    if (std::optional<Letter> letter = take_whole()) return letter;
    MPI_Status status{};
    for (int come = 0; MPI_Iprobe(MPI_ANY_SOURCE, tag, world_, &come, &status), come != 0;) {
      int count = 0;
      MPI_Get_count(&status, MPI_UINT64_T, &count);
      Words words(count);
      Incoming& letter =
          incoming_[members_.at(status.MPI_SOURCE)].emplace_back(Incoming{std::move(words), {}});
      MPI_Irecv(letter.words.data(), count, MPI_UINT64_T, status.MPI_SOURCE, tag, world_,
                &letter.request);
      if (std::optional<Letter> whole = take_whole()) return whole;
    }
    return std::nullopt;
  }

 private:
  struct Outgoing {
    Words words;
    std::vector<MPI_Request> requests;
  };
  struct Incoming {
    Words words;
    MPI_Request request;
  };

  void forget_sent() {
    for (int done = 1; !outgoing_.empty(); outgoing_.pop_front()) {
      auto& [words, requests] = outgoing_.front();
      MPI_Testall(static_cast<int>(requests.size()), requests.data(), &done, MPI_STATUSES_IGNORE);
      if (done == 0) return;
      backlog_ -= words.size();
    }
  }

  /// The oldest letter of any sender, if all of it has come.
  std::optional<Letter> take_whole() {
    for (auto& [from, letters] : incoming_) {
      int done = 0;
      MPI_Test(&letters.front().request, &done, MPI_STATUS_IGNORE);
      if (done == 0) continue;
      Letter letter{from, std::move(letters.front().words)};
      letters.pop_front();
      if (letters.empty()) incoming_.erase(letter.from);
      return letter;
    }
    return std::nullopt;
  }

  MPI_Comm world_;
  std::vector<int> ranks_;
  std::map<int, int> members_;  ///< By rank.
  MpiMutex* mutex_;
  MpiWatch* watch_;
  bool is_slow_;
  int member_ = 0;
  std::deque<Outgoing> outgoing_;
  std::size_t backlog_ = 0;
  std::map<int, std::list<Incoming>> incoming_;  ///< By member. No list is empty.
};

}  // namespace

std::unique_ptr<Team> mpi_team(MPI_Comm world, std::vector<int> ranks, MpiMutex& mutex,
                               MpiWatch& watch, bool is_slow) {
  return std::make_unique<MpiTeam>(world, std::move(ranks), mutex, watch, is_slow);
}

}  // namespace dominomax
