#include "search/prices/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "common/tuning.hpp"
#include "search/kernels.hpp"

namespace dominomax {
namespace {

constexpr int round_up(int count) {
  return (count + kernels::kLanes - 1) / kernels::kLanes * kernels::kLanes;
}

int bricks_on_point(const Grid& grid) { return grid.kinds() * grid.points_in_brick(); }

/// The steps are tuned for the domino. They must shrink as the norm of the LP's matrix grows, and
/// its square is at most the points in a brick times the bricks on a point.
float step_factor(const Grid& grid) {
  constexpr float kOfDomino = kBrickPoints * 2 * kBrickPoints;
  return std::sqrt(kOfDomino / static_cast<float>(grid.points_in_brick() * bricks_on_point(grid)));
}

/// A worth that no prices make attractive.
constexpr float kForbidden = -1e6F;

}  // namespace

Relaxation::Relaxation(const Grid& grid)
    : grid_(&grid),
      variables_(1 + grid.kinds()),
      end_(grid.size()),
      pad_(round_up(grid.span())),
      pitch_(round_up(grid.size()) + pad_),
      data_(static_cast<std::size_t>(rows()) * pitch_ + pad_, 0.0F) {
  for (int point = 0; point < round_up(grid.size()); ++point) {
    if (grid.is_point(point)) {
      at(kValue, kPrice, point) = 1.0F / static_cast<float>(grid.points_in_brick());
      at(kGiven, kPrice, point) = 1;
    }
    for (int kind = 0; kind < grid_->kinds(); ++kind) {
      const Brick brick{point, kind};
      worth(brick) = grid.usable(brick) ? 1 : kForbidden;
      at(kValue, use_of(brick), point) =
          grid.usable(brick) ? 1.0F / static_cast<float>(bricks_on_point(grid)) : 0;
    }
  }
}

Relaxation::Relaxation(const Grid& grid, const Floors& floors) : Relaxation(grid) {
  end_ = 0;
  for (const Brick brick : grid.bricks()) {
    Cost left = kScale + floors.of(grid, brick);
    for (const int offset : grid.shape(brick.kind)) left -= floors.of(brick.anchor + offset);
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
    for (int row = 0; row < rows(); ++row) data_[row * pitch_ + pad_ + from_] = 0;
    for (int kind = 0; kind < grid_->kinds(); ++kind) forbid({from_, kind});
  }
}

void Relaxation::forbid(Brick brick) {
  worth(brick) = kForbidden;
  at(kValue, use_of(brick), brick.anchor) = 0;
}

void Relaxation::fix(Brick brick) {
  for (const int offset : grid_->shape(brick.kind)) {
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
                             &at(kGiven, variable, first), &at(kReflected, variable, first)};
  };
  kernels::LpView view{.bricks = {},
                       .points = column(kPrice),
                       .size = size,
                       .shapes = grid_->shapes(),
                       .brick_step = tuning::kBrickStep * step_factor(*grid_),
                       .point_step = tuning::kPointStep * step_factor(*grid_)};
  for (int kind = 0; kind < grid_->kinds(); ++kind)
    view.bricks.at(kind) = column(use_of({0, kind}));
  for (int done = 0; done < iterations && !stop(); done += run) {
    for (Variable variable = 0; variable < variables_; ++variable)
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

std::vector<float> Relaxation::solution() const {
  const std::size_t length = grid_->size() - from_;
  std::vector<float> values(variables_ * length);
  for (Variable variable = 0; variable < variables_; ++variable)
    std::copy_n(&at(kValue, variable, from_), length, &values[variable * length]);
  return values;
}

void Relaxation::set_solution(std::span<const float> values) {
  const std::size_t length = grid_->size() - from_;
  for (Variable variable = 0; variable < variables_; ++variable)
    std::copy_n(&values[variable * length], length, &at(kValue, variable, from_));
}

std::span<const float> Relaxation::proposal() const {
  return {&at(kValue, kPrice, from_), static_cast<std::size_t>(grid_->size() - from_)};
}

}  // namespace dominomax
