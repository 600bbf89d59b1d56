#include "partition/ranks/mpi_transport.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <list>
#include <map>
#include <set>
#include <thread>

#include "common/clock.hpp"
#include "common/error.hpp"
#include "common/tuning.hpp"
#include "partition/ranks/launch.hpp"
#include "partition/ranks/mpi_team.hpp"

namespace dominomax {
namespace {

constexpr double kLeastSecondsToStart = 30;  ///< For MPI to start or end.

/// MPI counts in an int, so a long message goes in pieces. The tag says whether more follow.
constexpr std::size_t kPiece = std::size_t{1} << 20U;
constexpr int kLastPiece = 0;
constexpr int kMorePieces = 1;

/// Gives up if a step that blocks inside MPI outlasts the timeout. No rank can be named then.
Periodic deadline_for(const char* step, const RankTimeout& timeout) {
  const double limit = std::max(timeout.seconds, kLeastSecondsToStart);
  return {1, [=, waited = 0.0](double seconds) mutable {
            waited += seconds;
            if (waited >= limit)
              timeout.give_up(
                  fmt::format("MPI did not {} within {:g} s; a host is silent", step, limit));
          }};
}

/// The ranks on this node, and the CPUs that they may use between them.
Node node_in(MPI_Comm world) {
  MPI_Comm shared{};
  MPI_Comm_split_type(world, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &shared);
  cpu_set_t cpus{};
  sched_getaffinity(0, sizeof cpus, &cpus);
  MPI_Allreduce(MPI_IN_PLACE, &cpus, sizeof cpus, MPI_BYTE, MPI_BOR, shared);
  Node node{1, CPU_COUNT(&cpus)};
  MPI_Comm_size(shared, &node.ranks);
  MPI_Comm_free(&shared);
  return node;
}

/// The first barriers also set up connections, so they are not timed.
double time_a_trip(MPI_Comm world, int ranks) {
  constexpr int kWarmUps = 2;
  constexpr int kTimed = 8;
  for (int i = 0; i < kWarmUps; ++i) MPI_Barrier(world);
  const Stopwatch watch;
  for (int i = 0; i < kTimed; ++i) MPI_Barrier(world);
  double seconds = watch.seconds() / kTimed;
  MPI_Bcast(&seconds, 1, MPI_DOUBLE, 0, world);
  // A barrier passes its news on, in as many hops as the ranks have bits.
  return seconds / std::max(1.0, std::log2(ranks));
}

class MpiTransport : public Transport {
 public:
  explicit MpiTransport(const RankTimeout& timeout) : timeout_(timeout) {
    const Periodic deadline = deadline_for("start", timeout);
    int level = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
    if (level < MPI_THREAD_SERIALIZED)
      throw std::runtime_error("this MPI has no support for threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    // Probing for any tag must not see what teams send.
    MPI_Comm_dup(MPI_COMM_WORLD, &messages_);
    node_ = node_in(messages_);
    if (node_.ranks < ranks_) trip_seconds_ = time_a_trip(messages_, ranks_);
    watch_.emplace(mutex_, timeout);
  }
  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;

  /// A long message is sent only once it is received, so every rank goes on receiving until all
  /// have sent everything.
  ~MpiTransport() override {
    if (std::uncaught_exceptions() > 0 && ranks_ > 1) return;  // The launcher then ends all ranks.
    receive_until([this] { return sending_.empty(); });
    MPI_Request barrier{};
    {
      const std::scoped_lock lock(mutex_);
      MPI_Ibarrier(messages_, &barrier);
    }
    receive_until([&] { return is_done(barrier); });
    const Periodic deadline = deadline_for("end", timeout_);
    watch_->stop();
    MPI_Finalize();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int ranks() const override { return ranks_; }
  [[nodiscard]] double trip_seconds() const { return trip_seconds_; }
  [[nodiscard]] Node node() const { return node_; }
  [[nodiscard]] std::vector<LostRank> lost() const override { return watch_->lost(); }
  void hurry() override { watch_->hurry(); }

  void send(int to, std::string_view bytes) override {
    const std::unique_lock lock = enter_mpi();
    for (std::size_t first = 0; lock && first < bytes.size(); first += kPiece) {
      Piece& piece =
          sending_.emplace_back(Piece{to, first + kPiece < bytes.size() ? kMorePieces : kLastPiece,
                                      std::string(bytes.substr(first, kPiece))});
      MPI_Isend(piece.bytes.data(), static_cast<int>(piece.bytes.size()), MPI_CHAR, to, piece.tag,
                messages_, &piece.request);
    }
  }

  std::optional<Received> receive() override {
    const std::unique_lock lock = enter_mpi();
    return lock ? take() : std::nullopt;
  }

  std::unique_ptr<Team> team(const std::vector<int>& ranks) override {
    return ranks.size() == 1 ? Transport::team(ranks)
                             : mpi_team(MPI_COMM_WORLD, rank_, ranks, mutex_, *watch_,
                                        trip_seconds_ > tuning.slow_trip);
  }

 private:
  struct Piece {
    int rank = 0;  ///< The other end.
    int tag = 0;
    std::string bytes;
    MPI_Request request{};
  };

  static bool is_done(MPI_Request& request) {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    return done != 0;
  }

  /// Not locked if another thread hangs inside MPI, and a rank has been lost by that.
  std::unique_lock<MpiMutex> enter_mpi() {
    std::unique_lock lock(mutex_, std::defer_lock);
    while (!lock.try_lock_for(std::chrono::seconds(1)) && lost().empty()) continue;
    return lock;
  }

  template <class Test>
  void receive_until(Test test) {
    for (;; std::this_thread::sleep_for(std::chrono::microseconds(200))) {
      if (!lost().empty()) watch_->abandon();
      const std::unique_lock lock = enter_mpi();
      while (lock && take()) continue;
      if (lock && test()) return;
    }
  }

  /// The next whole message, with its sender. A piece may stop halfway, so none is waited for.
  std::optional<Received> take() {
    sending_.remove_if([](Piece& piece) { return is_done(piece.request); });
    MPI_Status status{};
    for (int come = 0;
         MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, messages_, &come, &status), come != 0;) {
      int count = 0;
      MPI_Get_count(&status, MPI_CHAR, &count);
      Piece& piece = receiving_.emplace_back(
          Piece{status.MPI_SOURCE, status.MPI_TAG, std::string(count, '\0')});
      MPI_Irecv(piece.bytes.data(), count, MPI_CHAR, piece.rank, piece.tag, messages_,
                &piece.request);
    }
    std::set<int> held_up;  // One sender's pieces are taken in order.
    for (auto piece = receiving_.begin(); piece != receiving_.end();) {
      const int from = piece->rank;
      if (held_up.contains(from) || !is_done(piece->request)) {
        held_up.insert(from);
        ++piece;
        continue;
      }
      const bool last = piece->tag == kLastPiece;
      begun_[from] += piece->bytes;
      piece = receiving_.erase(piece);
      if (last) return Received{from, std::move(begun_.extract(from).mapped())};
    }
    return std::nullopt;
  }

  RankTimeout timeout_;
  int rank_ = 0;
  int ranks_ = 1;
  double trip_seconds_ = 0;
  Node node_;
  MPI_Comm messages_{};
  MpiMutex mutex_;
  std::list<Piece> sending_;
  std::list<Piece> receiving_;
  std::map<int, std::string> begun_;  ///< By sender: the first pieces of a message.
  std::optional<MpiWatch> watch_;
};

/// Open MPI speaks PMI only by components that most builds lack, and aborts without them.
bool speaks_pmi() {
#ifdef OPEN_MPI
  int level = 0;
  int index = 0;
  if (environment_number("FLUX_JOB_ID")) return true;
  MPI_T_init_thread(MPI_THREAD_SERIALIZED, &level);
  return MPI_T_cvar_get_index("pmix_s1_priority", &index) == MPI_SUCCESS ||
         MPI_T_cvar_get_index("pmix_s2_priority", &index) == MPI_SUCCESS;
#else
  return true;
#endif
}

}  // namespace

void require_mpi() {}

World join_world(const RankTimeout& timeout) {
  const Launch how = launch();
  World world{std::make_unique<Transport>(), {}};
  if (how == Launch::kByPmix || (how == Launch::kByPmi && speaks_pmi())) {
    claim_launch();
    auto transport = std::make_unique<MpiTransport>(timeout);
    world.node = transport->node();
    world.trip_seconds = transport->trip_seconds();
    world.transport = std::move(transport);
  }
  if (how != Launch::kAlone && world.transport->ranks() == 1) require_no_siblings();
  return world;
}

}  // namespace dominomax
