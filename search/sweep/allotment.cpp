#include "search/sweep/allotment.hpp"

#include <algorithm>

#include "common/tuning.hpp"

namespace dominomax {
namespace {

static_assert(tuning::kMostInFittedTeam < Allotment::kAnyMember);

struct Kin {
  std::size_t slot = 0;
  std::vector<int> held;  ///< Of the sample, by each member.
  int size = 0;
  std::uint8_t member = Allotment::kAnyMember;
};

/// A brick of the last kStage anchors covers some points, and may leave those near it to be closed.
std::vector<Word> quiet_points(const Course& course, int until) {
  const Grid& grid = course.grid();
  std::vector<Word> quiet(course.words(), ~Word{0});
  const auto stir = [&](Brick brick) {
    for (const int offset : grid.shape(brick.kind)) {
      const int bit = brick.anchor + offset - until;
      if (bit >= 0 && bit < grid.span()) quiet[bit / kWordBits] &= ~(Word{1} << bit % kWordBits);
    }
  };
  for (int anchor = until - kStage; anchor < until; ++anchor) {
    for (int kind = 0; kind < grid.kinds(); ++kind) {
      if (!grid.usable({anchor, kind})) continue;
      stir({anchor, kind});
      for (const int offset : grid.shape(kind)) {
        grid.for_bricks_on(anchor + offset, [&](Brick near) {
          if (near.anchor > anchor) stir(near);
        });
      }
    }
  }
  return quiet;
}

/// Kin stay where most of them are, while that member has room. The clearest cases go first.
void place(std::vector<Kin>& all, int members, double mean) {
  std::vector<double> loads(members);
  const auto give = [&](Kin& kin, std::size_t member, double room) {
    if (kin.member != Allotment::kAnyMember || loads[member] + kin.size > room) return;
    kin.member = static_cast<std::uint8_t>(member);
    loads[member] += kin.size;
  };
  std::ranges::stable_sort(all, std::greater{}, [](const Kin& kin) {
    return std::ranges::max(kin.held) / (kin.size + 1.0);
  });
  for (Kin& kin : all) give(kin, std::ranges::max_element(kin.held) - kin.held.begin(), mean);
  std::ranges::stable_sort(all, std::greater{}, &Kin::size);
  for (Kin& kin : all)
    give(kin, std::ranges::min_element(loads) - loads.begin(), tuning::kMostLoad * mean);
}

}  // namespace

Allotment::Allotment(const Course& course, const Layer& sample, int members)
    : members_(members),
      until_((sample.position / kStage + 1) * kStage),
      quiet_(quiet_points(course, until_)),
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
      ++all[index[slot]].held[sample.link(i)];
      ++all[index[slot]].size;
    }
  });
  place(all, members, static_cast<double>(sample.size()) / members);
  for (std::size_t slot = 0; slot < slots_.size(); ++slot)
    slots_[slot] = static_cast<std::uint8_t>(slot % members);
  for (const Kin& kin : all) slots_[kin.slot] = kin.member;
}

}  // namespace dominomax
