#include "search/prices/relaxation.hpp"

#include <algorithm>

#include "common/tuning.hpp"
#include "search/kernels.hpp"

namespace dominomax {
namespace {

constexpr int round_up(int count) {
  return (count + kernels::kLanes - 1) / kernels::kLanes * kernels::kLanes;
}

constexpr int kBricksOnPoint = 2 * kBrickPoints;

/// A worth that no prices make attractive.
constexpr float kForbidden = -1e6F;

}  // namespace

Relaxation::Relaxation(const Grid& grid)
    : grid_(&grid),
      end_(grid.size()),
      pad_(round_up(grid.span())),
      pitch_(round_up(grid.size()) + pad_),
      data_(static_cast<std::size_t>(kRows) * pitch_ + pad_, 0.0F) {
  for (int point = 0; point < round_up(grid.size()); ++point) {
    if (grid.is_point(point)) {
      at(kValue, kPrice, point) = 1.0F / kBrickPoints;
      at(kGiven, kPrice, point) = 1;
    }
    for (const Direction direction : kDirections) {
      const Brick brick{point, direction};
      worth(brick) = grid.usable(brick) ? 1 : kForbidden;
      at(kValue, use_of(brick), point) = grid.usable(brick) ? 1.0F / kBricksOnPoint : 0;
    }
  }
}

Relaxation::Relaxation(const Grid& grid, const Floors& floors) : Relaxation(grid) {
  end_ = 0;
  for (const Brick brick : grid.bricks()) {
    Cost left = kScale + floors.of(brick);
    for (const int offset : grid.shape(brick.direction)) left -= floors.of(brick.anchor + offset);
    if (left <= 0) {
      forbid(brick);
      continue;
    }
    worth(brick) = static_cast<float>(left) / kScale;
    end_ = std::min(grid.size(), brick.anchor + grid.span() + 1);
  }
  for (int point = end_; point < grid.size(); ++point) at(kValue, kPrice, point) = 0;
}

void Relaxation::advance_to(int point) {
  for (; from_ < std::min(point, grid_->size()); ++from_) {
    for (int row = 0; row < kRows; ++row) data_[row * pitch_ + pad_ + from_] = 0;
    for (const Direction direction : kDirections) forbid({from_, direction});
  }
}

void Relaxation::forbid(Brick brick) {
  worth(brick) = kForbidden;
  at(kValue, use_of(brick), brick.anchor) = 0;
}

void Relaxation::fix(Brick brick) {
  for (const int offset : grid_->shape(brick.direction)) {
    const int point = brick.anchor + offset;
    at(kGiven, kPrice, point) = 0;
    grid_->for_bricks_on(point, [&](Brick other) { forbid(other); });
  }
}

void Relaxation::iterate(int iterations, int run, const ShouldStop& stop) {
  const int first = from_ / kernels::kLanes * kernels::kLanes;
  const int size = round_up(end_) - first;
  if (size <= 0) return;
  const auto column = [&](Variable variable) {
    return kernels::LpColumn{&at(kValue, variable, first), &at(kAnchor, variable, first),
                             &at(kGiven, variable, first),
                             variable == kPrice ? nullptr : &at(kReflected, variable, first)};
  };
  const kernels::LpView view{.bricks = {column(kFlatUse), column(kUprightUse)},
                             .points = column(kPrice),
                             .size = size,
                             .down = grid_->strides().down,
                             .right = grid_->strides().right,
                             .brick_step = tuning::kBrickStep,
                             .point_step = tuning::kPointStep};
  for (int done = 0; done < iterations && !stop(); done += run) {
    for (const Variable variable : {kFlatUse, kUprightUse, kPrice})
      std::copy_n(&at(kValue, variable, first), size, &at(kAnchor, variable, first));
    kernels::iterate_lp(view, std::min(run, iterations - done));
  }
}

double Relaxation::estimate() const {
  double total = 0;
  for (int point = from_; point < grid_->size(); ++point) {
    total += static_cast<double>(at(kValue, kPrice, point) * at(kGiven, kPrice, point));
  }
  return total;
}

std::span<const float> Relaxation::proposal() const {
  return {&at(kValue, kPrice, from_), static_cast<std::size_t>(grid_->size() - from_)};
}

}  // namespace dominomax
