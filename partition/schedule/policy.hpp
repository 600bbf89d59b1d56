#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "diamond/specialist.hpp"
#include "search/grid.hpp"
#include "search/rules.hpp"

namespace dominomax {

enum class Finders : std::uint8_t { kOn, kOff, kOnly };

/// The user's choices, as far as they decide what runs next.
struct Policy {
  bool count = false;  ///< Once a maximum is proven, count its packings.
  Finders finders = Finders::kOn;
  std::optional<Order> order;  ///< With none, a trial chooses.
  Rules rules;
  Methods methods;
  std::uint64_t seed = 1;
  /// With none, the usual interval, or a longer one where checkpoints would cost too much.
  std::optional<double> checkpoint_seconds;
  bool save = true;  ///< If not, no proof is written, and recalled work is dropped.
  /// Gives each part its aim and its construction, so the schedule knows nothing of diamonds.
  std::function<Advice(std::span<const Placement>)> advise = advice_for;
};

}  // namespace dominomax
