#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "common/geometry/cover.hpp"
#include "common/geometry/layout.hpp"
#include "search/count/listing.hpp"

namespace dominomax {

/// All maximum packings of a board, each with a number from 0 on.
class Catalogue {
 public:
  /// `best` must be a maximum packing, or empty if there is none. It uses all threads of the arena.
  /// Empty if it is stopped.
  static std::optional<Catalogue> of(const Problem& problem, const Packing& best,
                                     const ListingSettings& settings, const Meter& meter);

  [[nodiscard]] const Big& size() const { return size_; }
  /// Sorted, and verified.
  [[nodiscard]] Packing at(Big number) const;
  /// Empty if it is stopped.
  [[nodiscard]] std::optional<Cover> cover(const Meter& meter) const;

 private:
  Problem problem_;
  int maximum_ = 0;
  Layout layout_;                  ///< Its parts lack what peeling has ruled out.
  std::vector<Diagram> diagrams_;  ///< Of the layout's parts.
  Big size_{1};
};

/// Draws numbers below a count, independently, and each with just the same chance.
class Sampler {
 public:
  Sampler(Big count, std::uint64_t seed) : count_(std::move(count)), engine_(seed) {}
  Big draw();

 private:
  Big count_;
  std::mt19937_64 engine_;  ///< The standard fixes its output.
};

}  // namespace dominomax
