#include "partition/ledger/count_ledger.hpp"

#include <algorithm>

#include "common/clock.hpp"
#include "common/invariant.hpp"
#include "search/parts/burnside.hpp"

namespace dominomax {

Count::Run CountMethod::described() const {
  Count::Run run{order ? order_name(*order) : "trial", {}};
  for (const auto& [used, name] :
       {std::pair(outline, "outline"), std::pair(patchwork, "patchwork"),
        std::pair(rules.slack, "slack"), std::pair(rules.merging, "merging"),
        std::pair(rules.closing, "closing"), std::pair(rules.repricing, "repricing"),
        std::pair(rules.exclusion, "exclusion")}) {
    if (!used) run.without.emplace_back(name);
  }
  return run;
}

bool PartCount::complete() const {
  return std::ranges::all_of(kept, [](const auto& entry) { return entry.second.has_value(); });
}

void PartCount::set_all(Big count) {
  kept.at(0) = std::move(count);
  work.drop_sweeps();
}

Symmetry PartCount::next_motion() const {
  const auto next = std::ranges::find_if(kept, [](const auto& entry) { return !entry.second; });
  invariant(next != kept.end(), "a motion is left to count");
  return Symmetry::coded(next->first, box[0], box[1]);
}

void PartCount::leave_out_bans() {
  const Packing found = work.peeling(maximum).banned_among(work.placements());
  Packing& all = banned.emplace();
  for (const Symmetry& motion : symmetries_of(work.placements()))
    std::ranges::transform(found, std::back_inserter(all), motion);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  const Effort effort = work.effort();
  work = PartLedger(without(work.placements(), all));
  work.effort() = effort;
}

CountLedger::CountLedger(const Problem& problem, const Packing& best, CountMethod method)
    : layout_(Layout::of(problem.placements())), group_(symmetries_of(problem)), method_(method) {
  for (const Packing& part : layout_.parts) {
    const auto inside = [&](const Placement& placement) {
      return std::ranges::binary_search(part, placement);
    };
    parts_.push_back({static_cast<int>(std::ranges::count_if(best, inside)),
                      {},
                      PartLedger(part),
                      {},
                      box_of(part)});
  }
  for (const Symmetry& motion : group_) {
    kept_by(motion, layout_, [&](int part, int code) {
      parts_[part].kept[code];
      return Big();
    });
  }
}

void CountLedger::recover(const Problem& problem) {
  if (method_.order > Order::kAcross) throw std::runtime_error("its order is unknown");
  const CountLedger fresh(problem, {}, {});
  layout_ = fresh.layout_;
  group_ = fresh.group_;
  const auto same_motions = [](const PartCount& a, const PartCount& b) {
    return std::ranges::equal(a.kept, b.kept,
                              [](const auto& x, const auto& y) { return x.first == y.first; });
  };
  if (!std::ranges::equal(parts_, fresh.parts_, same_motions))
    throw std::runtime_error("its counts do not fit its board");
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    parts_[i].box = fresh.parts_[i].box;
    parts_[i].work.recover(without(layout_.parts[i], parts_[i].banned.value_or(Packing{})));
  }
}

void CountLedger::adopt_if_fitting(const CountMethod& method) {
  const auto fits = [&](const PartCount& part_count) {
    const PartLedger& work = part_count.work;
    return !part_count.all() && (method.outline || part_count.banned.value_or(Packing{}).empty()) &&
           (work.priced() < Priced::kInOrder ||
            method.order.value_or(work.pricing().order) == work.pricing().order);
  };
  if (method_ == CountMethod{} && method.rules == Rules{} && std::ranges::all_of(parts_, fits))
    method_ = method;
}

double CountLedger::core_seconds() const {
  double sum = 0;
  for (const PartCount& part_count : parts_) sum += part_count.work.effort().core_seconds;
  return sum;
}

bool CountLedger::complete() const { return std::ranges::all_of(parts_, &PartCount::complete); }

std::optional<Count> CountLedger::count() const {
  if (!complete()) return std::nullopt;
  const KeptCount kept = [&](int part, int code) {
    return parts_[part].kept.at(code).value_or(Big());
  };
  Count::Run run = method_.described();
  run.core_hours = core_seconds() / kSecondsInHour;
  for (const PartCount& part_count : parts_) run.states += part_count.work.effort().states;
  return Count{
      kept_by({}, layout_, kept).decimal(), orbits_under(group_, layout_, kept).decimal(), {run}};
}

}  // namespace dominomax
