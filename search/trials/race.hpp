#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "search/bounds/windows/windows.hpp"

namespace dominomax {

/// For the trials of estimates and catalogues. Their outcome must not depend on the machine.
inline constexpr std::size_t kTrialMemory = std::size_t{256} << 20U;

struct RaceSettings {
  std::optional<Order> given{};  ///< If there is one, it is the only runner.
  int target = 0;
  bool counting = false;
  std::optional<std::uint64_t> finder_seed{};  ///< If beams may run beside a long race.
  std::size_t state_memory = 0;
  std::size_t window_memory = 0;
};

struct RaceResult {
  Order order = Order::kNarrowest;
  std::unique_ptr<Windows> windows;  ///< With the grid and the prices in that order.
  int bound = 0;                     ///< A sweep would soon refute any target above it.
  Selection packing;                 ///< If one has turned up.
};

/// Chooses the order of an instance's sweeps. All sweep toward the target with ever more slack, and
/// one that falls far behind drops out. A packing that turns up raises the target. It proves
/// nothing. The likeliest order is `first`, and `prices` are in that.
RaceResult race(const Instance& instance, Order first, const Prices& prices,
                const RaceSettings& settings, const Meter& meter);

}  // namespace dominomax
