#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace check {

/// Some threads that wait for work. The caller is one of them.
class ThreadPool {
 public:
  explicit ThreadPool(int threads) {
    while (std::ssize(helpers_) + 1 < threads) {
      helpers_.emplace_back([this](const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        while (changed_.wait(lock, stop, [&] { return next_ < count_; })) take_turns(lock);
      });
    }
  }

  /// Calls work(0) … work(count − 1), and passes on what one of them throws.
  void run(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::unique_lock lock(mutex_);
    work_ = &work;
    count_ = unfinished_ = count;
    next_ = 0;
    if (count > 1) changed_.notify_all();
    take_turns(lock);
    changed_.wait(lock, [&] { return unfinished_ == 0; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  void take_turns(std::unique_lock<std::mutex>& lock) {
    while (next_ < count_) {
      const std::size_t index = next_++;
      std::exception_ptr failure = failure_;
      lock.unlock();
      try {
        if (!failure) (*work_)(index);
      } catch (...) {
        failure = std::current_exception();
      }
      lock.lock();
      if (failure) failure_ = failure;
      if (--unfinished_ == 0 && count_ > 1) changed_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable_any changed_;
  const std::function<void(std::size_t)>* work_ = nullptr;
  std::size_t count_ = 0;
  std::size_t next_ = 0;
  std::size_t unfinished_ = 0;
  std::exception_ptr failure_;
  std::vector<std::jthread> helpers_;
};

}  // namespace check
