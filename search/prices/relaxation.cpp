#include "search/prices/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "common/tuning.hpp"
#include "search/kernels.hpp"

namespace dominomax {
namespace {

constexpr int round_up(int count) {
  return (count + kernels::kLpBlock - 1) / kernels::kLpBlock * kernels::kLpBlock;
}

int placements_on_site(const Grid& grid) { return grid.forms() * grid.sites_in_placement(); }

/// The iterations converge while the product of the two steps is below one over the square of the
/// matrix's norm. That is at most the sites in a placement times the placements on a site.
float mean_step(const Grid& grid) {
  return 1 /
         std::sqrt(static_cast<float>(grid.sites_in_placement() * placements_on_site(grid)) + 1);
}

/// A worth that no prices make attractive.
constexpr float kForbidden = -1e6F;

}  // namespace

Relaxation::Relaxation(const Grid& grid)
    : grid_(&grid),
      variables_(1 + grid.forms()),
      end_(grid.size()),
      pad_(round_up(grid.span())),
      pitch_(round_up(grid.size()) + pad_),
      data_(static_cast<std::size_t>(rows()) * pitch_ + pad_, 0.0F) {
  for (int site = 0; site < round_up(grid.size()); ++site) {
    if (grid.is_site(site)) {
      at(kValue, kPrice, site) = 1.0F / static_cast<float>(grid.sites_in_placement());
      at(kGiven, kPrice, site) = 1;
    }
    for (int form = 0; form < grid_->forms(); ++form) {
      const Anchored placement{site, form};
      worth(placement) = grid.usable(placement) ? 1 : kForbidden;
      at(kValue, use_of(placement), site) =
          grid.usable(placement) ? 1.0F / static_cast<float>(placements_on_site(grid)) : 0;
    }
  }
}

Relaxation::Relaxation(const Grid& grid, const Floors& floors) : Relaxation(grid) {
  end_ = 0;
  for (const Anchored placement : grid.placements()) {
    Cost left = kScale + floors.of(grid, placement);
    for (const int offset : grid.offsets(placement.form))
      left -= floors.of(placement.anchor + offset);
    if (left <= 0) {
      forbid(placement);
      continue;
    }
    worth(placement) = static_cast<float>(left) / kScale;
    end_ = std::min(grid.size(), placement.anchor + grid.span() + 1);
  }
  for (int site = end_; site < grid.size(); ++site) at(kValue, kPrice, site) = 0;
}

void Relaxation::advance_to(int site) {
  for (; from_ < std::min(site, grid_->size()); ++from_) {
    for (int row = 0; row < rows(); ++row) data_[row * pitch_ + pad_ + from_] = 0;
    for (int form = 0; form < grid_->forms(); ++form) forbid({from_, form});
  }
}

void Relaxation::forbid(Anchored placement) {
  worth(placement) = kForbidden;
  at(kValue, use_of(placement), placement.anchor) = 0;
}

Ticks Relaxation::ticks_for_site(const Grid& grid) {
  // Beside its terms, each variable has about as much to do as six more.
  return (2 * placements_on_site(grid) + 6 * (grid.forms() + 1)) / tuning.lp_terms_in_tick;
}

void Relaxation::iterate(int iterations, int run, const Meter& meter) {
  const int first = from_ / kernels::kLpBlock * kernels::kLpBlock;
  const int size = round_up(end_) - first;
  if (size <= 0) return;
  const auto column = [&](Variable variable) {
    return kernels::LpColumn{&at(kValue, variable, first), &at(kAnchor, variable, first),
                             &at(kGiven, variable, first), &at(kReflected, variable, first)};
  };
  kernels::LpView view{.placements = {},
                       .sites = column(kPrice),
                       .size = size,
                       .forms = grid_->all_offsets(),
                       .placement_step = mean_step(*grid_) * tuning.lp_step_ratio,
                       .site_step = mean_step(*grid_) / tuning.lp_step_ratio};
  for (int form = 0; form < grid_->forms(); ++form)
    view.placements.at(form) = column(use_of({0, form}));
  for (int done = 0; done < iterations && !meter.stopped(); done += run) {
    for (Variable variable = 0; variable < variables_; ++variable)
      std::copy_n(&at(kValue, variable, first), size, &at(kAnchor, variable, first));
    const int steps = std::min(run, iterations - done);
    kernels::iterate_lp(view, steps);
    meter.spend(ticks_for_site(*grid_) * size * steps);
  }
}

double Relaxation::estimate() const {
  double total = 0;
  for (int site = from_; site < grid_->size(); ++site) {
    total += static_cast<double>(at(kValue, kPrice, site) * at(kGiven, kPrice, site));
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
