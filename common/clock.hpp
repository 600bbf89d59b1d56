#pragma once

#include <chrono>

namespace dominomax {

using Seconds = std::chrono::duration<double>;

inline constexpr double kSecondsInHour = 3600;

/// Wall time since it was made.
class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return Seconds(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace dominomax
