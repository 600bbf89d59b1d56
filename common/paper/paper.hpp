#pragma once

#include <optional>
#include <string>

#include "common/domino.hpp"

/// The formulas and constructions of Désérable, Hoffmann and Seredyński, arXiv:2305.04544.
namespace dominomax::paper {

/// The largest n for the formulas and constructions.
inline constexpr int kMaxSize = 10000;

/// One of the six classes: the digits n mod 2 and ⌊n/2⌋ mod 3.
std::string class_of(int n);

/// ξ_n, the most dominoes in the square S_n.
int xi(int n);
/// ψ_n, the count of the paper's packing of D_n.
int psi(int n);
/// ψ̄_n, which the paper claims as an upper bound for D_n. It is not one.
int psi_bar(int n);
/// The side of the square core in D_n. D_1 has none.
std::optional<int> core_side(int n);

/// ξ_n dominoes, in concentric crowns.
Packing square_packing(int n);
/// ψ_n dominoes: a core and four wedges, from n = 6 on.
Packing diamond_packing(int n);

}  // namespace dominomax::paper
