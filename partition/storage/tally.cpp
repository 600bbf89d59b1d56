#include "partition/storage/tally.hpp"

#include <algorithm>

#include "search/parts/burnside.hpp"

namespace dominomax {

Count::Run CountMethod::described() const {
  constexpr std::array kOrders{"narrowest", "rows", "diagonals", "across"};
  Count::Run run{order ? kOrders.at(static_cast<std::size_t>(*order)) : "trial", {}};
  for (const auto& [used, name] :
       {std::pair(outline, "outline"), std::pair(patchwork, "patchwork"),
        std::pair(rules.slack, "slack"), std::pair(rules.merging, "merging"),
        std::pair(rules.closing, "closing"), std::pair(rules.repricing, "repricing"),
        std::pair(rules.exclusion, "exclusion")}) {
    if (!used) run.without.emplace_back(name);
  }
  return run;
}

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

Tallies::Tallies(const Board& board, const Packing& best, CountMethod method)
    : layout_(Layout::of(board.dominoes())), group_(symmetries_of(board)), method_(method) {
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
  if (method_.order > Order::kAcross) throw std::runtime_error("its order is unknown");
  const Tallies fresh(board, {}, {});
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

void Tallies::adopt_if_fitting(const CountMethod& method) {
  const auto fits = [&](const Tally& tally) {
    const PartLedger& work = tally.work;
    return !tally.kept.at(0) && (method.outline || tally.banned.value_or(Packing{}).empty()) &&
           (work.priced() == Priced::kNot ||
            method.order.value_or(work.pricing().order) == work.pricing().order);
  };
  if (method_ == CountMethod{} && method.rules == Rules{} && std::ranges::all_of(parts_, fits))
    method_ = method;
}

double Tallies::core_seconds() const {
  double sum = 0;
  for (const Tally& tally : parts_) sum += tally.work.effort().core_seconds;
  return sum;
}

bool Tallies::complete() const { return std::ranges::all_of(parts_, &Tally::complete); }

std::optional<Count> Tallies::count() const {
  if (!complete()) return std::nullopt;
  const KeptCount kept = [&](int part, int code) {
    return parts_[part].kept.at(code).value_or(Big());
  };
  Count::Run run = method_.described();
  run.core_hours = core_seconds() / 3600;
  for (const Tally& tally : parts_) run.states += tally.work.effort().states;
  return Count{
      kept_by({}, layout_, kept).decimal(), orbits_under(group_, layout_, kept).decimal(), {run}};
}

}  // namespace dominomax
