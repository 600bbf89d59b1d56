#include "check/geometry/motion.hpp"

#include <algorithm>

namespace check {
namespace {

/// No two motions take this cell to the same place.
constexpr Cell kProbe{1, 2};

Motion motion_from(Cell from, Cell to) {
  Motion motion;
  while (motion(from) != to) ++motion.code;
  return motion;
}

}  // namespace

Cell Motion::operator()(Cell cell) const {
  if ((code & 4) != 0) std::swap(cell.first, cell.second);
  return {(code & 2) != 0 ? -cell.first : cell.first, (code & 1) != 0 ? -cell.second : cell.second};
}

Motion Motion::then(Motion next) const { return motion_from(kProbe, next((*this)(kProbe))); }

Motion Motion::inverse() const { return motion_from((*this)(kProbe), kProbe); }

Move::Move(Motion motion, const Cells& cells) : motion_(motion), shift_(0, 0) {
  if (cells.empty()) return;
  Cell corner = *cells.begin();
  Cell moved = motion(corner);
  for (const Cell& cell : cells) {
    const Cell image = motion(cell);
    corner = {std::min(corner.first, cell.first), std::min(corner.second, cell.second)};
    moved = {std::min(moved.first, image.first), std::min(moved.second, image.second)};
  }
  shift_ = {corner.first - moved.first, corner.second - moved.second};
}

Cell Move::operator()(Cell cell) const {
  const Cell image = motion_(cell);
  return {image.first + shift_.first, image.second + shift_.second};
}

Placement Move::operator()(const Placement& placement) const {
  Cells image;
  for (const Cell& cell : placement.cells()) image.insert((*this)(cell));
  return Placement::on(image, placement.touch);
}

// In halves of a cell from the middle of cell (0, 0), a move is the same with twice the shift.
Cell Move::of_site(Cell site, Touch touch) const {
  if (touch == Touch::kFreely) return (*this)(site);
  const int scale = touch == Touch::kNever ? 2 : 1;
  const Cell image = motion_({scale * site.first - 1, scale * site.second - 1});
  return {(image.first + 2 * shift_.first + 1) / scale,
          (image.second + 2 * shift_.second + 1) / scale};
}

std::vector<Placement> Move::operator()(std::vector<Placement> placements) const {
  for (Placement& placement : placements) placement = (*this)(placement);
  std::ranges::sort(placements);
  return placements;
}

Cells cells_of(const std::vector<Placement>& placements) {
  Cells cells;
  for (const Placement& placement : placements) cells.merge(placement.cells());
  return cells;
}

}  // namespace check
