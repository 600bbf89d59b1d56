#include "partition/catalogue.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "common/geometry/compile.hpp"
#include "common/geometry/legality.hpp"
#include "common/geometry/motions.hpp"
#include "common/invariant.hpp"
#include "diamond/specialist.hpp"
#include "search/patchwork/allowance.hpp"

namespace dominomax {

namespace {

/// Without the placements that peeling shows to be in no maximum packing.
Packing peeled(const Packing& part, int maximum, std::size_t memory, const Meter& meter) {
  Peeling peeling{maximum, {}, {}};
  while (!peeling.over && peeling.rounds.size() < tuning.counting_rounds) {
    std::optional<RoundResult> round = peel(part, peeling, {memory}, meter);
    if (!round) break;
    invariant(!round->peeling.refuted, "peeling refutes no packing that exists");
    peeling = std::move(round->peeling);
  }
  return without(part, images_of(banned_by(peeling, part), symmetries_of(part)));
}

}  // namespace

std::optional<Catalogue> Catalogue::of(const Problem& problem, const Packing& best,
                                       const ListingSettings& settings, const Meter& meter) {
  Catalogue catalogue;
  catalogue.problem_ = problem;
  catalogue.maximum_ = problem.model.worth_of(best);
  if (problem.model.rule) {
    if (!faults_of(problem, best, 1).empty()) {
      catalogue.size_ = 0;
      return catalogue;
    }
    auto [instance, placements, factor] = compile(problem);
    if (placements.empty()) return catalogue;
    std::optional<Diagram> diagram =
        list_packings(instance, catalogue.maximum_ / factor, settings, meter);
    if (!diagram) return std::nullopt;
    catalogue.layout_ = Layout::whole(std::move(placements));
    catalogue.size_ = catalogue.diagrams_.emplace_back(std::move(*diagram)).size();
    return catalogue;
  }
  catalogue.layout_ = Layout::of(problem.placements());
  for (Packing& part : catalogue.layout_.parts) {
    const int maximum = count_within(best, part);
    if (suits_outline(part) && !PatchAllowance(compile(part).filling).is_sparse())
      part = peeled(part, maximum, settings.memory, meter);
    std::optional<Diagram> diagram = list_packings(compile(part), maximum, settings, meter);
    if (!diagram) return std::nullopt;
    catalogue.diagrams_.push_back(std::move(*diagram));
  }
  for (const PartCopy& copy : catalogue.layout_.copies)
    catalogue.size_ *= catalogue.diagrams_[copy.part].size();
  return catalogue;
}

// The number has a digit for each copy of a part.
Packing Catalogue::at(Big number) const {
  invariant(number < size_, "a packing's number is below the count");
  Packing packing;
  for (const PartCopy& copy : layout_.copies) {
    const Diagram& diagram = diagrams_[copy.part];
    Big digit;
    divide_qr(Big(number), diagram.size(), number, digit);
    const Selection chosen = diagram.at(std::move(digit));
    const Packing some = packing_of(chosen, layout_.parts[copy.part]);
    std::ranges::move(problem_.model.rule ? some : copy(some), std::back_inserter(packing));
  }
  packing = with_images(problem_, packing);
  verify(problem_, packing);
  invariant(problem_.model.worth_of(packing) == maximum_,
            "a catalogue holds only maximum packings");
  return packing;
}

std::optional<Cover> Catalogue::cover(const Meter& meter) const {
  const Board& board = problem_.board;
  Cover cover{size_, std::vector(board.rows(), std::vector<Big>(board.cols()))};
  const std::optional<RuledBoard> ruled =
      problem_.model.rule ? std::optional(RuledBoard(problem_)) : std::nullopt;
  const Motions group = ruled ? keeping_group(problem_) : Motions();
  for (int part = 0; const Diagram& diagram : diagrams_) {
    const std::optional<std::vector<Big>> uses = diagram.uses(meter);
    if (!uses) return std::nullopt;
    const Big elsewhere = size_ / diagram.size();
    for (const PartCopy& copy : layout_.copies) {
      for (std::size_t i = 0; copy.part == part && i < uses->size(); ++i) {
        const Big packings = (*uses)[i] * elsewhere;
        const Placement& own = layout_.parts[part][i];
        for (const Placement& each : ruled ? orbit_of(*ruled, group, own) : Packing{copy(own)}) {
          for (const Place cell : Surface(problem_).cells_of(each))
            cover.cells[cell.row][cell.col] += packings;
        }
      }
    }
    ++part;
  }
  return cover;
}

// It draws as many bits as the count has, and tries again if they make too large a number.
Big Sampler::draw() {
  invariant(count_ > 0, "there is a number to draw");
  std::vector<std::uint64_t> words = words_of(count_);
  const int unused = std::countl_zero(words.back());
  for (;;) {
    for (std::uint64_t& word : words) word = engine_();
    words.back() >>= unused;
    if (Big number = big_of(words); number < count_) return number;
  }
}

}  // namespace dominomax
