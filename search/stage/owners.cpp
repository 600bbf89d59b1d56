#include "search/stage/owners.hpp"

#include <algorithm>
#include <functional>

#include "common/tuning.hpp"

namespace dominomax {
namespace {

struct Kin {
  std::size_t slot = 0;
  std::vector<int> held;  ///< Of the sample, by each member.
  int size = 0;
  std::uint8_t member = Owners::kAnyMember;
};

/// A placement of the last kStage anchors covers some sites, and may leave those near it to be
/// closed.
std::vector<Word> quiet_sites(const SweepSetup& setup, int until) {
  const Grid& grid = setup.grid();
  std::vector<Word> quiet(setup.words(), ~Word{0});
  const auto stir = [&](Anchored placement) {
    for (const int offset : grid.offsets(placement.form)) {
      const int bit = placement.anchor + offset - until;
      if (bit >= 0 && bit < grid.span()) quiet[bit / kWordBits] &= ~(Word{1} << bit % kWordBits);
    }
  };
  for (const Anchored recent : grid.between(until - kStage, until)) {
    stir(recent);
    grid.for_each_site(recent, [&](int site) {
      if (!is_exclusive(grid.demand(site))) return;
      grid.for_placements_on(site, [&](Anchored other) {
        if (other.anchor > recent.anchor) stir(other);
      });
    });
  }
  return quiet;
}

/// Kin stay where most of them are, while that member has room. The clearest cases go first.
void place(std::vector<Kin>& all, int members, double mean) {
  std::vector<double> loads(members);
  const auto give = [&](Kin& kin, std::size_t member, double room) {
    if (kin.member != Owners::kAnyMember || loads[member] + kin.size > room) return;
    kin.member = static_cast<std::uint8_t>(member);
    loads[member] += kin.size;
  };
  std::ranges::stable_sort(all, std::greater{}, [](const Kin& kin) {
    return std::ranges::max(kin.held) / (kin.size + 1.0);
  });
  for (Kin& kin : all) give(kin, std::ranges::max_element(kin.held) - kin.held.begin(), mean);
  std::ranges::stable_sort(all, std::greater{}, &Kin::size);
  for (Kin& kin : all)
    give(kin, std::ranges::min_element(loads) - loads.begin(), tuning.most_load * mean);
}

}  // namespace

Owners::Owners(const SweepSetup& setup, const Layer& sample, int members)
    : members_(members),
      until_((sample.position / kStage + 1) * kStage),
      quiet_(quiet_sites(setup, until_)),
      slots_(std::size_t{1} << kSlotBits) {
  std::vector<Kin> all;
  std::vector<int> index(slots_.size(), -1);
  with_width(sample.words, [&](auto words) {
    for (std::size_t i = 0; i < sample.size(); ++i) {
      Bitboard<words()> frontier{};
      std::ranges::copy(sample.frontier(i), frontier.words.begin());
      const std::size_t slot = slot_of(frontier, sample.position);
      if (index[slot] < 0) {
        index[slot] = static_cast<int>(all.size());
        all.push_back({slot, std::vector<int>(members)});
      }
      ++all[index[slot]].held[sample.tag(i)];
      ++all[index[slot]].size;
    }
  });
  place(all, members, static_cast<double>(sample.size()) / members);
  for (std::size_t slot = 0; slot < slots_.size(); ++slot)
    slots_[slot] = static_cast<std::uint8_t>(slot % members);
  for (const Kin& kin : all) slots_[kin.slot] = kin.member;
}

}  // namespace dominomax
