#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "check/base/spill.hpp"
#include "check/sweep/setup.hpp"

namespace check {

/// One entry of a unit's `splits`.
struct Split {
  Cell across;
  std::vector<Int> cuts;
  bool early = false;
  std::vector<std::int16_t> shifts;

  explicit Split(const Json& entry);
  [[nodiscard]] bool has_windows_of(const Split& other) const {
    return across == other.across && cuts == other.cuts;
  }
  bool operator==(const Split&) const = default;
};

/// A band of sites, and the most that disjoint traces on its free sites are worth, under a few
/// splits at once. That is worked out by recursion, and remembered.
class Window {
 public:
  static constexpr std::size_t kSplits = 8;
  using Worths = std::array<std::int32_t, kSplits>;
  using Key = std::uint64_t;

  /// In rising order. A key for step s has bit i if sites[s + i] is covered.
  std::vector<Int> sites;

  /// `trace` has the steps of its sites, in rising order.
  void add(std::span<const Int> trace, const Worths& worths);
  /// Call it after the last trace is added. What `best` remembers comes off the budget.
  void close(Budget& budget);
  Worths best(Int step, Key key);
  void forget_before(Int step);

 private:
  struct Trace {
    Key key;
    Worths worths;
  };
  static constexpr Key kNoKey = ~Key{0};
  struct Entry {
    Key key = kNoKey;
    Worths best{};
  };
  struct Step {
    std::vector<Trace> traces;  ///< Those that start here.
    std::vector<Key> nearby;    ///< Those that start within reach.
    std::vector<Entry> table = std::vector<Entry>(2);
    std::size_t filled = 0;
    std::shared_ptr<void> charge;  ///< Gives the table's memory back.

    Entry& entry_for(Key key);
    void remember(const Entry& entry, Budget& budget);
  };

  std::vector<Step> steps_;
  Key reach_ = 0;
  Budget* budget_ = nullptr;
};

/// The windows of up to Window::kSplits splits with the same cuts.
struct Windows {
  static constexpr Int kGrain = 256;

  std::vector<Split> splits;
  std::vector<Window> all;

  Windows(const SweepSetup& setup, std::vector<Split> some, Budget& budget);
};

}  // namespace check
