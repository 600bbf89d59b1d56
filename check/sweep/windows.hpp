#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "check/base/spill.hpp"
#include "check/sweep/band.hpp"
#include "check/sweep/bits.hpp"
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

/// A band of sites, and the most that traces which meet the demands of its sites are worth, under a
/// few splits at once.
class Window {
 public:
  static constexpr std::size_t kSplits = 8;
  using Worths = std::array<std::int32_t, kSplits>;
  using Key = Bits<Band::kMostWords>;

  /// What `best` remembers comes off the budget.
  static std::unique_ptr<Window> of(const SweepSetup& setup, const Band& band, Budget& budget);

  explicit Window(std::vector<Int> band) : sites(std::move(band)) {}
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  virtual ~Window() = default;

  /// For each trace, in the order in which they were given.
  virtual void set_worths(const std::vector<Worths>& worths) = 0;
  /// A key for step s has bit i if sites[s + i] is taken. Where the demands cannot be met, any
  /// value is a bound, and it gives a very low one. It forgets the steps before.
  virtual std::vector<Worths> best(Int step, const std::vector<Key>& keys) = 0;

  std::vector<Int> sites;  // NOLINT(*-non-private-member-variables-in-classes)
};

/// The windows of up to Window::kSplits splits with the same cuts.
struct Windows {
  static constexpr Int kGrain = 256;

  std::vector<Split> splits;
  std::vector<std::unique_ptr<Window>> all;

  [[nodiscard]] bool suit(const std::vector<Split>& some) const {
    return splits.front().has_windows_of(some.front());
  }
  /// Takes these splits in the place of those before, which had the same cuts.
  void hold(const SweepSetup& setup, std::vector<Split> some, Budget& budget);
};

}  // namespace check
