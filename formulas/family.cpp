#include "formulas/family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "common/error.hpp"
#include "common/geometry/incidence.hpp"

namespace dominomax::formulas {

Model as_ruled(const Model& model) {
  Rule rule = model.as_rule();
  return {rule.pieces.front(), rule.turns, std::move(rule)};
}

Packing in_model(const Model& model, Packing packing) {
  for (Placement& each : packing)
    each.form = {each.form.cells(), model.touch(), each.form.number()};
  return packing;
}

int diameter_of(const Rule& rule) {
  int extent = 0;
  for (const Form form : rule.forms())
    extent = std::max({extent, form.height() - 1, form.width() - 1});
  int step = 0;
  const auto hold = [&](const std::vector<Place>& places) {
    for (const auto [row, col] : places) step = std::max({step, std::abs(row), std::abs(col)});
  };
  hold(rule.apart.steps(rule.lattice));
  hold(rule.cover.steps(rule.lattice));
  for (std::size_t i = 0; rule.file && i < rule.file->pieces.size(); ++i)
    std::ranges::for_each(rule.file->pieces[i].sites, hold);
  const int extents = rule.aim == Rule::Aim::kJam ? 3 : rule.aim == Rule::Aim::kBlock ? 2 : 1;
  return std::max(1, extents * extent + 2 * step);
}

Frame::Frame(Kind kind, const Problem& problem, bool is_upright)
    : kind_(kind),
      is_upright_(is_upright),
      rows_(is_upright ? problem.board.cols() : problem.board.rows()),
      cols_(is_upright ? problem.board.rows() : problem.board.cols()),
      reach_((kind > Kind::kBox ? 2 : 1) * diameter_of(problem.model.as_rule())) {}

Frame Frame::round(const Problem& problem) {
  return {problem.shape == Shape::kDiamond    ? Kind::kDiamond
          : problem.shape == Shape::kTriangle ? Kind::kTriangle
                                              : Kind::kBox,
          problem, false};
}

Frame Frame::along(const Problem& problem, bool is_upright) {
  const Rule rule = problem.model.as_rule();
  const bool joins_ends =
      rule.wrap > (is_upright ? Wrap::kColumns : Wrap::kNone) ||
      (rule.symmetry != KeptBy::kNone && (!is_upright || rule.symmetry != KeptBy::kMirror));
  return {joins_ends ? Kind::kFolded : Kind::kStrip, problem, is_upright};
}

int Frame::length() const {
  if (kind_ == Kind::kDiamond) return cols_ - cols_ % 2;
  return kind_ == Kind::kFolded ? (cols_ - 1) / 2 : cols_ - 1;
}

Frame::Depths Frame::depths(Place at) const {
  const auto [row, col] = is_upright_ ? Place{at.col, at.row} : at;
  const int last = cols_ - 1;
  if (is_strip()) {
    // The second half of a folded strip has lines of its own.
    const bool is_folded_back = kind_ == Kind::kFolded && 2 * col > last;
    const int depth = is_folded_back ? last - col : col;
    return {depth, length() - depth, is_folded_back ? row + 4 * kMaxSide : row, 0};
  }
  if (kind_ == Kind::kBox) return {row, last - col, rows_ - 1 - row, col};
  if (kind_ == Kind::kTriangle) return {col, last - row, row - col, 0};
  const int half = length() / 2;
  return {half + row + col - last, half + row - col, half - row - col + last, half - row + col};
}

Frame::Key Frame::key(Place at) const {
  const Depths all = depths(at);
  if (is_strip()) return {0, all[0], all[2]};
  const int side =
      static_cast<int>(std::min_element(all.begin(), all.begin() + sides()) - all.begin());
  return {side, all[modulo(side - 1, sides())], all[side]};
}

FramedBoard::FramedBoard(const Problem& problem, const Frame& its_frame) : frame(its_frame) {
  Problem ruled = problem;
  ruled.model = as_ruled(problem.model);
  const Incidence incidence(ruled);
  std::vector<std::tuple<Frame::Key, int, const Incidence::Site*>> sorted;
  for (const Incidence::Site& site : incidence.sites) {
    if (site.demand != Demand::kNone) sorted.emplace_back(frame.key(site.place), site.kind, &site);
  }
  std::ranges::sort(sorted);
  for (const auto& [first, worth] : incidence.orbits) items.push_back({first, worth});
  for (const auto& [key, kind, site] : sorted) {
    for (const int orbit : site->orbits)
      items[orbit].sites.push_back(static_cast<int>(sites.size()));
    sites.push_back({key, kind, site->demand, site->place});
    kinds = std::max(kinds, kind + 1);
  }
}

Family Family::named(const std::string& name, Model model) {
  for (const Shape shape : {Shape::kDiamond, Shape::kSquare, Shape::kTriangle}) {
    if (name == shape_name(shape)) return {shape, std::move(model)};
  }
  constexpr int kMostAcross = 40;
  std::string spelt = name;
  std::ranges::replace(spelt, 'n', 'N');
  std::ranges::replace(spelt, 'X', 'x');
  for (Family family{Shape::kRectangle, std::move(model), 1}; family.across <= kMostAcross;
       ++family.across) {
    for (const bool is_upright : {false, true}) {
      family.is_upright = is_upright;
      if (family.name() == spelt) return family;
    }
  }
  throw InputError(
      fmt::format("'{}' is not like 5xN or Nx5, with a side from 1 to {}", name, kMostAcross));
}

Problem Family::problem(int n) const {
  Problem made = !is_strip()  ? Problem::of_size(shape, n)
                 : is_upright ? Problem::rectangle(n, across)
                              : Problem::rectangle(across, n);
  made.model = model;
  return made;
}

Frame Family::frame(int n) const {
  return is_strip() ? Frame::along(problem(n), is_upright) : Frame::round(problem(n));
}

int Family::size_with(int length, int n, int period) const {
  const Frame first = frame(n);
  const int step = first.step(period);
  return n + period * std::max(0, (length - first.length() + step - 1) / step);
}

std::string Family::name() const {
  if (!is_strip()) return std::string(shape_name(shape));
  return is_upright ? fmt::format("Nx{}", across) : fmt::format("{}xN", across);
}

std::string Family::board_title() const {
  if (!is_strip()) return fmt::format("{}_n", shape_letter(shape));
  return is_upright ? fmt::format("n×{}", across) : fmt::format("{}×n", across);
}

std::shared_ptr<const FramedBoard> Boards::operator()(int n) {
  constexpr std::size_t kMostItems = 500'000;
  if (const auto found = kept_.find(n); found != kept_.end()) return found->second;
  if (items_ > kMostItems) {
    kept_.clear();
    items_ = 0;
  }
  const auto board = std::make_shared<const FramedBoard>(family_.problem(n), family_.frame(n));
  items_ += board->items.size();
  return kept_[n] = board;
}

}  // namespace dominomax::formulas
