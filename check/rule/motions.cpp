#include "check/rule/motions.hpp"

#include <algorithm>

namespace check {
namespace {

Affine fitted(const Rule& rule, Affine turn) {
  if (!rule.board.empty()) turn.shift = minus(corner_of(rule.board), corner_of(turn(rule.board)));
  return turn;
}

bool keeps_wrapping(const Rule& rule, const Affine& turn) {
  return rule.wrapped(turn(Cells{{rule.row_period, 0}, {0, rule.col_period}})) == Cells{{0, 0}};
}

/// The number of each piece's image, if the turn takes the pieces of the rule file to each other.
/// Each kind of site may be shifted as a whole, unless it is needed at the cells.
std::optional<std::vector<int>> numbers_under(const Rule& rule, const Affine& turn) {
  if (!rule.has_file) return std::vector{0};
  std::vector<Rule::Form> images = rule.forms;
  for (Rule::Form& image : images) {
    const Affine motion{turn.down, turn.right, minus({0, 0}, corner_of(turn(image.cells)))};
    image.cells = motion(image.cells);
    for (Cells& sites : image.sites) sites = motion(sites);
  }
  for (std::size_t kind = 0; kind < rule.demands.size(); ++kind) {
    Cells before;
    Cells after;
    for (std::size_t i = 0; i < images.size(); ++i) {
      before.merge(Cells(rule.forms[i].sites[kind]));
      after.merge(Cells(images[i].sites[kind]));
    }
    if (before.empty() || is_needed(rule.demands[kind])) continue;
    for (Rule::Form& image : images)
      image.sites[kind] = shifted(image.sites[kind], minus(corner_of(before), corner_of(after)));
  }
  std::vector<int> numbers;
  for (const Rule::Form& image : images) {
    const auto same = std::ranges::find_if(rule.forms, [&](const Rule::Form& form) {
      return form.cells == image.cells && form.worth == image.worth && form.sites == image.sites;
    });
    if (same == rule.forms.end() || std::ranges::count(numbers, same->number) > 0)
      return std::nullopt;
    numbers.push_back(same->number);
  }
  return numbers;
}

std::vector<Affine> generators_of(const Rule& rule) {
  const Affine mirror{{1, rule.has_hexagons ? 1 : 0}, {0, -1}};
  const Affine diagonal{{0, 1}, {1, 0}};
  const Affine half_turn{{-1, 0}, {0, -1}};
  const std::map<std::string, std::vector<Affine>> named{{"", {}},
                                                         {"mirror", {mirror}},
                                                         {"diagonal", {diagonal}},
                                                         {"half-turn", {half_turn}},
                                                         {"quarter-turn", {{{0, -1}, {1, 0}}}},
                                                         {"two-mirrors", {mirror, half_turn}},
                                                         {"two-diagonals", {diagonal, half_turn}},
                                                         {"all", rule.turns}};
  require(named.contains(rule.symmetry), "the symmetry is unknown");
  std::vector<Affine> generators;
  for (const Affine& turn : named.at(rule.symmetry)) {
    const bool keeps = std::ranges::count(rule.turns, turn) > 0 &&
                       fitted(rule, turn)(rule.board) == rule.board && keeps_wrapping(rule, turn);
    if (!keeps && rule.has_hexagons && rule.symmetry == "all") continue;
    require(keeps && numbers_under(rule, turn), "the board or the rule lacks the symmetry");
    generators.push_back(fitted(rule, turn));
  }
  return generators;
}

}  // namespace

Affine product(const Rule& rule, const Affine& first, const Affine& second) {
  const Affine turn{second.down, second.right};
  return {turn(first.down), turn(first.right), rule.wrapped(second(first.shift))};
}

Rule::Piece image_of(const Rule& rule, const Affine& motion, const Rule::Piece& piece) {
  return {rule.wrapped(motion(piece.first)),
          numbers_under(rule, {motion.down, motion.right}).value().at(piece.second)};
}

Motions keeping_group(const Rule& rule, const Affine& also) {
  std::vector<Affine> generators = generators_of(rule);
  generators.push_back(also);
  std::vector<Affine> found(1);
  Motions group{Affine{}};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Affine& each : generators) {
      if (const Affine next = product(rule, found[i], each); group.insert(next).second)
        found.push_back(next);
    }
  }
  return group;
}

Motions all_motions(const Rule& rule) {
  const Motions own = keeping_group(rule);
  Motions all{Affine{}};
  for (const Affine& turn : rule.board.empty() ? std::vector<Affine>() : rule.turns) {
    const Affine first = fitted(rule, turn);
    const auto fits = [&](const auto& entry) {
      return rule.fitting.contains(image_of(rule, first, entry.first));
    };
    if (!keeps_wrapping(rule, turn) || rule.wrapped(first(rule.board)) != rule.board ||
        !numbers_under(rule, turn) || !std::ranges::all_of(rule.fitting, fits))
      continue;
    const int cols = std::max(1, rule.col_period);
    for (int shift = 0; shift < std::max(1, rule.row_period) * cols; ++shift) {
      const Affine motion = product(rule, first, {.shift = {shift / cols, shift % cols}});
      Motions before;
      Motions after;
      for (const Affine& each : own) {
        before.insert(product(rule, each, motion));
        after.insert(product(rule, motion, each));
      }
      const auto stays = [&](const Rule::Piece& piece) {
        return rule.kept.contains(image_of(rule, motion, piece));
      };
      if (before == after && std::ranges::all_of(rule.kept, stays)) all.insert(motion);
    }
  }
  return all;
}

}  // namespace check
