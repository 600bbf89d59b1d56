#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

namespace dominomax {

/// Work is counted in ticks. One is about the time in which a sweep makes one state. No clock has a
/// say in them, so the same work has the same ticks on any machine, under any load.
using Ticks = double;

/// Goes with all long work. It counts the ticks, and says when to stop. Any thread may use it.
class Meter {
 public:
  /// `must_stop` is asked every few milliseconds. Once it says true it must keep saying so.
  explicit Meter(std::function<bool()> must_stop = [] { return false; })
      : must_stop_(std::move(must_stop)) {}

  /// For a part of the work of `whole`, which gets its ticks too.
  Meter(const Meter& whole, std::function<bool()> must_stop)
      : whole_(&whole), must_stop_(std::move(must_stop)) {}

  [[nodiscard]] bool stopped() const { return must_stop_(); }
  [[nodiscard]] Ticks ticks() const { return static_cast<Ticks>(ticks_.load()); }

  /// Whole numbers add up alike in any order.
  void spend(Ticks ticks) const {
    ticks_ += static_cast<std::int64_t>(ticks);
    if (whole_ != nullptr) whole_->spend(ticks);
  }

 private:
  const Meter* whole_ = nullptr;
  std::function<bool()> must_stop_;
  mutable std::atomic<std::int64_t> ticks_ = 0;
};

}  // namespace dominomax
