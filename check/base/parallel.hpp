#pragma once

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <functional>

namespace check {

/// Just so many threads, whatever the CPUs. The caller is one of them.
class ThreadPool {
 public:
  explicit ThreadPool(int threads)
      : limit_(tbb::global_control::max_allowed_parallelism, threads), arena_(threads) {}

  /// Calls work(0) … work(count − 1), and passes on what one of them throws.
  void run(std::size_t count, const std::function<void(std::size_t)>& work) {
    if (count == 1) return work(0);
    arena_.execute(
        [&] { tbb::parallel_for(std::size_t{0}, count, work, tbb::simple_partitioner()); });
  }

 private:
  tbb::global_control limit_;
  tbb::task_arena arena_;
};

}  // namespace check
