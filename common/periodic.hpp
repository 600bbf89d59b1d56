#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

#include "common/clock.hpp"

namespace dominomax {

/// Calls a function at short intervals on a thread of its own, for as long as it lives.
class Periodic {
 public:
  /// `tick` is told how long this process has been awake since the last call.
  Periodic(double interval, std::function<void(double)> tick)
      : thread_([interval, tick = std::move(tick)](const std::stop_token& stop) {
          // A pause far beyond the interval is a suspension.
          constexpr double kMostIntervals = 3;
          std::mutex mutex;
          std::unique_lock waiting(mutex);
          std::condition_variable_any never;
          for (Stopwatch since;
               !never.wait_for(waiting, stop, std::chrono::duration<double>(interval),
                               [&] { return stop.stop_requested(); });)
            tick(std::min(std::exchange(since, {}).seconds(), kMostIntervals * interval));
        }) {}

 private:
  std::jthread thread_;
};

}  // namespace dominomax
