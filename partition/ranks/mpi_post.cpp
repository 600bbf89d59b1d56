#include "partition/ranks/mpi_post.hpp"

#include <sched.h>

#include <exception>
#include <list>
#include <map>
#include <thread>

#include "common/error.hpp"
#include "partition/ranks/launch.hpp"
#include "partition/ranks/mpi_team.hpp"

namespace dominomax {
namespace {

/// MPI counts in an int, so a long message goes in pieces. The tag says whether more follow.
constexpr std::size_t kPiece = std::size_t{1} << 20U;
constexpr int kLastPiece = 0;
constexpr int kMorePieces = 1;

class MpiPost : public Post {
 public:
  MpiPost() {
    int level = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level);
    if (level < MPI_THREAD_SERIALIZED)
      throw std::runtime_error("this MPI has no support for threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    // Probing for any tag must not see how teams are formed.
    MPI_Comm_dup(MPI_COMM_WORLD, &letters_);
  }
  MpiPost(const MpiPost&) = delete;
  MpiPost& operator=(const MpiPost&) = delete;

  /// A long message is sent only once it is received, so every rank goes on receiving until all
  /// have sent everything.
  ~MpiPost() override {
    if (std::uncaught_exceptions() > 0 && ranks_ > 1) return;  // The launcher then ends all ranks.
    const auto drain = [this] {
      while (take()) {
      }
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    };
    while (!sending_.empty()) drain();
    MPI_Request barrier{};
    MPI_Ibarrier(letters_, &barrier);
    for (int all = 0; all == 0; MPI_Test(&barrier, &all, MPI_STATUS_IGNORE)) drain();
    MPI_Finalize();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int ranks() const override { return ranks_; }

  void send(int to, Message message) override {
    if (to == rank_) return Post::send(to, std::move(message));
    const std::string bytes = encode(message);
    const std::lock_guard lock(mutex_);
    for (std::size_t first = 0; first < bytes.size(); first += kPiece) {
      Sending& piece = sending_.emplace_back(Sending{bytes.substr(first, kPiece), {}});
      MPI_Isend(piece.bytes.data(), static_cast<int>(piece.bytes.size()), MPI_CHAR, to,
                first + kPiece < bytes.size() ? kMorePieces : kLastPiece, letters_, &piece.request);
    }
  }

  std::optional<Letter> receive() override {
    if (auto own = Post::receive()) return own;
    const auto taken = take();
    return taken ? std::optional(Letter{taken->first, decode(taken->second)}) : std::nullopt;
  }

  std::unique_ptr<Team> team(const std::vector<int>& ranks) override {
    return ranks.size() == 1 ? Post::team(ranks) : mpi_team(MPI_COMM_WORLD, ranks, mutex_);
  }

  /// The ranks on this node, and the CPUs that they may use between them.
  [[nodiscard]] Node node() const {
    MPI_Comm shared{};
    MPI_Comm_split_type(letters_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &shared);
    cpu_set_t cpus{};
    sched_getaffinity(0, sizeof cpus, &cpus);
    MPI_Allreduce(MPI_IN_PLACE, &cpus, sizeof cpus, MPI_BYTE, MPI_BOR, shared);
    Node node{1, CPU_COUNT(&cpus)};
    MPI_Comm_size(shared, &node.ranks);
    MPI_Comm_free(&shared);
    return node;
  }

 private:
  struct Sending {
    std::string bytes;
    MPI_Request request;
  };

  std::optional<std::pair<int, std::string>> take() {
    const std::lock_guard lock(mutex_);
    for (int sent = 1; !sending_.empty() && sent != 0;) {
      MPI_Test(&sending_.front().request, &sent, MPI_STATUS_IGNORE);
      if (sent != 0) sending_.pop_front();
    }
    MPI_Status status{};
    for (int come = 0;
         MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, letters_, &come, &status), come != 0;) {
      int count = 0;
      MPI_Get_count(&status, MPI_CHAR, &count);
      std::string& bytes = arriving_[status.MPI_SOURCE];
      bytes.resize(bytes.size() + count);
      MPI_Recv(&bytes[bytes.size() - count], count, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG,
               letters_, MPI_STATUS_IGNORE);
      if (status.MPI_TAG == kLastPiece)
        return std::pair(status.MPI_SOURCE, std::exchange(bytes, {}));
    }
    return std::nullopt;
  }

  int rank_ = 0;
  int ranks_ = 1;
  MPI_Comm letters_{};
  std::mutex mutex_;
  std::list<Sending> sending_;
  std::map<int, std::string> arriving_;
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

World join_world() {
  const Launch how = launch();
  World world{std::make_unique<Post>(), {}};
  if (how == Launch::kByPmix || (how == Launch::kByPmi && speaks_pmi())) {
    claim_launch();
    auto post = std::make_unique<MpiPost>();
    world.node = post->node();
    world.post = std::move(post);
  }
  if (how != Launch::kAlone && world.post->ranks() == 1 &&
      environment_number("SLURM_STEP_NUM_TASKS").value_or(1) > 1) {
    throw InputError(
        "srun started several copies that are each rank 0 of 1. Nothing was written. "
        "Use srun --mpi=pmix, or mpirun");
  }
  return world;
}

}  // namespace dominomax
