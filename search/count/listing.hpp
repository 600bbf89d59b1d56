#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "search/count/diagram.hpp"
#include "search/layers/spill.hpp"

namespace dominomax {

struct ListingSettings {
  NewSpill new_spill;
  std::size_t memory = SIZE_MAX;

  /// Told the share of the sites that a sweep has passed, from any thread.
  std::function<void(double)> on_stage = [](double /*share*/) {};
};

/// The diagram of an instance's maximum packings, which must be worth `maximum`. Empty if it
/// is stopped. Its numbering is the same on any threads.
std::optional<Diagram> list_packings(const Instance& instance, int maximum,
                                     const ListingSettings& settings, const Meter& meter);

}  // namespace dominomax
