#include "search/sweep/clue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include "common/tuning.hpp"
#include "search/parallel.hpp"

namespace dominomax {
namespace {

// A tag's low bits are a shift register, in which a one marks where the print begins. Its high bits
// say by how many steps the early waste is below the slack.
constexpr int kPrintBits = 25;
constexpr std::uint32_t kEmptyPrint = 1U << kPrintBits;
constexpr int kWasteShift = kPrintBits + 1;
constexpr Cost kWasteSteps = (1 << (32 - kWasteShift)) - 1;

/// Every sweep stops there, whatever the lengths of its stages.
int next_stop_after(int position) { return (position / kStage + 1) * kStage; }

/// Where a sweep takes its prints. Each clue that it has moves them on.
Clue positions_of(const SweepSetup& setup) {
  const int spacing = next_stop_after(setup.grid().size() / kPrintBits);
  return {.first = kStage + static_cast<int>(setup.clues().size()) * kStage % spacing,
          .spacing = spacing};
}

std::optional<int> bit_at(const Clue& clue, int position) {
  const int ahead = position - clue.first;
  if (ahead < 0 || ahead % clue.spacing != 0 || ahead / clue.spacing >= kWordBits)
    return std::nullopt;
  return ahead / clue.spacing;
}

std::uint32_t hash_bit(std::span<const Word> frontier, std::size_t salt) {
  return top_bits(hash_of(std::array<Word, 2>{hash_of(frontier), salt}), 1);
}

}  // namespace

void add_to_prints(const SweepSetup& setup, Layer& states) {
  const bool prints = bit_at(positions_of(setup), states.position).has_value();
  // Here all early waste has been charged.
  const bool is_past_middle = states.position == next_stop_after(setup.grid().size() / 2);
  for (std::size_t i = 0; (prints || is_past_middle) && i < states.size(); ++i) {
    std::uint32_t print = states.tag(i) % (2 * kEmptyPrint);
    std::uint32_t steps = states.tag(i) >> kWasteShift;
    if (prints)
      print = (print == 0 ? kEmptyPrint : print) >> 1U |
              hash_bit(states.frontier(i), setup.clues().size()) << kPrintBits;
    if (is_past_middle)
      steps =
          kWasteSteps * std::max<Cost>(0, setup.slack() - states.waste(i)) / (setup.slack() + 1);
    states.set_tag(i, steps << kWasteShift | print);
  }
}

Clue clue_of(const SweepSetup& setup, const Layer& last) {
  const std::uint32_t print = last.tag(0) % (2 * kEmptyPrint);
  const int unused = std::countr_zero(print | kEmptyPrint);
  Clue clue = positions_of(setup);
  // The print is of the last positions, even if the first have been lost.
  const int positions = (setup.grid().size() - clue.first + clue.spacing - 1) / clue.spacing;
  clue.first += (positions - (kPrintBits - unused)) * clue.spacing;
  clue.print = print >> (unused + 1);
  const Cost spared = (last.tag(0) >> kWasteShift) * setup.slack() / kWasteSteps;
  clue.early_waste = std::min<Cost>(last.waste(0), setup.slack() - spared);
  return clue;
}

void drop_misfits(const SweepSetup& setup, std::span<const Clue> clues, const Layer& layer,
                  Margins& margins) {
  for (std::size_t salt = 0; salt < clues.size(); ++salt) {
    const std::optional<int> bit = bit_at(clues[salt], layer.position);
    if (!bit || layer.position >= setup.grid().size()) continue;
    if (margins.empty()) margins = initial_margins(setup, layer);
    for_each_run(layer.size(), tuning.grain, [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < end; ++i) {
        if (hash_bit(layer.frontier(i), salt) != (clues[salt].print >> *bit & 1U)) margins[i] = -1;
      }
    });
  }
}

}  // namespace dominomax
