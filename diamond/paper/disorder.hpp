#pragma once

#include <cstdint>
#include <optional>

#include "diamond/domino.hpp"

/// The 2023 paper's "injection of disorder": changes to its packing that set voids free. It counts
/// two voids as one more domino, and so comes to ψ̄.
namespace dominomax::paper {

enum class Disorder : std::uint8_t {
  kOfClass,  ///< Those of the following that the 2023 paper applies in n's class. It may be none.
  kFlatten,  ///< Lays the two dominoes at each tip flat.
  kShrink,   ///< A core two cells smaller.
  kEnlarge,  ///< A core two cells larger.
};

/// Empty where the change does not apply to D_n.
std::optional<Packing> disordered(int n, Disorder change);

}  // namespace dominomax::paper
