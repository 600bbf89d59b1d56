#include "diamond/paper/paper.hpp"

#include <algorithm>
#include <array>

#include "common/geometry/legality.hpp"

namespace dominomax::paper {
namespace {

/// The 2023 paper's letters.
struct Letters {
  explicit Letters(int n) : odd(n % 2 == 1), m(n / 2), p(m / 3), k(m % 3), s((p + 5 - k) % 4) {}
  bool odd;
  int m;
  int p;
  int k;
  int s;
};

/// A quarter turn about the centre of an n×n grid.
Placement turned(const Placement& domino, int n) {
  const auto turn = [n](Place cell) { return Place{cell.col, n - 1 - cell.row}; };
  return domino_on(turn(domino.cells()[0]), turn(domino.cells()[1]));
}

/// The best packings of S_0 to S_5, around which the crowns lie.
Packing small_square(int n) {
  switch (n) {
    case 2:
      return {{0, 0, Form::kFlat}};
    case 3:
      return {{0, 0, Form::kFlat}, {2, 0, Form::kFlat}};
    case 4:
      return {
          {0, 0, Form::kFlat}, {0, 3, Form::kUpright}, {3, 2, Form::kFlat}, {2, 0, Form::kUpright}};
    case 5:
      return {{0, 0, Form::kFlat}, {0, 3, Form::kFlat}, {2, 0, Form::kFlat},
              {2, 3, Form::kFlat}, {4, 0, Form::kFlat}, {4, 3, Form::kFlat}};
    default:
      return {};
  }
}

/// Adds the crown of side `side` whose top-left cell is (at, at): 2(side − 2) dominoes.
void add_crown(Packing& packing, int side, int at) {
  const int far = at + side - 2;
  // An even side makes a pinwheel of four equal arms. An odd one has two long arms and two short.
  const bool even = side % 2 == 0;
  for (int i = 0; i < (even ? side - 2 : side); i += 2) {
    packing.push_back({at, at + i, Form::kUpright});
    packing.push_back({far, far + 1 - i, Form::kUpright});
  }
  for (int i = 0; i < (even ? side - 2 : side - 6); i += 2) {
    packing.push_back({at + 3 + i, at, Form::kFlat});
    packing.push_back({far - 2 - i, far, Form::kFlat});
  }
}

Packing wedge_rows(int n, int height) {
  const Letters l(n);
  Packing wedge;
  if (l.odd) {
    for (int row = (height + 1) % 3; row < height - 1; row += 3) {
      for (int col = l.m - row; col <= l.m + row; col += 2) {
        wedge.push_back({row, col, Form::kUpright});
      }
    }
    return wedge;
  }
  for (int row = (height + 1) % 2; row < height; row += 2) {
    for (int col = l.m - 1 - row; col < l.m + row; col += 3) {
      wedge.push_back({row, col, Form::kFlat});
    }
  }
  return wedge;
}

int side_of_core(const Letters& l) { return l.odd ? l.m - 1 + l.k - l.p % 2 : l.m + 1 - l.s; }

}  // namespace

std::string class_of(int n) { return std::to_string(n % 2) + std::to_string(Letters(n).k); }

int diamond_area(int n) { return n % 2 == 0 ? (n * n + 6 * n + 8) / 2 : (n * n + 4 * n + 5) / 2; }

Wedge wedge(int n) {
  const Letters l(n);
  const int side = side_of_core(l);
  const int all = n < 6 ? 0 : (psi(n) - xi(side)) / 4;
  if (l.odd) return {all, {}, {}};
  const int rows = n < 6 ? 0 : (n - side) / 4;
  return {all, rows * (rows + 1) / 2, all - rows * (rows + 1) / 2};
}

Packing north_wedge(int n, int side) {
  Packing wedge = wedge_rows(n, (n - side) / 2 - 1);
  const auto meets_next = [&](const Placement& last) {
    const auto base = std::span(wedge).last(std::min<std::size_t>(wedge.size(), n));
    return std::ranges::any_of(base, [&](const Placement& d) { return clash(last, turned(d, n)); });
  };
  // Where the last domino would touch the next wedge, it stands up if it can, and else goes.
  if (wedge.empty() || !meets_next(wedge.back())) return wedge;
  const Placement last = wedge.back();
  wedge.pop_back();
  const Placement standing{last.row - 1, last.col, Form::kUpright};
  const auto in_the_way = [&](const Placement& d) { return clash(d, standing); };
  if (last.flat() && last.row > 0 && !meets_next(standing) &&
      std::ranges::none_of(wedge, in_the_way))
    wedge.push_back(standing);
  // Over a core that is not the 2023 paper's, the row before can reach too far as well.
  const auto base = wedge.end() - std::min<std::ptrdiff_t>(std::ssize(wedge), n);
  if (const auto far = std::find_if(base, wedge.end(), meets_next); far != wedge.end())
    wedge.erase(far);
  return wedge;
}

Packing core_and_wedges(int n, int side, const Packing& wedge) {
  const int at = (n - side) / 2;
  Packing packing;
  for (const Placement& domino : square_packing(side)) packing.push_back(domino.moved(at, at));
  for (Placement domino : wedge) {
    for (int turn = 0; turn < 4; ++turn, domino = turned(domino, n)) packing.push_back(domino);
  }
  return packing;
}

int xi(int n) { return (n + 1) * (n + 1) / 6; }

int psi(int n) {
  if (n < 5) return n / 2;
  const Letters l(n);
  if (l.odd) return (n * n - (l.k == 1 ? 9 : 1)) / 12;
  constexpr std::array<std::array<int, 4>, 3> kConstant{
      {{24, 0, 12, 24}, {4, 16, 16, 4}, {24, 12, 0, 24}}};
  return (n * n + 2 * n + kConstant[l.k][l.s]) / 12;
}

int psi_bar(int n) {
  const Letters l(n);
  if (!l.odd) return psi(n) + 2 * ((l.p + l.k) / 4) - (l.k == 2 && l.s == 1 ? 1 : 0);
  const std::array gains{l.p > 1, l.p > 0, l.p > 0 && l.p % 2 == 0};
  return psi(n) + (gains[l.k] ? 2 : 0);
}

std::optional<int> core_side(int n) {
  const int side = side_of_core(Letters(n));
  return side < 0 ? std::nullopt : std::optional(side);
}

Packing square_packing(int n) {
  Packing packing;
  int side = n;
  for (; side >= 6; side -= 6) add_crown(packing, side, (n - side) / 2);
  const int at = (n - side) / 2;
  for (const Placement& domino : small_square(side)) packing.push_back(domino.moved(at, at));
  return packing;
}

Packing diamond_packing(int n) {
  if (n < 2) return {};
  if (n < 4) return {{n - 2, 0, Form::kFlat}};
  if (n < 6) return {{n - 4, 1, Form::kFlat}, {3, 1, Form::kFlat}};
  const int side = side_of_core(Letters(n));
  return core_and_wedges(n, side, north_wedge(n, side));
}

}  // namespace dominomax::paper
