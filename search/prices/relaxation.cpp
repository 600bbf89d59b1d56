#include "search/prices/relaxation.hpp"

#include <algorithm>

#include "search/kernels.hpp"

namespace dominomax {
namespace {

constexpr int round_up(int count) {
  return (count + kernels::kLanes - 1) / kernels::kLanes * kernels::kLanes;
}

/// A worth that no prices make attractive.
constexpr float kForbidden = -1e6F;

// The steps converge while their product is below 1/72: a brick has 6 points, a point 12 bricks.
// Their ratio was tuned on diamonds.
constexpr float kBrickStep = 0.1175F * 4;
constexpr float kPointStep = 0.1175F / 4;

}  // namespace

Relaxation::Relaxation(const Grid& grid)
    : grid_(&grid),
      end_(grid.size()),
      pad_(round_up(grid.span())),
      pitch_(round_up(grid.size()) + pad_),
      data_(static_cast<std::size_t>(kRows) * pitch_ + pad_, 0.0F) {
  for (int point = 0; point < round_up(grid.size()); ++point) {
    if (grid.is_point(point)) {
      at(kPrice, point) = 1.0F / 6;
      at(kCapacity, point) = 1;
    }
    for (const Direction direction : kDirections) {
      const Brick brick{point, direction};
      at(worth_row(brick), point) = grid.usable(brick) ? 1 : kForbidden;
      at(kUse + static_cast<int>(direction), point) = grid.usable(brick) ? 1.0F / 12 : 0;
    }
  }
}

Relaxation::Relaxation(const Grid& grid, const Floors& floors) : Relaxation(grid) {
  end_ = 0;
  for (const Brick brick : grid.bricks()) {
    Cost worth = kScale + floors.of(brick);
    for (const int offset : grid.shape(brick.direction)) worth -= floors.of(brick.anchor + offset);
    if (worth <= 0) {
      forbid(brick);
      continue;
    }
    at(worth_row(brick), brick.anchor) = static_cast<float>(worth) / kScale;
    end_ = std::min(grid.size(), brick.anchor + grid.span() + 1);
  }
  for (int point = end_; point < grid.size(); ++point) at(kPrice, point) = 0;
}

void Relaxation::advance_to(int point) {
  for (; from_ < std::min(point, grid_->size()); ++from_) {
    for (int row = 0; row < kRows; ++row) at(row, from_) = 0;
    for (const Direction direction : kDirections) forbid({from_, direction});
  }
}

void Relaxation::forbid(Brick brick) {
  at(worth_row(brick), brick.anchor) = kForbidden;
  at(kUse + static_cast<int>(brick.direction), brick.anchor) = 0;
}

void Relaxation::fix(Brick brick) {
  for (const int offset : grid_->shape(brick.direction)) {
    const int point = brick.anchor + offset;
    at(kCapacity, point) = 0;
    grid_->for_bricks_on(point, [&](Brick other) { forbid(other); });
  }
}

void Relaxation::iterate(int iterations, int run, const ShouldStop& stop) {
  const int first = from_ / kernels::kLanes * kernels::kLanes;
  const int size = round_up(end_) - first;
  if (size <= 0) return;
  const auto column = [&](int kind) {
    return kernels::LpColumn{&at(kUse + kind, first), &at(kAnchor + kind, first),
                             &at(kWorth + kind, first), &at(kReflected + kind % 2, first)};
  };
  const kernels::LpView view{.bricks = {column(0), column(1)},
                             .points = column(2),
                             .size = size,
                             .down = grid_->strides().down,
                             .right = grid_->strides().right,
                             .brick_step = kBrickStep,
                             .point_step = kPointStep};
  for (int done = 0; done < iterations && !stop(); done += run) {
    for (int kind = 0; kind < 3; ++kind) {
      std::copy_n(&at(kUse + kind, first), size, &at(kAnchor + kind, first));
    }
    kernels::iterate_lp(view, std::min(run, iterations - done));
  }
}

double Relaxation::estimate() const {
  double total = 0;
  for (int point = from_; point < grid_->size(); ++point) {
    total += static_cast<double>(at(kPrice, point) * at(kCapacity, point));
  }
  return total;
}

std::span<const float> Relaxation::proposal() const {
  return {&at(kPrice, from_), static_cast<std::size_t>(grid_->size() - from_)};
}

}  // namespace dominomax
