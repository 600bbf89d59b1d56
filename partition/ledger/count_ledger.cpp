#include "partition/ledger/count_ledger.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/clock.hpp"
#include "common/geometry/burnside.hpp"
#include "common/invariant.hpp"
#include "diamond/specialist.hpp"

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

void PartCount::enter(int motion, Patched patched) {
  kept.at(motion) = std::move(patched.count);
  records.value[motion] = {{}, std::move(patched.prices), std::move(patched.patching)};
  paused.value.erase(motion);
  if (motion == 0) work.drop_sweeps();
}

void PartCount::end_sweep() {
  const std::vector<Symmetry> left = motions_left();
  const auto motion = all() ? std::ranges::find_if(left, &Symmetry::half_turn) : left.begin();
  invariant(motion != left.end(), "a sweep counts for a motion that is left");
  const SweepLedger& sweep = work.sweeps().at(maximum);
  kept.at(motion->code()) = sweep.count();
  records.value[motion->code()] = {sweep};
  paused.value.erase(motion->code());
  work.drop_sweeps();
}

std::vector<Symmetry> PartCount::motions_left() const {
  std::vector<Symmetry> left;
  for (const auto& [code, count] : kept) {
    if (!count) left.push_back(Symmetry::coded(code, box[0], box[1]));
  }
  return left;
}

void PartCount::count_if_plain() {
  if (all() || work.instance().is_regular()) return;
  const bool is_reached = maximum >= work.instance().least_worth && maximum <= work.upper();
  if (!is_reached || work.placements().empty()) {
    const Grid grid = work.pricing().grid();
    enter(0, {is_reached && maximum == 0 ? 1 : 0,
              work.pricing().prices(grid).in_row_order(grid),
              {maximum, 0, {}}});
  }
}

void PartCount::leave_out_bans() {
  const Packing found = banned_by(work.peeling(maximum), work.placements());
  const Packing& all = banned.emplace(images_of(found, symmetries_of(work.placements())));
  if (!all.empty()) rims.value = work.peeling(maximum).rounds;
  const Effort effort = work.effort();
  const Packing left = without(work.placements(), all);
  work = PartLedger(compile(left), left);
  work.effort() = effort;
}

std::vector<std::string> PartCount::mend(const IsWhole& is_whole) {
  std::vector<std::string> lost = work.mend(is_whole);
  // The half turn's sweep is the later one. A part has one at a time, so it goes with the first.
  bool is_reopened = false;
  for (auto& [motion, term] : records.value) {
    if (!term.sweep) continue;
    std::ranges::move(term.sweep->mend(is_whole), std::back_inserter(lost));
    if (term.sweep->complete() && !is_reopened) continue;
    kept.at(motion).reset();
    if (!std::exchange(is_reopened, true)) work.sweep(maximum, {}) = *term.sweep;
  }
  std::erase_if(records.value, [&](const auto& entry) { return !kept.at(entry.first); });
  return lost;
}

std::vector<std::string> PartCount::files() const {
  std::vector<std::string> names = work.files();
  for (const auto& [motion, term] : records.value) {
    if (term.sweep) std::ranges::move(term.sweep->files(), std::back_inserter(names));
  }
  for (const auto& [motion, file] : paused.value) names.push_back(file);
  return names;
}

std::optional<CountProof> PartCount::proof(const Placement& first) const {
  CountProof proof{first, rims.value, banned.value_or(Packing{}), {}};
  if (records.value.size() < kept.size() || proof.rims.empty() != proof.banned.empty())
    return std::nullopt;
  const Pricing& pricing = work.pricing();
  const Grid grid = pricing.grid();
  proof.scale = grid.scale();
  for (const auto& [motion, term] : records.value) {
    const Counting counting = motion == 0 ? Counting::kAll : Counting::kHalfTurned;
    if (term.sweep) {
      proof.terms.push_back({motion,
                             pricing.prices(grid).in_row_order(grid),
                             refutation_of(*term.sweep, pricing, counting),
                             {}});
    } else {
      proof.terms.push_back({motion, term.prices, {}, term.patching});
    }
  }
  return proof;
}

CountLedger::CountLedger(const Problem& problem, const Packing& best, int worth, CountMethod method)
    : method_(method) {
  if (problem.model.rule) {
    classes_ = motion_classes(problem);
    for (const MotionClass& each : classes_) {
      auto [instance, placements, factor] = compile(problem, each.motion);
      const int maximum = worth == kNoWorth || worth % factor != 0 ? kNoWorth : worth / factor;
      parts_.push_back({maximum,
                        Packing{},
                        PartLedger(std::move(instance), std::move(placements)),
                        {{0, std::nullopt}}});
    }
    return;
  }
  layout_ = Layout::of(problem.placements());
  group_ = symmetries_of(problem);
  for (const Packing& part : layout_.parts)
    parts_.push_back(
        {count_within(best, part), {}, PartLedger(compile(part), part), {}, box_of(part)});
  for (const Symmetry& motion : group_) {
    kept_by(motion, layout_, [&](int part, int code) {
      parts_[part].kept[code];
      return Big();
    });
  }
}

void CountLedger::recover(const Problem& problem) {
  if (method_.order > Order::kAcross) throw std::runtime_error("its order is unknown");
  const CountLedger fresh(problem, {}, 0, {});
  layout_ = fresh.layout_;
  group_ = fresh.group_;
  classes_ = fresh.classes_;
  const auto same_motions = [](const PartCount& a, const PartCount& b) {
    return std::ranges::equal(a.kept, b.kept,
                              [](const auto& x, const auto& y) { return x.first == y.first; });
  };
  if (!std::ranges::equal(parts_, fresh.parts_, same_motions))
    throw std::runtime_error("its counts do not fit its board");
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    parts_[i].box = fresh.parts_[i].box;
    if (!std::ranges::all_of(parts_[i].files(), stays_inside))
      throw std::runtime_error("it names a file outside its directory");
    for (auto& [motion, term] : parts_[i].records.value) {
      if (term.sweep) term.sweep->recover();
      const bool may_sweep = motion == 0 || Symmetry::coded(motion, {}, {}).half_turn();
      if (!parts_[i].kept.contains(motion) ||
          (term.sweep && !(may_sweep && term.sweep->complete())))
        throw std::runtime_error("its counts do not fit their proofs");
    }
    const PartLedger& whole = fresh.parts_[i].work;
    const Packing left = without(whole.placements(), parts_[i].banned.value_or(Packing{}));
    parts_[i].work.recover(problem.model.rule ? whole.instance() : compile(left), left);
  }
}

void CountLedger::adopt_if_fitting(const CountMethod& method) {
  const auto fits = [&](const PartCount& part_count) {
    const PartLedger& work = part_count.work;
    return !part_count.all() && (method.outline || part_count.banned.value_or(Packing{}).empty()) &&
           (work.priced() < Priced::kInOrder ||
            method.order.value_or(work.pricing().order) == work.pricing().order);
  };
  if (method_ == CountMethod{} && method.rules == method_.rules &&
      std::ranges::all_of(parts_, fits))
    method_ = method;
}

double CountLedger::core_seconds() const {
  double sum = 0;
  for (const PartCount& part_count : parts_) sum += part_count.work.effort().core_seconds;
  return sum;
}

bool CountLedger::complete() const { return std::ranges::all_of(parts_, &PartCount::complete); }

std::optional<std::vector<CountProof>> CountLedger::proof() const {
  if (!complete()) return std::nullopt;
  std::vector<CountProof> all;
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    std::optional<CountProof> one =
        parts_[i].proof(classes_.empty() ? layout_.parts[i].front() : Placement{});
    if (!one) return std::nullopt;
    if (!classes_.empty()) one->motion = classes_[i].motion;
    all.push_back(std::move(*one));
  }
  return all;
}

std::optional<Count> CountLedger::count() const {
  if (!complete()) return std::nullopt;
  const KeptCount kept = [&](int part, int code) {
    return parts_[part].kept.at(code).value_or(Big());
  };
  Count::Run run = method_.described();
  run.core_hours = core_seconds() / kSecondsInHour;
  for (const PartCount& part_count : parts_) run.states += part_count.work.effort().states;
  if (classes_.empty())
    return Count{
        kept_by({}, layout_, kept).str(), orbits_under(group_, layout_, kept).str(), {run}};
  Big sum;
  int motions = 0;
  for (int part = 0; const MotionClass& each : classes_) {
    sum += kept(part++, 0) * each.size;
    motions += each.size;
  }
  invariant(sum % motions == 0, "the motions keep a whole number of orbits");
  return Count{kept(0, 0).str(), (sum / motions).str(), {run}};
}

}  // namespace dominomax
