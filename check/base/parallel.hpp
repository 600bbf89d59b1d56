#pragma once

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <exception>
#include <functional>
#include <mutex>

#include "check/base/input.hpp"

namespace check {

/// Just so many threads, whatever the CPUs. The caller is one of them.
class ThreadPool {
 public:
  explicit ThreadPool(int threads)
      : limit_(tbb::global_control::max_allowed_parallelism, threads), arena_(threads) {}

  /// Calls work(0) … work(count − 1), and passes on what one of them throws.
  void run(std::size_t count, const std::function<void(std::size_t)>& work) {
    if (count == 1) return work(0);
    std::exception_ptr failure;
    std::once_flag first;
    const auto try_one = [&](std::size_t index) {
      try {
        work(index);
      } catch (...) {
        std::call_once(first, [&] { failure = std::current_exception(); });
      }
    };
    // What TBB itself throws says nothing of the proof.
    try {
      arena_.execute(
          [&] { tbb::parallel_for(std::size_t{0}, count, try_one, tbb::simple_partitioner()); });
    } catch (const std::runtime_error& error) {
      throw Limit(error.what());
    }
    if (failure) std::rethrow_exception(failure);
  }

 private:
  tbb::global_control limit_;
  tbb::task_arena arena_;
};

}  // namespace check
