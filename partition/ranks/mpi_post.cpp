#include "partition/ranks/mpi_post.hpp"

#include <sched.h>

#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <limits>
#include <list>
#include <thread>

#include "common/error.hpp"

namespace dominomax {
namespace {

namespace mpi = boost::mpi;

constexpr std::array kRankVariables{"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"};

class MpiPost : public Post {
 public:
  MpiPost() = default;
  MpiPost(const MpiPost&) = delete;
  MpiPost& operator=(const MpiPost&) = delete;

  /// A long message is sent only once it is received, so every rank goes on receiving until all
  /// have sent everything.
  ~MpiPost() override {
    if (std::uncaught_exceptions() > 0) return;  // Boost then aborts all ranks together.
    const auto drain = [this] {
      while (take()) {
      }
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    };
    while (!sending_.empty()) drain();
    MPI_Request barrier{};
    MPI_Ibarrier(world_, &barrier);
    for (int all = 0; all == 0; MPI_Test(&barrier, &all, MPI_STATUS_IGNORE)) drain();
  }

  [[nodiscard]] int rank() const override { return world_.rank(); }
  [[nodiscard]] int ranks() const override { return world_.size(); }

  void send(int to, Message message) override {
    if (to == rank()) return Post::send(to, std::move(message));
    Sending& sending = sending_.emplace_back(Sending{encode(message), {}});
    if (sending.bytes.size() > std::numeric_limits<int>::max())
      throw std::length_error("a message would pass 2 GiB");
    sending.request =
        world_.isend(to, 0, sending.bytes.data(), static_cast<int>(sending.bytes.size()));
  }

  std::optional<Letter> receive() override {
    if (auto own = Post::receive()) return own;
    const auto taken = take();
    return taken ? std::optional(Letter{taken->first, decode(taken->second)}) : std::nullopt;
  }

  /// The ranks on this node, and the CPUs that they may use between them.
  [[nodiscard]] Node node() const {
    MPI_Comm shared{};
    MPI_Comm_split_type(world_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &shared);
    const mpi::communicator local(shared, mpi::comm_take_ownership);
    cpu_set_t cpus{};
    sched_getaffinity(0, sizeof cpus, &cpus);
    MPI_Allreduce(MPI_IN_PLACE, &cpus, sizeof cpus, MPI_BYTE, MPI_BOR, local);
    return {local.size(), CPU_COUNT(&cpus)};
  }

 private:
  struct Sending {
    std::string bytes;
    mpi::request request;
  };

  std::optional<std::pair<int, std::string>> take() {
    while (!sending_.empty() && sending_.front().request.test()) sending_.pop_front();
    const auto status = world_.iprobe();
    if (!status) return std::nullopt;
    std::string bytes(status->count<char>().value_or(0), '\0');
    world_.recv(status->source(), 0, bytes.data(), static_cast<int>(bytes.size()));
    return std::pair(status->source(), std::move(bytes));
  }

  mpi::environment environment_{mpi::threading::funneled};
  mpi::communicator world_;
  std::list<Sending> sending_;
};

}  // namespace

World join_world() {
  World world{std::make_unique<Post>(), {}};
  if (std::ranges::any_of(kRankVariables,
                          [](auto name) { return environment_number(name).has_value(); })) {
    auto post = std::make_unique<MpiPost>();
    world.node = post->node();
    world.post = std::move(post);
  }
  // Under mpirun, Slurm's count is that of mpirun's own daemons.
  if (world.post->ranks() == 1 && environment_number("SLURM_STEP_NUM_TASKS").value_or(1) > 1 &&
      !environment_number("OMPI_COMM_WORLD_SIZE")) {
    throw InputError(
        "srun started several copies that are each rank 0 of 1. Nothing was written. "
        "Use srun --mpi=pmix, or mpirun");
  }
  return world;
}

bool is_first_process() {
  return std::ranges::all_of(kRankVariables,
                             [](auto name) { return environment_number(name).value_or(0) == 0; });
}

}  // namespace dominomax
