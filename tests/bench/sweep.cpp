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

namespace {

using namespace dominomax;

void measure(const Course& course, const std::string& path, int threads) {
  kernels::use_path(path);
  Unit unit = Unit::root(course);
  const Stopwatch watch;
  const SweepResult result =
      tbb::task_arena(threads).execute([&] { return sweep(course, unit, {}, never_stop); });
  fmt::print("| {} | {} | {} | {:.2f} |\n", path, threads, result.states, watch.seconds());
}

}  // namespace

int main(int argc, char** argv) {
  const Grid grid(Board::diamond(argc > 1 ? std::stoi(argv[1]) : 55).dominoes());
  const Prices prices = root_prices(grid, 0, never_stop);
  const Course course(grid, prices, prices.upper_bound(), {});
  fmt::print("| path | threads | states | seconds |\n|---|--:|--:|--:|\n");
  measure(course, kernels::available_paths().front(), 2);
  for (const std::string& path : kernels::available_paths()) measure(course, path, 1);
}
