#include "partition/ranks/mpi_team.hpp"

#include <algorithm>
#include <array>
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
  MpiTeam(MPI_Comm world, int member, std::vector<int> ranks, MpiMutex& mutex, MpiWatch& watch,
          bool is_slow)
      : Team(member, static_cast<int>(ranks.size())),
        world_(world),
        ranks_(std::move(ranks)),
        mutex_(&mutex),
        watch_(&watch),
        is_slow_(is_slow) {
    const std::scoped_lock lock(mutex);
    watch.watch(ranks_);
  }
  MpiTeam(const MpiTeam&) = delete;
  MpiTeam& operator=(const MpiTeam&) = delete;
  ~MpiTeam() override {
    while (MpiTeam::backlog(kAcross) + MpiTeam::backlog(kWithin) > 0)
      std::this_thread::sleep_for(Seconds(tuning.team_poll));
    watch_->release(ranks_);
  }

  [[nodiscard]] bool is_slow() const override { return is_slow_; }

  std::size_t backlog(Hop hop) override {
    const std::scoped_lock lock(*mutex_);
    Post& post = posts_.at(hop);
    post.forget_sent();
    return post.backlog;
  }

 protected:
  [[nodiscard]] Words packed(Words words, std::size_t stride) const override {
    return is_slow_ ? compressed(words, stride) : std::move(words);
  }
  [[nodiscard]] Words unpacked(Words words) const override {
    return is_slow_ ? decompressed(words) : std::move(words);
  }

  void post(std::span<const int> to, int tag, Words&& words) override {
    if (words.size() > INT_MAX) throw std::length_error("a message is too long for MPI");
    const std::scoped_lock lock(*mutex_);
    Post& post = posts_.at(hop_of(tag));
    post.forget_sent();
    post.backlog += words.size();
    // A parcel's send is over only once it is received, so they cannot pile up at a slow member.
    const auto send = words.back() == kParcel ? MPI_Issend : MPI_Isend;
    Outgoing& letter = post.outgoing.emplace_back(Outgoing{std::move(words), {}});
    for (const int member : to) {
      send(letter.words.data(), static_cast<int>(letter.words.size()), MPI_UINT64_T, ranks_[member],
           tag, world_, &letter.requests.emplace_back());
    }
  }

  std::optional<Words> collect(int tag) override {
    const std::scoped_lock lock(*mutex_);
    Post& post = posts_.at(hop_of(tag));
    if (std::optional<Words> letter = post.take_whole()) return letter;
    MPI_Status status{};
    for (int come = 0; MPI_Iprobe(MPI_ANY_SOURCE, tag, world_, &come, &status), come != 0;) {
      int count = 0;
      MPI_Get_count(&status, MPI_UINT64_T, &count);
      Incoming& letter = post.incoming[status.MPI_SOURCE].emplace_back(Incoming{Words(count), {}});
      MPI_Irecv(letter.words.data(), count, MPI_UINT64_T, status.MPI_SOURCE, tag, world_,
                &letter.request);
      if (std::optional<Words> whole = post.take_whole()) return whole;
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

  /// The letters of one hop that are on their way.
  struct Post {
    std::deque<Outgoing> outgoing;
    std::size_t backlog = 0;
    std::map<int, std::list<Incoming>> incoming;  ///< By rank. No list is empty.

    void forget_sent() {
      for (int done = 1; !outgoing.empty(); outgoing.pop_front()) {
        auto& [words, requests] = outgoing.front();
        MPI_Testall(static_cast<int>(requests.size()), requests.data(), &done, MPI_STATUSES_IGNORE);
        if (done == 0) return;
        backlog -= words.size();
      }
    }

    /// The oldest letter of any sender, if all of it has come.
    std::optional<Words> take_whole() {
      for (auto sender = incoming.begin(); sender != incoming.end(); ++sender) {
        std::list<Incoming>& letters = sender->second;
        int done = 0;
        MPI_Test(&letters.front().request, &done, MPI_STATUS_IGNORE);
        if (done == 0) continue;
        Words words = std::move(letters.front().words);
        letters.pop_front();
        if (letters.empty()) incoming.erase(sender);
        return words;
      }
      return std::nullopt;
    }
  };

  MPI_Comm world_;
  std::vector<int> ranks_;
  MpiMutex* mutex_;
  MpiWatch* watch_;
  bool is_slow_;
  std::array<Post, 2> posts_;
};

}  // namespace

std::unique_ptr<Team> mpi_team(MPI_Comm world, int rank, std::vector<int> ranks, MpiMutex& mutex,
                               MpiWatch& watch, bool is_slow) {
  const auto member = static_cast<int>(std::ranges::find(ranks, rank) - ranks.begin());
  return std::make_unique<MpiTeam>(world, member, std::move(ranks), mutex, watch, is_slow);
}

}  // namespace dominomax
