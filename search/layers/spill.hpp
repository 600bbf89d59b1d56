#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "search/bitboard.hpp"

namespace dominomax {

/// Words that lie outside memory, until this object goes. Both calls throw if they fail.
class Spill {
 public:
  Spill() = default;
  Spill(const Spill&) = delete;
  Spill& operator=(const Spill&) = delete;
  virtual ~Spill() = default;

  /// Adds them after all that it holds.
  virtual void put(std::span<const Word> words) = 0;
  /// Several threads may do this at once.
  virtual void get(std::size_t first, std::span<Word> words) const = 0;
};

using NewSpill = std::function<std::unique_ptr<Spill>()>;

/// Where one member keeps its states.
struct Storage {
  std::size_t in_memory = SIZE_MAX;  ///< The states of a layer. A larger one goes to spills.
  NewSpill new_spill{};
};

}  // namespace dominomax
