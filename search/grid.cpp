#include "search/grid.hpp"

#include <algorithm>
#include <climits>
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

  /// The mirror's axis keeps the dark squares dark, and no row or column is below zero.
  [[nodiscard]] Place place(int site) const {
    const auto [row, col] = instance->place(site);
    const auto [rows, cols] = instance->place(instance->sites - 1);
    const int axis = instance->pitch * (rows + cols + 1);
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
    for (const std::vector<int>& form : instance->forms) {
      const std::vector<int> all = levels(form, strides);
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

    const int diagonals = stride([&](Place p) { return std::pair(p.row + p.col, pitch * p.row); });
    const Strides diagonal{diagonals + pitch, diagonals};
    const bool is_narrower = span(diagonal) < span(narrow);
    if (order == Order::kDiagonals || (order == Order::kNarrowest && is_narrower)) return diagonal;
    return order == Order::kAcross ? wide : narrow;
  }
};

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
      slides_(instance.slides),
      sites_in_placement_(static_cast<int>(instance.forms.front().size())),
      turned_(instance.turned) {
  invariant(forms() <= kernels::kMostForms, "an instance has few forms");
  const Sheet sheet{&instance, facing};
  std::vector<Place> sites;
  std::vector<std::uint8_t> seen(instance.sites);
  for (const int placement : some) {
    instance.for_each_site(placement, [&](int site) {
      if (std::exchange(seen[site], 1) == 0) sites.push_back(sheet.place(site));
    });
  }
  strides_ = sheet.strides_for(sites, order);
  span_ = sheet.span(strides_);

  std::vector<int> firsts;
  for (const std::vector<int>& form : instance.forms) {
    const std::vector<int> levels = sheet.levels(form, strides_);
    firsts.push_back(levels.front());
    for (const int level : levels) offsets_.push_back((level - levels.front()) / pitch_);
    factored_.cores.emplace_back(offsets_.end() - sites_in_placement_, offsets_.end());
  }
  for (const int step : {strides_.right, strides_.down}) take_factor(factored_, step);
  if (sites.empty()) return;

  const auto [first, last] =
      std::ranges::minmax(sites, {}, [&](Place site) { return strides_.level(site); });
  origin_ = strides_.level(first);
  places_.assign(position(last) + 1, kNowhere);
  for (const Place site : sites) places_[position(site)] = site;
  numbers_.assign(forms() * places_.size(), -1);
  for (const int placement : some) {
    const auto [origin, form] = instance.placements[placement];
    const int anchor = (strides_.level(sheet.place(origin)) + firsts[form] - origin_) / pitch_;
    numbers_[slot({anchor, form})] = placement;
  }
}

std::vector<Anchored> Grid::placements() const {
  std::vector<Anchored> all;
  all.reserve(numbers_.size());
  for (int anchor = 0; anchor < size(); ++anchor) {
    for (int form = 0; form < forms(); ++form) {
      if (usable({anchor, form})) all.push_back({anchor, form});
    }
  }
  return all;
}

std::vector<Anchored> Grid::placements_in(Selection some) const {
  std::ranges::sort(some);
  std::vector<Anchored> all = placements();
  std::erase_if(all,
                [&](Anchored each) { return !std::ranges::binary_search(some, number(each)); });
  return all;
}

std::optional<Anchored> Grid::turned(Anchored placement) const {
  const Anchored image{size() - 1 - placement.anchor - offsets(placement.form).back(),
                       turned_[placement.form]};
  return image.form >= 0 && usable(image) ? std::optional(image) : std::nullopt;
}

}  // namespace dominomax
