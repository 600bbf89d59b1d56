#pragma once

#include <algorithm>
#include <climits>
#include <compare>
#include <cstdint>
#include <numeric>
#include <vector>

namespace dominomax {

/// A row and a column: of a cell, or of a site.
struct Place {
  int row = 0;
  int col = 0;

  friend auto operator<=>(const Place&, const Place&) = default;
  friend constexpr Place operator+(Place a, Place b) { return {a.row + b.row, a.col + b.col}; }
  friend constexpr Place operator-(Place a, Place b) { return {a.row - b.row, a.col - b.col}; }
};

/// Some placements of an instance, by their numbers.
using Selection = std::vector<int>;

/// Prices and waste are whole numbers. An instance's `scale` of them make a worth of 1.
using Cost = std::int64_t;
inline constexpr Cost kScale = Cost{1} << 20;

/// Rounds down, also below zero. `divisor` must be positive.
template <class Number>
constexpr Number floor_of(const Number& number, const Number& divisor) {
  return number / divisor - (number % divisor < 0 ? 1 : 0);
}

/// Below every worth: that of the best packing, where there is none.
inline constexpr int kNoWorth = INT_MIN / 2;

/// How often a packing must take a site.
enum class Demand : std::uint8_t { kAtMostOnce, kExactlyOnce, kAtLeastOnce, kNone };

constexpr bool is_exclusive(Demand demand) { return demand <= Demand::kExactlyOnce; }
constexpr bool is_needed(Demand demand) {
  return demand == Demand::kExactlyOnce || demand == Demand::kAtLeastOnce;
}

/// All that the search is told of a problem. A *packing* is a selection that meets every site's
/// demand, and the search seeks the one with the most worth. It knows no board, piece or rule.
/// `compile` makes an instance from those.
///
/// Sites are numbered row by row on a sheet. That says only which orders and windows are worth a
/// try; no bound rests on it.
struct Instance {
  struct Stencil {
    std::vector<int> offsets;  ///< Rising, from the first corner of the box round its sites.
    int worth = 1;             ///< Unless it is negative, one of its sites is exclusive.
    int turned = -1;           ///< The form that is its half turn, if there is one.
  };
  /// It has the sites origin + offset, for each offset of its form. No two are equal.
  struct Placed {
    int origin = 0;
    int form = 0;
  };
  /// It keeps the demands, and the set of placements.
  struct Motion {
    int first = 0;  ///< The image of site 0, and how that moves with each row and each column.
    int down = 0;
    int right = 0;
    std::vector<int> forms;  ///< The image of each.

    [[nodiscard]] int operator()(Place at) const { return first + down * at.row + right * at.col; }
  };

  int width = 1;  ///< Of the sheet.
  int sites = 0;  ///< Not all need be in use.
  /// The rows and columns between two shifts of a form. If it is 2, the sites in use lie like the
  /// dark squares of a chessboard.
  int pitch = 1;
  int kinds = 1;  ///< Of site. They lie side by side, so shifts are this many columns apart.
  std::vector<Stencil> forms;
  std::vector<Placed> placements;
  std::vector<Motion> motions;  ///< A group.
  std::vector<Demand> demands;  ///< Empty if it is regular.
  int least_worth = 0;          ///< No packing has less.
  Cost scale = kScale;
  /// How well the sheet is filled with placements. A wide board with no holes has nearly 1.
  double filling = 1;
  bool slides = false;  ///< Whether its certificates have the sliding rule of dominance.

  /// Whether it has a few forms with as many sites, each worth 1, and takes each site at most once.
  /// Re-pricing, reductions and patterns are for those alone.
  [[nodiscard]] bool is_regular() const { return demands.empty(); }
  [[nodiscard]] Demand demand(int site) const {
    return is_regular() ? Demand::kAtMostOnce : demands[site];
  }

  [[nodiscard]] Place place(int site) const { return {site / width, site % width}; }
  [[nodiscard]] int site(Place at) const { return at.row * width + at.col; }
  /// Where a placement lies, in shifts of its form.
  [[nodiscard]] Place shift_of(int placement) const {
    const Place at = place(placements[placement].origin);
    return {at.row / pitch, at.col / (pitch * kinds)};
  }

  template <class Visit>
  void for_each_site(int placement, Visit visit) const {
    const auto [origin, form] = placements[placement];
    for (const int offset : forms[form].offsets) visit(origin + offset);
  }

  [[nodiscard]] int worth(int placement) const { return forms[placements[placement].form].worth; }
  /// Where some site is needed, an empty selection stands for no packing, and is below the least.
  [[nodiscard]] int worth_of(const Selection& packing) const {
    if (packing.empty() && std::ranges::any_of(demands, is_needed)) return least_worth - 1;
    return std::accumulate(packing.begin(), packing.end(), 0,
                           [&](int sum, int placement) { return sum + worth(placement); });
  }

  [[nodiscard]] bool meets_needs(const std::vector<bool>& taken) const {
    for (std::size_t site = 0; site < demands.size(); ++site) {
      if (is_needed(demands[site]) && !taken[site]) return false;
    }
    return true;
  }
  [[nodiscard]] bool is_packing(const Selection& some) const {
    std::vector<bool> taken(sites);
    bool holds = true;
    for (const int placement : some) {
      for_each_site(placement, [&](int site) {
        holds = holds && !(taken[site] && is_exclusive(demand(site)));
        taken[site] = true;
      });
    }
    return holds && meets_needs(taken);
  }
  /// Whether no placement takes some site that is needed.
  [[nodiscard]] bool is_hopeless() const {
    std::vector<bool> taken(sites);
    for (const int placement : all())
      for_each_site(placement, [&](int site) { taken[site] = true; });
    return !meets_needs(taken);
  }

  [[nodiscard]] Selection all() const {
    Selection numbers(placements.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
  }
};

}  // namespace dominomax
