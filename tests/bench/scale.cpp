// bench-scale SHAPE N PIECE TOUCH TARGET windows|plain RANKSxTHREADS...: how long the sweep that
// refutes TARGET would take on a cluster, with windows or with prices alone. It runs the real
// sweep, and adds up its critical path from CPU times.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <functional>
#include <iostream>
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

constexpr std::size_t kMemory = std::size_t{16} << 30U;  ///< For the windows of all ranks.
constexpr std::size_t kMostForRank = std::size_t{4} << 30U;

// NOLINTBEGIN(*-non-const-global-variables)
thread_local int threads = 1;   ///< That this rank pretends to have.
thread_local double saved = 0;  ///< By those, so far.
// NOLINTEND(*-non-const-global-variables)

double cpu_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}
double now() { return cpu_seconds() - saved; }

/// Runs a loop on one thread, and gives each body in turn to the pretended thread that is free
/// first. Inner loops may use all threads, but the whole gains no more than their number.
void timed_loop(std::size_t count, const LoopBody& body) {
  const double start = now();
  const double cpu_at_start = cpu_seconds();
  std::vector<double> loads(threads);
  double mark = start;
  for (std::size_t i = 0; i < count; ++i) {
    body(i);
    const double end = threads > 1 ? now() : mark;
    *std::ranges::min_element(loads) += end - std::exchange(mark, end);
  }
  const double even = (cpu_seconds() - cpu_at_start) / threads;
  if (threads > 1) saved += now() - start - std::max(even, std::ranges::max(loads)) - kForLoop;
}

/// Notes what it takes from one hop of a meeting to the next. It waits at no cost.
class TimedTeam : public test::ThreadTeam {
 public:
  using ThreadTeam::ThreadTeam;

  /// States travel while others are made, but notes only once all is done.
  void end_hop(double notes = 0) {
    const double cpu = now();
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
    cpu_ -= now();
    work();
    cpu_ += now();
  }

  std::vector<double> hops_;
  Traffic before_;
  double cpu_ = now();
};

struct Job {
  Grid grid;
  Prices prices;
  int target = 0;
  bool has_windows = true;

  SweepResult run(Team& team) const {
    Windows windows(grid, prices, std::min(kMostForRank, kMemory / team.size()));
    windows.set_threads(threads);
    const SweepSetup setup(grid, prices, target, {});
    StoredLayer unit = first_layer(setup, team);
    const MakeBounds bounds = usual_bounds(has_windows ? &windows : nullptr);
    return sweep(setup, unit, {.bounds = bounds, .names_packing = false}, Meter(), team);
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
  return {winner.windows->grid(), winner.windows->prices(), target,
          choose<bool>("bounds", words[5], {{"windows", true}, {"plain", false}})};
}

void measure(const Job& job, const std::string& layout) {
  const int ranks = std::stoi(layout);
  std::mutex mutex;
  std::vector<double> slowest;
  double work = 0;
  std::int64_t states = 0;
  double letters = 0;
  TimedTeam::run<TimedTeam>(ranks, [&](TimedTeam& team) {
    threads = std::stoi(layout.substr(layout.find('x') + 1));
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
  std::cout << fmt::format("| {} | {:.2f} | {:.2f} | {} | {:.0f} |\n", layout,
                           std::reduce(slowest.begin(), slowest.end()), work / ranks, states,
                           letters)
            << std::flush;
}

}  // namespace

int main(int argc, char** argv) {
  constexpr int kFirstLayout = 6;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() <= kFirstLayout) return 2;
  tune_allocator(kMemory);
  const Job job = job_of(words);
  share_loop = timed_loop;
  fmt::print(
      "| ranks x threads | seconds | a rank's mean | states | letters in a stage "
      "|\n|---|--:|--:|--:|--:|\n");
  for (const std::string& layout : std::span(words).subspan(kFirstLayout)) measure(job, layout);
}
