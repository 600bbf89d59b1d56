#pragma once

#include <cstddef>
#include <functional>

#include "common/big.hpp"
#include "common/geometry/problem.hpp"

/// The formulas for diamonds and squares, at sizes that no machine word holds.
namespace dominomax {

inline constexpr std::size_t kMostSizeDigits = 1000;

/// A size below 72 that is in all the same classes as n. If n is that small, it is n.
int small_twin(const Big& n);

/// The value at n of a formula that, from 48 on, is a rising polynomial of degree two at most in
/// each class mod 24. Ours all are. Three values then give the rest, by Newton's differences.
Big at_size(const Big& n, const std::function<int(int)>& formula);

/// The most dominoes in D_n or S_n, as the theorems have it. ψ_n or ξ_n, and ψ̄_n or ξ_n.
Big quoted_maximum(Shape shape, const Big& n);
Big paper_lower(Shape shape, const Big& n);
Big paper_upper(Shape shape, const Big& n);
/// The mean of those two, in decimal.
std::string paper_estimate(Shape shape, const Big& n);

}  // namespace dominomax
