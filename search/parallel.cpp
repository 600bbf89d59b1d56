#include "search/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/partitioner.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace dominomax {
namespace {

void share_by_tbb(std::size_t count, const LoopBody& body) {
  tbb::parallel_for(std::size_t{0}, count, body, tbb::simple_partitioner());
}

}  // namespace

// NOLINTNEXTLINE(*-non-const-global-variables)
void (*share_loop)(std::size_t, const LoopBody&) = share_by_tbb;

void for_each_index(std::size_t count, const LoopBody& body) {
  count == 1 ? body(0) : share_loop(count, body);
}

void for_each_apart(std::size_t count, const LoopBody& body) {
  for_each_index(count, [&](std::size_t i) { tbb::this_task_arena::isolate([&] { body(i); }); });
}

void for_each_run(std::size_t count, std::size_t length,
                  const std::function<void(std::size_t, std::size_t)>& body) {
  for_each_index((count + length - 1) / length,
                 [&](std::size_t run) { body(run * length, std::min(count, (run + 1) * length)); });
}

}  // namespace dominomax
