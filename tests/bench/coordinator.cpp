// mpirun -np 2 bench-coordinator DIR RANKS: how many units a second rank 0 serves, checkpoints
// included. Rank 1 plays RANKS workers that finish each unit at once.
#include "partition/coordinator.hpp"

#include <fmt/format.h>

#include <string>

#include "partition/ranks/mpi_post.hpp"
#include "search/prices/root_prices.hpp"

namespace {

using namespace dominomax;

constexpr double kSeconds = 5;

/// Rank 1 answers in order, so the oldest open lease tells which of its workers a report is from.
class ManyRanks : public Post {
 public:
  ManyRanks(Post& real, int count) : real_(&real), count_(count) {}
  [[nodiscard]] int ranks() const override { return count_; }

  void send(int to, Message message) override {
    if (std::holds_alternative<Lease>(message)) holders_.push_back(to);
    real_->send(1, std::move(message));
  }
  std::optional<Letter> receive() override {
    std::optional<Letter> letter = real_->receive();
    if (letter) {
      letter->from = holders_.front();
      holders_.pop_front();
    }
    return letter;
  }

 private:
  Post* real_;
  int count_;
  std::deque<int> holders_;
};

void play_workers(Post& post, int count) {
  for (int made = 0;;) {
    const std::optional<Letter> letter = post.receive();
    if (letter && std::holds_alternative<Exit>(letter->message)) return;
    const Lease* lease = letter ? std::get_if<Lease>(&letter->message) : nullptr;
    if (lease == nullptr) continue;
    Report report;
    report.seconds = 1;
    if (std::holds_alternative<PriceTask>(lease->task)) {
      report.prices = root_prices(lease->pricing.grid(), 0, never_stop).values();
    } else {
      report.proof_files = {fmt::format("proof/{:016x}.json", lease->id)};
      report.parts.resize(made++ < 2 * count ? 2 : 1,
                          {{{1, 2}, {3, 4}}, fmt::format("states/{:016x}.unit", lease->id)});
    }
    post.send(0, std::move(report));
  }
}

void serve(Post& real, const Path& directory, int count) {
  Plan plan;
  plan.boards.push_back({Problem::diamond(64), {}});
  plan.directory = directory;
  plan.finders = Finders::kOff;
  ManyRanks post(real, count);
  Observer quiet;
  Coordinator coordinator(plan, post, quiet);
  for (int rank = 0; rank < count; ++rank) coordinator.receive({rank, Hello{1, 1}});
  int units = 0;
  const Stopwatch watch;
  while (watch.seconds() < kSeconds) {
    coordinator.tick();
    for (; std::optional<Letter> letter = post.receive(); ++units)
      coordinator.receive(std::move(*letter));
  }
  fmt::print("{} ranks: {:.0f} units a second\n", count, units / watch.seconds());
  real.send(1, Exit{});
}

}  // namespace

int main(int argc, char** argv) try {
  const World world = join_world();
  if (argc != 3 || world.post->ranks() != 2)
    throw std::invalid_argument("usage: mpirun -np 2 bench-coordinator DIR RANKS");
  if (world.post->rank() == 0) {
    serve(*world.post, argv[1], std::stoi(argv[2]));
  } else {
    play_workers(*world.post, std::stoi(argv[2]));
  }
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
