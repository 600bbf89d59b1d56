#include "search/grid.hpp"

#include <limits>
#include <utility>

#include "common/invariant.hpp"

namespace dominomax {
namespace {

/// The least stride between lines (rows, columns or diagonals) that numbers each line wholly
/// after the one before. `locate` gives a point's line, and its place along that line.
template <class Locate>
int least_stride(std::span<const Placement> placements, Locate locate) {
  struct Extent {
    int first = std::numeric_limits<int>::max();
    int last = -1;
  };
  std::vector<Extent> lines;
  for (const Placement& placement : placements) {
    placement.for_each_site([&](Place point) {
      const auto [line, along] = locate(point);
      if (line >= std::ssize(lines)) lines.resize(line + 1);
      lines[line] = {std::min(lines[line].first, along), std::max(lines[line].last, along)};
    });
  }
  int stride = 2;
  for (int line = 0, before = -1; line < std::ssize(lines); ++line) {
    if (lines[line].last < 0) continue;
    if (before >= 0) {
      stride = std::max(stride, (lines[before].last - lines[line].first) / (line - before) + 1);
    }
    before = line;
  }
  return stride;
}

/// The sites of a form, in the order of the sweep.
std::vector<Place> sites_in_order(Form form, Strides strides) {
  std::vector<Place> sites = Placement{0, 0, form}.sites();
  std::ranges::stable_sort(sites, {}, [&](Place site) { return strides.level(site); });
  return sites;
}

int span_of(const std::vector<Form>& forms, Strides strides) {
  int span = 1;
  for (const Form form : forms) {
    const std::vector<Place> sites = sites_in_order(form, strides);
    span = std::max(
        span, (strides.level(sites.back()) - strides.level(sites.front())) / form.site_scale());
  }
  return span;
}

Strides strides_for(std::span<const Placement> placements, const std::vector<Form>& forms,
                    Order order) {
  const int scale = forms.front().site_scale();
  const auto stride = [&](auto locate) { return least_stride(placements, locate) | (scale - 1); };
  const int rows = stride([](Place p) { return std::pair(p.row, p.col); });
  const int cols = stride([](Place p) { return std::pair(p.col, p.row); });
  const int diagonals = stride([&](Place p) { return std::pair(p.row + p.col, scale * p.row); });

  Strides narrow{rows, 1};
  Strides wide{1, cols};
  if (span_of(forms, wide) < span_of(forms, narrow)) std::swap(narrow, wide);
  const Strides diagonal{diagonals + scale, diagonals};
  const bool is_narrower = span_of(forms, diagonal) < span_of(forms, narrow);
  if (order == Order::kDiagonals || (order == Order::kNarrowest && is_narrower)) return diagonal;
  return order == Order::kAcross ? wide : narrow;
}

}  // namespace

static_assert(Form::kMostOfAPiece <= kernels::kMostKinds);

Grid::Grid(std::span<const Placement> placements, Order order)
    : forms_(forms_of(placements)),
      strides_(strides_for(placements, forms_, order)),
      halving_(forms_.front().site_scale() - 1),
      points_in_brick_(forms_.front().site_count()),
      span_(span_of(forms_, strides_)) {
  invariant(kinds() <= Form::kMostOfAPiece, "placements are all of one piece");
  for (const Form form : forms_) {
    const std::vector<Place> sites = sites_in_order(form, strides_);
    firsts_.push_back(sites.front());
    for (const Place site : sites)
      shapes_.push_back((strides_.level(site) - strides_.level(sites.front())) >> halving_);
  }
  if (placements.empty()) return;

  int first = std::numeric_limits<int>::max();
  int last = 0;
  for (const Placement& placement : placements) {
    const auto [anchor, kind] = brick(placement);
    first = std::min(first, anchor);
    last = std::max(last, anchor + shape(kind).back());
  }
  origin_ = first << halving_;
  places_.assign(last - first + 1, kNowhere);
  usable_.assign(kinds() * places_.size(), 0);
  for (const Placement& placement : placements) {
    usable_[slot(brick(placement))] = 1;
    placement.for_each_site([&](Place point) { places_[number(point)] = point; });
  }
}

std::vector<Brick> Grid::bricks(int from) const {
  std::vector<Brick> all;
  all.reserve(usable_.size());
  for (int anchor = from; anchor < size(); ++anchor) {
    for (int kind = 0; kind < kinds(); ++kind) {
      if (usable({anchor, kind})) all.push_back({anchor, kind});
    }
  }
  return all;
}

std::vector<Placement> Grid::placements() const {
  std::vector<Placement> all;
  for (const Brick brick : bricks()) all.push_back(placement(brick));
  return all;
}

}  // namespace dominomax
