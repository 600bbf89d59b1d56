#include "common/geometry/ruled_board.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/error.hpp"

namespace dominomax {
namespace {

std::vector<Place> each_once(std::vector<Place> places) {
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return places;
}

int within(int number, int period) {
  return period == 0 ? number : number - period * floor_of(number, period);
}

}  // namespace

Place Surface::wrapped(Place at) const {
  return {within(at.row, wrap == Wrap::kBoth ? board->rows() : 0),
          within(at.col, wrap == Wrap::kNone ? 0 : board->cols())};
}

std::vector<Place> Surface::cells_of(const Placement& placement) const {
  return places_near(placement, {}, true);
}

std::vector<Place> Surface::places_near(const Placement& placement, const std::vector<Place>& steps,
                                        bool with_cells) const {
  std::vector<Place> places;
  placement.for_each_cell([&](Place cell) {
    if (with_cells) places.push_back(wrapped(cell));
    for (const Place step : steps) {
      if (wrapped(cell + step) != wrapped(cell)) places.push_back(wrapped(cell + step));
    }
  });
  return each_once(std::move(places));
}

RuledBoard::RuledBoard(const Problem& problem)
    : Surface(problem), rule_(&problem.model.rule.value()) {
  if (rule_->aim == Rule::Aim::kBlock) singles_ = board->placements(rule_->forms_placed());
  const std::vector<Form> forms = rule_->forms();
  if (wrap == Wrap::kNone) {
    fitting_ = board->placements(forms);
    return;
  }
  board->for_each_place([&](Place at) {
    for (const Form form : forms) {
      const Placement placement{at.row, at.col, form};
      std::vector<Place> cells = cells_of(placement);
      if (std::ssize(cells) < form.cell_count() ||
          !std::ranges::all_of(cells, [&](Place cell) { return board->contains(cell); }))
        continue;
      const auto [first, is_new] =
          by_cells_.try_emplace({std::move(cells), form.number()}, placement);
      if (is_new) fitting_.push_back(placement);
      for (std::size_t kind = 0; rule_->file && kind < rule_->file->kinds.size(); ++kind) {
        if (sites_of(placement, kind) == sites_of(first->second, kind)) continue;
        throw InputError(fmt::format(
            "{} is too small to wrap: piece {} of the rule can lie on the same cells in two ways",
            problem.board_title(), form.number() + 1));
      }
    }
  });
}

std::optional<Placement> RuledBoard::piece_on(std::vector<Place> cells, int number) const {
  if (number < 0 || number > UINT8_MAX) return std::nullopt;
  if (wrap == Wrap::kNone) {
    const auto placement = Placement::of(cells, Touch::kFreely, static_cast<std::uint8_t>(number));
    return placement && std::ranges::binary_search(fitting_, *placement) ? placement : std::nullopt;
  }
  for (Place& cell : cells) cell = wrapped(cell);
  std::ranges::sort(cells);
  const auto found = by_cells_.find({std::move(cells), number});
  return found == by_cells_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Placement> RuledBoard::placement_on(std::vector<Place> cells, int number) const {
  if (rule_->aim != Rule::Aim::kBlock) return piece_on(std::move(cells), number);
  if (cells.size() != 1 || number != 0 || !board->contains(wrapped(cells.front())))
    return std::nullopt;
  return Placement::of({wrapped(cells.front())}, Touch::kFreely);
}

std::vector<Place> RuledBoard::sites_of(const Placement& placement, std::size_t kind) const {
  std::vector<Place> sites = rule_->file.value().pieces.at(placement.form.number()).sites.at(kind);
  for (Place& site : sites) site = wrapped(site + Place{placement.row, placement.col});
  return each_once(std::move(sites));
}

}  // namespace dominomax
