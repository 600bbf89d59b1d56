#include "search/finders/torus.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "common/tuning.hpp"
#include "search/bitboard.hpp"

namespace dominomax {
namespace {

/// A torus's sites. The edges of a cell are two of them.
using Sites = Bitboard<4>;
static_assert(2 * tuning::kLargestTorus <= sizeof(Sites) * 8);

int floor_of(int number, int divisor) { return number / divisor - (number % divisor < 0 ? 1 : 0); }

/// Packs one torus by a depth-first search, which decides the first free site.
class TorusSearch {
 public:
  TorusSearch(const std::vector<Form>& forms, Torus torus, Random& random)
      : size_(torus.area() * forms.front().site_scale()),
        sites_in_one_(forms.front().site_count()),
        on_site_(size_) {
    const int scale = forms.front().site_scale();
    for (int cell = 0; cell < torus.area(); ++cell) {
      for (const Form form : forms) {
        Option option{{cell / torus.cols, cell % torus.cols, form}, {}};
        bool meets_itself = false;
        option.placement.for_each_site([&](Place site) {
          const int bit =
              scale * torus.cell_of({site.row / scale, site.col / scale}) + site.row % scale;
          meets_itself = meets_itself || option.sites.has(bit);
          option.sites.set(bit);
        });
        if (meets_itself) continue;
        option.sites.for_each_bit([&](int site) {
          std::vector<int>& options = on_site_[site];
          options.insert(options.begin() + random.below(static_cast<int>(options.size()) + 1),
                         static_cast<int>(options_.size()));
        });
        options_.push_back(option);
      }
    }
  }

  /// The best packing that it meets, if that has `at_least` placements.
  Packing run(int at_least) {
    wanted_ = at_least;
    // Any pattern can be shifted until it holds the first site.
    for (const int option : on_site_[0]) {
      steps_left_ = tuning::kTorusSteps / static_cast<int>(on_site_[0].size());
      place(option, {}, 0, size_);
    }
    return best_;
  }

 private:
  struct Option {
    Placement placement;
    Sites sites;
  };

  void place(int option, const Sites& taken, int site, int free) {
    chosen_.push_back(options_[option].placement);
    if (std::ssize(chosen_) >= wanted_) {
      best_ = chosen_;
      ++wanted_;
    }
    fill(taken | options_[option].sites, site, free - sites_in_one_);
    chosen_.pop_back();
  }

  void fill(Sites taken, int site, int free) {
    for (; free >= (wanted_ - std::ssize(chosen_)) * sites_in_one_ && steps_left_-- > 0; --free) {
      while (taken.has(site)) ++site;
      for (const int option : on_site_[site]) {
        if ((options_[option].sites & taken).none()) place(option, taken, site, free);
      }
      taken.set(site);
    }
  }

  int size_;
  int sites_in_one_;
  std::vector<Option> options_;
  std::vector<std::vector<int>> on_site_;
  int wanted_ = 0;
  int steps_left_ = 0;
  Packing chosen_;
  Packing best_;
};

}  // namespace

int Torus::cell_of(Place place) const {
  const int turns = floor_of(place.row, rows);
  const int col = place.col - turns * skew;
  return (place.row - turns * rows) * cols + col - floor_of(col, cols) * cols;
}

std::vector<Pattern> dense_patterns(const std::vector<Form>& forms, int most_area, Random& random,
                                    const ShouldStop& stop) {
  std::vector<Pattern> best;
  const auto offer = [&](Torus torus) {
    const int count = best.empty() ? 1 : static_cast<int>(best.front().placements.size());
    const int area = best.empty() ? torus.area() : best.front().torus.area();
    const int as_dense = (count * torus.area() + area - 1) / area;
    if (as_dense * forms.front().site_count() > torus.area() * forms.front().site_scale()) return;
    Pattern pattern{torus, TorusSearch(forms, torus, random).run(as_dense)};
    if (pattern.placements.empty()) return;
    if (std::ssize(pattern.placements) * area > count * torus.area()) best.clear();
    best.push_back(std::move(pattern));
  };
  for (int area = 1; area <= std::min(most_area, tuning::kLargestTorus); ++area) {
    for (int cols = 1; cols <= area; ++cols) {
      for (int skew = 0; area % cols == 0 && skew < cols && !stop(); ++skew)
        offer({area / cols, cols, skew});
    }
  }
  return best;
}

Packing cropped(const Pattern& pattern, std::span<const Placement> all, Random& random) {
  const Torus& torus = pattern.torus;
  const auto for_shifts_of = [&](const Placement& placement, auto visit) {
    for (const Placement& own : pattern.placements) {
      if (own.form == placement.form)
        visit(torus.cell_of({placement.row - own.row, placement.col - own.col}));
    }
  };
  // The fractions break ties.
  std::vector<float> kept(torus.area());
  for (float& count : kept) count = random.fraction() / 2;
  for (const Placement& placement : all)
    for_shifts_of(placement, [&](int shift) { ++kept[shift]; });
  const auto best = std::ranges::max_element(kept) - kept.begin();
  Packing packing;
  for (const Placement& placement : all) {
    for_shifts_of(placement, [&](int shift) {
      if (shift == best) packing.push_back(placement);
    });
  }
  return packing;
}

}  // namespace dominomax
