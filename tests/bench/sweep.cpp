// bench-sweep N: the speed of the sweep that refutes the price bound of D_N, on each vector path
// and on two threads. All runs make the same states.
#include "search/sweep/sweep.hpp"

#include <fmt/format.h>
#include <tbb/task_arena.h>

#include <string>

#include "common/clock.hpp"
#include "common/geometry/board.hpp"
#include "search/bounds/bounds.hpp"
#include "search/kernels.hpp"
#include "tests/support/part.hpp"

namespace {

using namespace dominomax;

void measure(const SweepSetup& setup, const std::string& path, int threads) {
  kernels::use_path(path);
  StoredLayer unit = first_layer(setup);
  const Stopwatch watch;
  const SweepResult result = tbb::task_arena(threads).execute(
      [&] { return sweep(setup, unit, {usual_bounds()}, Meter()); });
  fmt::print("| {} | {} | {} | {:.2f} |\n", path, threads, result.states, watch.seconds());
}

}  // namespace

int main(int argc, char** argv) {
  const test::Part part(Board::diamond(argc > 1 ? std::stoi(argv[1]) : 55).dominoes());
  const Grid& grid = part.grid;
  const Prices prices = part.prices(0);
  const SweepSetup setup(grid, prices, prices.upper_bound(), {});
  fmt::print("| path | threads | states | seconds |\n|---|--:|--:|--:|\n");
  measure(setup, kernels::available_paths().front(), 2);
  for (const std::string& path : kernels::available_paths()) measure(setup, path, 1);
}
