#include "common/geometry/motions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "common/error.hpp"

namespace dominomax {
namespace {

Isometry product(const Surface& surface, const Isometry& first, const Isometry& second) {
  Isometry both = first.then(second);
  both.shift = surface.wrapped(both.shift);
  return both;
}

/// With the shift that brings the board's cells back to the first corner of their box.
Isometry fitted(Isometry turn, const std::vector<Place>& cells) {
  if (!cells.empty()) turn.shift = corner_of(cells) - corner_of(images_under(turn, cells));
  return turn;
}

/// Whether places that wrap onto one cell still do after the turn.
bool keeps_wrapping(const Surface& surface, const Isometry& turn) {
  const auto keeps = [&](Place period) { return surface.wrapped(turn(period)) == Place{}; };
  return (surface.wrap == Wrap::kNone || keeps({0, surface.board->cols()})) &&
         (surface.wrap != Wrap::kBoth || keeps({surface.board->rows(), 0}));
}

/// The number of each piece's image. Empty unless the turn takes the pieces of the rule file to
/// each other, with each kind of site shifted as a whole. One that is needed must move as the cells
/// do.
std::optional<std::vector<int>> numbers_under(const Rule& rule, const Isometry& turn) {
  if (!rule.file) return std::vector{0};
  const std::vector<RuleFile::Piece>& pieces = rule.file->pieces;
  std::vector<RuleFile::Piece> images = pieces;
  for (std::size_t kind = 0; kind < rule.file->kinds.size(); ++kind) {
    std::vector<Place> before;
    std::vector<Place> after;
    for (const Form piece : rule.pieces) {
      std::vector<Place>& sites = images[piece.number()].sites[kind];
      std::ranges::copy(sites, std::back_inserter(before));
      sites =
          images_under(turn, sites, corner_of(images_under(turn, Placement{0, 0, piece}.cells())));
      std::ranges::copy(sites, std::back_inserter(after));
    }
    if (before.empty() || is_needed(rule.file->kinds[kind].second)) continue;
    for (RuleFile::Piece& image : images)
      image.sites[kind] = images_under({}, image.sites[kind], corner_of(after) - corner_of(before));
  }
  std::vector<int> numbers;
  for (const Form piece : rule.pieces) {
    const std::vector<Place> cells = shape_under(turn, Placement{0, 0, piece}.cells());
    const auto same = std::ranges::find_if(rule.pieces, [&](Form other) {
      return pieces[other.number()] == images[piece.number()] &&
             Placement{0, 0, other}.cells() == cells;
    });
    if (same == rule.pieces.end()) return std::nullopt;
    numbers.push_back(same->number());
  }
  return numbers;
}

std::vector<Isometry> generators_of(const Rule& rule) {
  const Isometry mirror{{1, rule.lattice == Lattice::kHexagons ? 1 : 0}, {0, -1}};
  const Isometry diagonal{{0, 1}, {1, 0}};
  const Isometry half_turn{{-1, 0}, {0, -1}};
  switch (rule.symmetry) {
    using enum KeptBy;
    case kMirror:
      return {mirror};
    case kDiagonal:
      return {diagonal};
    case kHalfTurn:
      return {half_turn};
    case kQuarterTurn:
      return {{{0, -1}, {1, 0}}};
    case kTwoMirrors:
      return {mirror, half_turn};
    case kTwoDiagonals:
      return {diagonal, half_turn};
    case kAll:
      return turns_of(rule.lattice);
    case kNone:
      break;
  }
  return {};
}

std::optional<Placement> image_of(const RuledBoard& ruled, const Isometry& motion,
                                  const Placement& placement) {
  const int number = numbers_under(ruled.rule(), motion.turn()).value().at(placement.form.number());
  return ruled.placement_on(images_under(motion, placement.cells()), number);
}

/// Those that keep the board, where the pieces fit, what is kept, and the rule's own symmetry.
Motions all_motions(const Problem& problem) {
  const RuledBoard ruled(problem);
  const std::vector<Place> cells = problem.board.cells();
  const Motions own = keeping_group(problem);
  const auto keeps_the_rest = [&](const Isometry& motion) {
    const auto is_kept = [&](const Placement& each) {
      return std::ranges::binary_search(ruled.rule().kept, image_of(ruled, motion, each));
    };
    const auto is_own = [&](const Isometry& each) {
      return own.contains(product(ruled, motion.inverse().then(each), motion));
    };
    return std::ranges::all_of(ruled.rule().kept, is_kept) && std::ranges::all_of(own, is_own);
  };
  Motions motions{Isometry{}};
  for (const Isometry& turn :
       cells.empty() ? std::vector<Isometry>() : turns_of(ruled.rule().lattice)) {
    const Isometry first = fitted(turn, cells);
    const std::optional<std::vector<int>> numbers = numbers_under(ruled.rule(), turn);
    const auto stays = [&](Place cell) {
      return problem.board.contains(ruled.wrapped(first(cell)));
    };
    const auto fits = [&](const Placement& each) {
      return ruled
          .piece_on(images_under(first, each.cells()), numbers.value().at(each.form.number()))
          .has_value();
    };
    if (!numbers || !keeps_wrapping(ruled, turn) || !std::ranges::all_of(cells, stays) ||
        !std::ranges::all_of(ruled.fitting(), fits))
      continue;
    Board::rectangle(ruled.wrap == Wrap::kBoth ? problem.board.rows() : 1,
                     ruled.wrap == Wrap::kNone ? 1 : problem.board.cols())
        .for_each_place([&](Place shift) {
          if (const Isometry motion = product(ruled, first, {.shift = shift});
              keeps_the_rest(motion))
            motions.insert(motion);
        });
  }
  return motions;
}

}  // namespace

Motions keeping_group(const Problem& problem, const Isometry& also) {
  const Rule& rule = problem.model.rule.value();
  const Surface surface(problem);
  const std::vector<Place> cells = problem.board.cells();
  const std::string name = name_in(symmetry_names(), rule.symmetry);
  std::vector<Isometry> generators{also};
  for (const Isometry& turn : generators_of(rule)) {
    if (images_under(fitted(turn, cells), cells) != cells || !keeps_wrapping(surface, turn)) {
      // Few boards of hexagons have all twelve, so there `all` is all that the board has.
      if (rule.symmetry == KeptBy::kAll && rule.lattice == Lattice::kHexagons) continue;
      throw InputError(fmt::format("{}{} does not have the symmetry '{}'", problem.board_title(),
                                   rule.wrap == Wrap::kNone ? "" : ", as it wraps,", name));
    }
    if (!numbers_under(rule, turn))
      throw InputError(
          fmt::format("the rule '{}' does not have the symmetry '{}'", problem.model.name(), name));
    generators.push_back(fitted(turn, cells));
  }
  Motions group{Isometry{}};
  for (std::vector<Isometry> open(1); !open.empty();) {
    const Isometry from = open.back();
    open.pop_back();
    for (const Isometry& each : generators) {
      if (const Isometry next = product(surface, from, each); group.insert(next).second)
        open.push_back(next);
    }
  }
  return group;
}

Packing orbit_of(const RuledBoard& ruled, const Motions& group, const Placement& placement) {
  if (group.size() == 1) return {placement};
  std::set<Placement> orbit;
  for (const Isometry& motion : group) {
    const std::optional<Placement> image = image_of(ruled, motion, placement);
    if (!image) return {};
    orbit.insert(*image);
  }
  return {orbit.begin(), orbit.end()};
}

Packing with_images(const Problem& problem, const Packing& placements) {
  Packing all = placements;
  if (problem.model.rule && problem.model.rule->symmetry != KeptBy::kNone) {
    const RuledBoard ruled(problem);
    const Motions group = keeping_group(problem);
    for (const Placement& each : placements)
      std::ranges::copy(orbit_of(ruled, group, each), std::back_inserter(all));
  }
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

// A power of a motion that has the same order keeps the same packings, and a conjugate as many.
Canonical::Canonical(const Problem& problem) {
  if (problem.model.rule) {
    ruled_.emplace(problem);
    motions_ = all_motions(problem);
  } else {
    symmetries_ = symmetries_of(problem);
  }
}

Packing Canonical::operator()(const Packing& packing) const {
  std::set<Packing> images;
  const auto add = [&](const auto& move) {
    Packing image;
    std::ranges::transform(packing, std::back_inserter(image), move);
    std::ranges::sort(image);
    images.insert(std::move(image));
  };
  add(std::identity());
  std::ranges::for_each(symmetries_, add);
  for (const Isometry& motion : motions_)
    add([&](const Placement& each) { return image_of(ruled_.value(), motion, each).value(); });
  return *images.begin();
}

std::vector<MotionClass> motion_classes(const Problem& problem) {
  const Surface surface(problem);
  const Motions all = all_motions(problem);
  Motions left = all;
  std::vector<MotionClass> classes;
  for (Isometry next; !left.empty(); next = left.empty() ? next : *left.begin()) {
    std::vector<Isometry> powers{next};
    while (powers.back() != Isometry{}) powers.push_back(product(surface, powers.back(), next));
    const std::size_t before = left.size();
    for (std::size_t exponent = 1; exponent <= powers.size(); ++exponent) {
      if (std::gcd(exponent, powers.size()) != 1) continue;
      for (const Isometry& by : all)
        left.erase(product(surface, by.inverse().then(powers[exponent - 1]), by));
    }
    classes.push_back({next, static_cast<int>(before - left.size())});
  }
  return classes;
}

}  // namespace dominomax
