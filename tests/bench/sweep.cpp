// bench-sweep N: the speed of the sweep that refutes the price bound of D_N, on each vector path
// and on two threads. All runs make the same states.
#include "search/sweep/sweep.hpp"

#include <fmt/format.h>
#include <tbb/task_arena.h>

#include <string>

#include "common/board.hpp"
#include "common/clock.hpp"
#include "search/kernels.hpp"
#include "search/prices/root_prices.hpp"
#include "search/sweep/stepper.hpp"

namespace {

using namespace dominomax;

void measure(const Course& course, const std::string& path, int threads) {
  kernels::use_path(path);
  tbb::task_arena(threads).execute([&] {
    Stepper stepper(course);
    Repricer repricer(course, {}, 1);
    Layer layer = Layer::start(course.words());
    Trail trail;
    double stepping = 0;
    double passes = 0;  // What a sweep that visits every state at every point would count.
    const Stopwatch whole;
    while (!layer.empty() && layer.position < course.grid().size()) {
      const int from = layer.position;
      const auto before = static_cast<double>(layer.size());
      const Stopwatch watch;
      stepper.step(layer, SIZE_MAX, never_stop);
      stepping += watch.seconds();
      passes += (layer.position - from) * (before + static_cast<double>(layer.size())) / 2;
      repricer.prune(layer, never_stop);
      trail.record(course.grid(), layer);
    }
    const auto states = static_cast<double>(stepper.states());
    fmt::print("| {} | {} | {} | {:.2f} | {:.2f} | {:.1f} | {:.1f} |\n", path, threads,
               stepper.states(), whole.seconds(), stepping, states / stepping / 1e6,
               passes / stepping / 1e6);
  });
}

}  // namespace

int main(int argc, char** argv) {
  const Grid grid(Board::diamond(argc > 1 ? std::stoi(argv[1]) : 55).dominoes());
  const Prices prices = root_prices(grid, 0, never_stop);
  const Course course(grid, prices, prices.upper_bound(), {});
  fmt::print(
      "| path | threads | states | seconds | of which stepping | M states/s | M state-points/s "
      "|\n|---|--:|--:|--:|--:|--:|--:|\n");
  measure(course, kernels::available_paths().front(), 2);
  for (const std::string& path : kernels::available_paths()) measure(course, path, 1);
}
