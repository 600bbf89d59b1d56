#pragma once

#include <cstdint>

namespace dominomax {

/// SplitMix64. The standard distributions differ between libraries, and a seed should not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30U) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27U) * 0x94D049BB133111EBU;
    return z ^ z >> 31U;
  }
  /// From 0 to count − 1.
  int below(int count) { return static_cast<int>((next() >> 32U) * count >> 32U); }
  int between(int low, int high) { return low + below(high - low + 1); }
  /// From 0 to 1.
  float fraction() { return static_cast<float>(next() >> 40U) / (1U << 24U); }

 private:
  std::uint64_t state_;
};

}  // namespace dominomax
