#include "partition/storage/tally.hpp"

#include <algorithm>

#include "search/parts/burnside.hpp"

namespace dominomax {

bool Tally::complete() const {
  return std::ranges::all_of(kept, [](const auto& entry) { return entry.second.has_value(); });
}

void Tally::leave_out_bans() {
  const Packing found = work.peeling(maximum).banned_among(work.dominoes());
  Packing& all = banned.emplace();
  for (const Symmetry& motion : symmetries_of(work.dominoes()))
    std::ranges::transform(found, std::back_inserter(all), motion);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  const Effort effort = work.effort();
  work = PartLedger(without(work.dominoes(), all));
  work.effort() = effort;
}

Tallies::Tallies(const Board& board, const Packing& best)
    : layout_(Layout::of(board.dominoes())), group_(symmetries_of(board)) {
  for (const Packing& part : layout_.parts) {
    const auto inside = [&](const Domino& domino) {
      return std::ranges::binary_search(part, domino);
    };
    parts_.push_back(
        {static_cast<int>(std::ranges::count_if(best, inside)), {}, PartLedger(part), {}});
  }
  for (const Symmetry& motion : group_) {
    kept_by(motion, layout_, [&](int part, int code) {
      parts_[part].kept[code];
      return Big();
    });
  }
}

void Tallies::recover(const Board& board) {
  const Tallies fresh(board, {});
  layout_ = fresh.layout_;
  group_ = fresh.group_;
  const auto same_motions = [](const Tally& a, const Tally& b) {
    return std::ranges::equal(a.kept, b.kept,
                              [](const auto& x, const auto& y) { return x.first == y.first; });
  };
  if (!std::ranges::equal(parts_, fresh.parts_, same_motions))
    throw std::runtime_error("its counts do not fit its board");
  for (std::size_t i = 0; i < parts_.size(); ++i)
    parts_[i].work.recover(without(layout_.parts[i], parts_[i].banned.value_or(Packing{})));
}

bool Tallies::complete() const { return std::ranges::all_of(parts_, &Tally::complete); }

std::optional<Count> Tallies::count() const {
  if (!complete()) return std::nullopt;
  const KeptCount kept = [&](int part, int code) {
    return parts_[part].kept.at(code).value_or(Big());
  };
  return Count{kept_by({}, layout_, kept).decimal(), orbits_under(group_, layout_, kept).decimal()};
}

}  // namespace dominomax
