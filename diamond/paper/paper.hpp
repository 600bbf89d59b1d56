#pragma once

#include <optional>
#include <string>

#include "diamond/domino.hpp"

/// The formulas and constructions of Désérable, Hoffmann and Seredyński, arXiv:2305.04544.
namespace dominomax::paper {

/// The largest n for the formulas and constructions.
inline constexpr int kMaxSize = 10000;

/// One of the six classes: the digits n mod 2 and ⌊n/2⌋ mod 3.
std::string class_of(int n);

/// ξ_n, the most dominoes in the square S_n.
int xi(int n);
/// ψ_n, the count of the 2023 paper's packing of D_n.
int psi(int n);
/// ψ̄_n, which the 2023 paper claims as an upper bound for D_n. It is not one.
int psi_bar(int n);
/// The side of the square core in D_n. D_1 has none.
std::optional<int> core_side(int n);

/// |𝒟_n|. The 2023 paper's diamond counts a border, and ours does not.
int diamond_area(int n);

/// W, the dominoes in one wedge, and its two parts W′ and W″. Only an even n has those.
struct Wedge {
  int all = 0;
  std::optional<int> first;
  std::optional<int> second;
};
Wedge wedge(int n);

/// ξ_n dominoes, in concentric crowns.
Packing square_packing(int n);
/// ψ_n dominoes: a core and four wedges, from n = 6 on.
Packing diamond_packing(int n);

/// The north wedge of D_n, for n ≥ 6, over a core of any side of n's parity from 0 to n − 2.
Packing north_wedge(int n, int side);
/// Such a core, and `wedge` with its three quarter turns.
Packing core_and_wedges(int n, int side, const Packing& wedge);

}  // namespace dominomax::paper
