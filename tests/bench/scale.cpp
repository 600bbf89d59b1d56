// bench-scale SHAPE N PIECE TOUCH TARGET RANKS...: how long the sweep that refutes TARGET would
// take on a cluster. It runs the real sweep, and adds up its critical path from CPU times.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <functional>
#include <numeric>
#include <string>

#include "common/choice.hpp"
#include "common/geometry/problem.hpp"
#include "search/bounds/bounds.hpp"
#include "search/parallel.hpp"
#include "search/sweep/sweep.hpp"
#include "search/trials/race.hpp"
#include "tests/support/part.hpp"
#include "tests/support/thread_team.hpp"

namespace {

using namespace dominomax;

// The cluster. All of these are seconds.
constexpr double kLatency = 5e-6;
constexpr double kForLetter = 2e-6;  ///< Of the processors at its two ends.
constexpr double kForByte = 1e-9;
constexpr double kForLoop = 3e-6;  ///< To wake the threads, and to join them.

constexpr std::size_t kWindowMemory = std::size_t{2} << 30U;
constexpr std::array kThreads{1, 2, 16, 64};
using Clocks = std::array<double, kThreads.size()>;

/// What each number of threads would have saved so far.
thread_local Clocks saved{};  // NOLINT(*-non-const-global-variables)

/// This thread's CPU time, as it would be with each number of threads.
Clocks now() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  Clocks clocks{};
  for (std::size_t k = 0; k < clocks.size(); ++k)
    clocks.at(k) =
        static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec) - saved.at(k);
  return clocks;
}

/// Runs a loop on one thread, and gives each body in turn to the pretended thread that is free
/// first. Inner loops may use all threads, but the whole gains no more than their number.
void timed_loop(std::size_t count, const LoopBody& body) {
  std::vector<Clocks> marks{now()};
  for (std::size_t i = 0; i < count; ++i) {
    body(i);
    marks.push_back(now());
  }
  for (std::size_t k = 1; k < kThreads.size(); ++k) {
    std::vector<double> loads(kThreads.at(k));
    for (std::size_t i = 0; i < count; ++i)
      *std::ranges::min_element(loads) += marks[i + 1].at(k) - marks[i].at(k);
    const double even = (marks.back()[0] - marks.front()[0]) / kThreads.at(k);
    saved.at(k) += marks.back().at(k) - marks.front().at(k) -
                   std::max(even, std::ranges::max(loads)) - kForLoop;
  }
}

/// Notes what it takes from one hop of a meeting to the next. It waits at no cost.
class TimedTeam : public test::ThreadTeam {
 public:
  using ThreadTeam::ThreadTeam;

  /// States travel while others are made, but notes only once all is done.
  void end_hop(double notes = 0) {
    const double cpu = now()[0];
    const double sending = kForByte * static_cast<double>(traffic().bytes - before_.bytes) - notes;
    const double work =
        cpu - cpu_ + kForLetter * static_cast<double>(traffic().letters - before_.letters);
    hops_.push_back(std::max(work, sending) + notes + kLatency);
    before_ = traffic();
    cpu_ = cpu;
  }
  [[nodiscard]] const std::vector<double>& hops() const { return hops_; }

 protected:
  void post(std::span<const int> to, int tag, Words&& words) override {
    if (words.back() != kParcel)
      end_hop(kForByte * static_cast<double>(to.size() * words.size() * sizeof(Word)));
    uncounted([&] { ThreadTeam::post(to, tag, std::move(words)); });
  }
  void idle(double quiet) override {
    uncounted([&] { ThreadTeam::idle(quiet); });
  }

 private:
  void uncounted(const std::function<void()>& work) {
    cpu_ -= now()[0];
    work();
    cpu_ += now()[0];
  }

  std::vector<double> hops_;
  Traffic before_;
  double cpu_ = now()[0];
};

struct Job {
  Grid grid;
  Prices prices;
  int target = 0;

  SweepResult run(Team& team) const {
    Windows windows(grid, prices, kWindowMemory);
    const SweepSetup setup(grid, prices, target, {});
    StoredLayer unit = first_layer(setup, team);
    return sweep(setup, unit, {.bounds = usual_bounds(&windows), .names_packing = false}, Meter(),
                 team);
  }
};

Job job_of(const std::vector<std::string>& words) {
  Problem problem = Problem::of_size(words[0] == "diamond" ? Shape::kDiamond : Shape::kSquare,
                                     std::stoi(words[1]));
  problem.model =
      Model::named(words[2], choose<Touch>("touch", words[3], touch_names()), Turns::kAll)
          .value_or(Model{});
  const test::Part part(problem.placements());
  const int target = std::stoi(words[4]);
  const RaceResult winner = race(part.instance, Order::kNarrowest, part.prices(target - 1),
                                 {{}, target, false, {}, kTrialMemory, kTrialMemory}, Meter());
  return {winner.windows->grid(), winner.windows->prices(), target};
}

void on_threads(const Job& job) {
  const Clocks start = now();
  const SweepResult result = job.run(Team::solo());
  const Clocks end = now();
  for (std::size_t k = 0; k < kThreads.size(); ++k)
    fmt::print("| 1 x {} | {:.2f} | | {} | |\n", kThreads.at(k), end.at(k) - start.at(k),
               result.states);
}

void on_ranks(const Job& job, int ranks) {
  std::mutex mutex;
  std::vector<double> slowest;
  double work = 0;
  std::int64_t states = 0;
  double letters = 0;
  TimedTeam::run<TimedTeam>(ranks, [&](TimedTeam& team) {
    const SweepResult result = job.run(team);
    team.end_hop();
    const std::scoped_lock lock(mutex);
    slowest.resize(team.hops().size());
    std::ranges::transform(slowest, team.hops(), slowest.begin(), std::ranges::max);
    work += std::reduce(team.hops().begin(), team.hops().end());
    states += result.states;
    letters +=
        static_cast<double>(team.traffic().letters) / static_cast<double>(ranks * result.stages);
  });
  fmt::print("| {} x 1 | {:.2f} | {:.2f} | {} | {:.0f} |\n", ranks,
             std::reduce(slowest.begin(), slowest.end()), work / ranks, states, letters);
}

}  // namespace

int main(int argc, char** argv) {
  constexpr int kFirstRanks = 5;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() <= kFirstRanks) return 2;
  const Job job = job_of(words);
  share_loop = timed_loop;
  fmt::print(
      "| ranks x threads | seconds | a rank's mean | states | letters in a stage "
      "|\n|---|--:|--:|--:|--:|\n");
  for (const std::string& ranks : std::span(words).subspan(kFirstRanks))
    ranks == "1" ? on_threads(job) : on_ranks(job, std::stoi(ranks));
}
