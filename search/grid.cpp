#include "search/grid.hpp"

#include <algorithm>
#include <climits>
#include <map>
#include <numeric>
#include <utility>

#include "common/invariant.hpp"

namespace dominomax {
namespace {

/// The least stride between lines (rows, columns or diagonals) that numbers each line wholly
/// after the one before. `locate` gives a site's line, and its place along that line.
template <class Locate>
int least_stride(const std::vector<Place>& sites, Locate locate) {
  struct Extent {
    int first = INT_MAX;
    int last = -1;
  };
  std::vector<Extent> lines;
  for (const Place site : sites) {
    const auto [line, along] = locate(site);
    if (line >= std::ssize(lines)) lines.resize(line + 1);
    lines[line] = {std::min(lines[line].first, along), std::max(lines[line].last, along)};
  }

  int stride = 2;
  for (int line = 0, before = -1; line < std::ssize(lines); ++line) {
    if (lines[line].last < 0) continue;
    if (before >= 0)
      stride = std::max(stride, (lines[before].last - lines[line].first) / (line - before) + 1);
    before = line;
  }
  return stride;
}

/// An instance's sheet, perhaps seen in a mirror.
struct Sheet {
  const Instance* instance;
  Place facing;
  std::vector<int> forms;  ///< Those that are in use.

  /// The mirror's axis keeps the dark squares dark, and no row or column is below zero.
  [[nodiscard]] Place place(int site) const {
    const auto [row, col] = instance->place(site);
    const auto [rows, cols] = instance->place(instance->sites - 1);
    const int axis =
        instance->pitch * instance->kinds * (rows + cols + 1) - (instance->kinds > 1 ? 1 : 0);
    return {facing.row > 0 ? row : axis - row, facing.col > 0 ? col : axis - col};
  }

  /// The levels of a form's sites, from that of its origin, in rising order.
  [[nodiscard]] std::vector<int> levels(const std::vector<int>& form, Strides strides) const {
    std::vector<int> all;
    all.reserve(form.size());
    for (const int offset : form)
      all.push_back(strides.level(place(offset)) - strides.level(place(0)));
    std::ranges::sort(all);
    return all;
  }

  [[nodiscard]] int span(Strides strides) const {
    int most = 1;
    for (const int form : forms) {
      const std::vector<int> all = levels(instance->forms[form].offsets, strides);
      most = std::max(most, (all.back() - all.front()) / instance->pitch);
    }
    return most;
  }

  /// With odd strides the levels of all dark squares are odd, so their differences can be halved.
  [[nodiscard]] Strides strides_for(const std::vector<Place>& sites, Order order) const {
    const int pitch = instance->pitch;
    const auto stride = [&](auto locate) { return least_stride(sites, locate) | (pitch - 1); };
    Strides narrow{stride([](Place p) { return std::pair(p.row, p.col); }), 1};
    Strides wide{1, stride([](Place p) { return std::pair(p.col, p.row); })};
    if (span(wide) < span(narrow)) std::swap(narrow, wide);

    const int diagonals =
        stride([&](Place p) { return std::pair(instance->kinds * p.row + p.col, pitch * p.row); });
    const Strides diagonal{instance->kinds * diagonals + pitch, diagonals};
    const bool is_narrower = span(diagonal) < span(narrow);
    if (order == Order::kDiagonals || (order == Order::kNarrowest && is_narrower)) return diagonal;
    return order == Order::kAcross ? wide : narrow;
  }
};

/// The sliding rule counts on both of its forms, even if one has no placement.
std::vector<int> forms_in_use(const Instance& instance, const Selection& some) {
  std::vector<std::uint8_t> used(instance.forms.size(), instance.slides ? 1 : 0);
  for (const int placement : some) used[instance.placements[placement].form] = 1;
  std::vector<int> forms;
  for (int form = 0; form < std::ssize(used); ++form) {
    if (used[form] != 0) forms.push_back(form);
  }
  return forms;
}

/// Those of some placements, and all that are needed.
std::vector<int> sites_in_use(const Instance& instance, const Selection& some) {
  std::vector<int> sites;
  std::vector<std::uint8_t> seen(instance.sites);
  const auto add = [&](int site) {
    if (std::exchange(seen[site], 1) == 0) sites.push_back(site);
  };
  for (const int placement : some) instance.for_each_site(placement, add);
  for (int site = 0; site < std::ssize(instance.demands); ++site) {
    if (is_needed(instance.demands[site])) add(site);
  }
  return sites;
}

/// Takes a factor out of all forms, if each is a smaller set and that set's shift by `step`.
void take_factor(kernels::Factored& factored, int step) {
  std::vector<std::vector<int>> cores;
  for (const std::vector<int>& form : factored.cores) {
    std::vector<int>& core = cores.emplace_back();
    for (const int offset : form) {
      const bool leads = std::ranges::binary_search(form, offset + step);
      if (!leads && !std::ranges::binary_search(form, offset - step)) return;
      if (leads) core.push_back(offset);
    }
  }
  factored.cores = std::move(cores);
  factored.steps.push_back(step);
}

}  // namespace

Grid::Grid(const Instance& instance, const Selection& some, Order order, Place facing)
    : pitch_(instance.pitch),
      kinds_(instance.kinds),
      slides_(instance.slides),
      is_regular_(instance.is_regular()),
      least_worth_(instance.least_worth),
      scale_(instance.scale),
      unit_(scale_) {
  invariant(!is_regular_ || instance.forms.size() <= kernels::kMostForms,
            "a regular instance has few forms");
  // Step 1. Choose the strides, and number the sites.
  const Sheet sheet{&instance, facing, forms_in_use(instance, some)};
  const std::vector<int> sites = sites_in_use(instance, some);
  std::vector<Place> places;
  places.reserve(sites.size());
  for (const int site : sites) places.push_back(sheet.place(site));
  strides_ = sheet.strides_for(places, order);
  span_ = sheet.span(strides_);
  if (!places.empty()) {
    const auto [first, last] =
        std::ranges::minmax(places, {}, [&](Place site) { return strides_.level(site); });
    origin_ = strides_.level(first);
    places_.resize(position(last) + 1);
  }
  demands_.assign(places_.size(), Demand::kNone);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    places_[position(places[i])] = places[i];
    demands_[position(places[i])] = instance.demand(sites[i]);
    overlaps_ = overlaps_ || !is_exclusive(instance.demand(sites[i]));
  }

  // Step 2. Put the forms, and then the placements, in that order.
  std::vector<int> firsts;
  for (const auto& [offsets, worth, turned] : instance.forms) {
    const std::vector<int> levels = sheet.levels(offsets, strides_);
    firsts.push_back(levels.front());
    for (const int level : levels) offsets_.push_back((level - levels.front()) / pitch_);
    first_offsets_.push_back(static_cast<int>(offsets_.size()));
    worths_.push_back(worth);
    turned_.push_back(turned);
    unit_ = std::max(unit_, scale_ * std::abs(worth));
  }
  std::vector<std::pair<Anchored, int>> numbered;
  numbered.reserve(some.size());
  for (const int placement : some) {
    const auto [origin, form] = instance.placements[placement];
    const int anchor = (strides_.level(sheet.place(origin)) + firsts[form] - origin_) / pitch_;
    numbered.push_back({{anchor, form}, placement});
  }
  std::ranges::sort(numbered, {}, [&](const auto& each) {
    return std::int64_t{each.first.anchor} * forms() + each.first.form;
  });
  set_placements(numbered);
}

void Grid::set_placements(const std::vector<std::pair<Anchored, int>>& sorted) {
  placements_.clear();
  numbers_.clear();
  firsts_.assign(size() + 1, 0);
  for (const auto& [placement, number] : sorted) {
    placements_.push_back(placement);
    numbers_.push_back(number);
    ++firsts_[placement.anchor + 1];
  }
  std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
  find_cores();
  if (!overlaps_) return;
  last_chances_.resize(size());
  std::iota(last_chances_.begin(), last_chances_.end(), 0);
  for (const Anchored each : placements_)
    for_each_site(each, [&](int site) { last_chances_[site] = each.anchor; });
}

void Grid::find_cores() {
  factored_ = {};
  cores_.clear();
  for (int form = 0; is_regular_ && form < forms(); ++form)
    factored_.cores.emplace_back(offsets(form).begin(), offsets(form).end());
  std::map<std::vector<int>, int> known;
  for (const Anchored each : is_regular_ ? std::span<const Anchored>() : placements_) {
    Anchored& placed = cores_.emplace_back(Anchored{0, -1});
    std::vector<int> core;
    for_each_site(each, [&](int site) {
      if (!is_exclusive(demands_[site])) return;
      if (core.empty()) placed.anchor = site;
      core.push_back(site - placed.anchor);
    });
    if (core.empty()) continue;
    const auto [entry, is_new] = known.try_emplace(core, known.size());
    if (is_new) factored_.cores.push_back(std::move(core));
    placed.form = entry->second;
  }
  if (!is_regular_) return;
  for (const int step : {strides_.right, strides_.down}) take_factor(factored_, step);
}

void Grid::exclude_if(const std::function<bool(Anchored)>& test) {
  std::vector<std::pair<Anchored, int>> kept;
  kept.reserve(placements_.size());
  for (std::size_t i = 0; i < placements_.size(); ++i) {
    if (!test(placements_[i])) kept.emplace_back(placements_[i], numbers_[i]);
  }
  if (kept.size() < placements_.size()) set_placements(kept);
}

std::vector<Anchored> Grid::placements_in(Selection some) const {
  std::ranges::sort(some);
  std::vector<Anchored> all;
  for (std::size_t i = 0; i < placements_.size(); ++i) {
    if (std::ranges::binary_search(some, numbers_[i])) all.push_back(placements_[i]);
  }
  return all;
}

std::optional<Anchored> Grid::turned(Anchored placement) const {
  const Anchored image{size() - 1 - placement.anchor - offsets(placement.form).back(),
                       turned_[placement.form]};
  return image.form >= 0 && usable(image) ? std::optional(image) : std::nullopt;
}

}  // namespace dominomax
