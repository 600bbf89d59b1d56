#include "search/finders/torus.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "common/tuning.hpp"
#include "search/bitboard.hpp"

namespace dominomax {
namespace {

/// A torus's sites. Each cell has as many as the pitch.
using TorusSites = Bitboard<4>;
constexpr int kLargestTorus = 100;

/// Packs one torus by a depth-first search, which decides the first free site.
class TorusSearch {
 public:
  TorusSearch(const Instance& instance, Torus torus, Random& random)
      : size_(torus.area() * instance.pitch),
        sites_in_one_(static_cast<int>(instance.forms.front().offsets.size())),
        on_site_(size_) {
    const int pitch = instance.pitch;
    for (int cell = 0; cell < torus.area(); ++cell) {
      for (int form = 0; form < std::ssize(instance.forms); ++form) {
        Option option{{{cell / torus.cols, cell % torus.cols}, form}, {}};
        const Place shift = option.placement.shift;
        bool meets_itself = false;
        for (const int offset : instance.forms[form].offsets) {
          const auto [row, col] = instance.place(offset);
          const int bit =
              pitch * torus.cell_of({shift.row + row / pitch, shift.col + col / pitch}) +
              row % pitch;
          meets_itself = meets_itself || option.sites.has(bit);
          option.sites.set(bit);
        }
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
  std::vector<Pattern::Shifted> run(int at_least, const Meter& meter) {
    wanted_ = at_least;
    // Any pattern can be shifted until it holds the first site.
    for (const int option : on_site_[0]) {
      steps_left_ = tuning.torus_steps / static_cast<int>(on_site_[0].size());
      place(option, {}, 0, size_);
    }
    meter.spend(static_cast<Ticks>(steps_ + options_.size() * sites_in_one_));
    return best_;
  }

 private:
  struct Option {
    Pattern::Shifted placement;
    TorusSites sites;
  };

  void place(int option, const TorusSites& taken, int site, int free) {
    chosen_.push_back(options_[option].placement);
    if (std::ssize(chosen_) >= wanted_) {
      best_ = chosen_;
      ++wanted_;
    }
    fill(taken | options_[option].sites, site, free - sites_in_one_);
    chosen_.pop_back();
  }

  void fill(TorusSites taken, int site, int free) {
    for (; free >= (wanted_ - std::ssize(chosen_)) * sites_in_one_ && steps_left_-- > 0; --free) {
      while (taken.has(site)) ++site;
      ++steps_;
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
  std::size_t steps_ = 0;
  std::vector<Pattern::Shifted> chosen_;
  std::vector<Pattern::Shifted> best_;
};

}  // namespace

int Torus::cell_of(Place place) const {
  const int turns = floor_of(place.row, rows);
  const int col = place.col - turns * skew;
  return (place.row - turns * rows) * cols + col - floor_of(col, cols) * cols;
}

std::vector<Pattern> dense_patterns(const Instance& instance, int most_area, Random& random,
                                    const Meter& meter) {
  std::vector<Pattern> best;
  const auto offer = [&](Torus torus) {
    const int count = best.empty() ? 1 : static_cast<int>(best.front().placements.size());
    const int area = best.empty() ? torus.area() : best.front().torus.area();
    const int as_dense = (count * torus.area() + area - 1) / area;
    if (as_dense * std::ssize(instance.forms.front().offsets) > torus.area() * instance.pitch)
      return;
    Pattern pattern{torus, TorusSearch(instance, torus, random).run(as_dense, meter)};
    if (pattern.placements.empty()) return;
    if (std::ssize(pattern.placements) * area > count * torus.area()) best.clear();
    best.push_back(std::move(pattern));
  };
  for (int area = 1; area <= std::min(most_area, kLargestTorus); ++area) {
    for (int cols = 1; cols <= area; ++cols) {
      for (int skew = 0; area % cols == 0 && skew < cols && !meter.stopped(); ++skew)
        offer({area / cols, cols, skew});
    }
  }
  return best;
}

Selection cropped(const Pattern& pattern, const Instance& instance, Random& random) {
  const Torus& torus = pattern.torus;
  const auto for_shifts_of = [&](int placement, auto visit) {
    const auto [row, col] = instance.shift_of(placement);
    for (const auto [own, form] : pattern.placements) {
      if (form == instance.placements[placement].form)
        visit(torus.cell_of({row - own.row, col - own.col}));
    }
  };

  // The fractions break ties.
  std::vector<float> kept(torus.area());
  for (float& count : kept) count = random.fraction() / 2;
  for (const int placement : instance.all())
    for_shifts_of(placement, [&](int shift) { ++kept[shift]; });
  const auto best = std::ranges::max_element(kept) - kept.begin();
  Selection packing;
  for (const int placement : instance.all()) {
    for_shifts_of(placement, [&](int shift) {
      if (shift == best) packing.push_back(placement);
    });
  }
  return packing;
}

}  // namespace dominomax
