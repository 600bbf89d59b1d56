#include "partition/coordinator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/text.hpp"

namespace dominomax {
namespace {

/// How long recalled ranks have to save. mpirun kills them one second after a SIGTERM.
constexpr double kGraceAfterSignal = 0.7;
/// Otherwise there is no such haste. This is the longest margin that a job script leaves.
constexpr double kGraceSeconds = 120;
/// Boards that a stopped run never came to have nothing to lose, and get this long in all.
constexpr double kSecondsForUnreached = 0.3;
/// How long a rank stays idle before it runs a finder instead.
constexpr double kSpareAfterSeconds = 0.1;
/// A team is formed anew only if that adds one rank in this many.
constexpr std::size_t kLeastGain = 4;
constexpr double kSaveSeconds = 1;
constexpr double kProgressSeconds = 0.25;
/// However large the run, no chore takes more than one part in this many of rank 0's time.
constexpr double kChoreOdds = 20;

std::string activity_of(const Assignment& assignment, const Strand& strand, const Heartbeat& beat,
                        const std::map<int, int>& positions) {
  if (const auto* peel = std::get_if<PeelTask>(&assignment.task))
    return fmt::format("peeling, round {}, {:.0f}%", peel->peeling.rounds.size() + 1,
                       100 * beat.share);
  if (const auto* sweep = std::get_if<SweepTask>(&assignment.task))
    return fmt::format("{:.0f}% {}", 100 * strand.part().share_swept(sweep->target, positions),
                       sweep->counting ? "counted" : "swept");
  if (assignment.is<SymmetryTask>()) return "counting symmetric packings";
  if (assignment.is<PatchTask>()) return "joining patches";
  return assignment.is<FindTask>() ? "seeking packings" : "pricing";
}

}  // namespace

Coordinator::Coordinator(Plan plan, Post& post, Observer& observer)
    : plan_(std::move(plan)),
      observer_(&observer),
      post_(&post),
      roster_(post),
      next_save_(std::min(kSaveSeconds, plan_.checkpoint_seconds / 4)) {
  if (plan_.save) lock_.emplace(plan_.directory);
  for (const Plan::Entry& entry : plan_.boards)
    campaigns_.emplace_back(plan_, entry, lock_ ? &*lock_ : nullptr, observer);
  for (std::size_t i = 0; i < campaigns_.size(); ++i) {
    if (const auto smaller = plan_.boards[i].smaller)
      campaigns_[i].learn_from(campaigns_[*smaller]);
  }
}

void Coordinator::receive(Letter letter) {
  if (const auto* hello = std::get_if<Hello>(&letter.message)) {
    if (roster_.greet(letter.from, *hello)) roster_.describe(*observer_);
  } else if (auto* report = std::get_if<Report>(&letter.message)) {
    if (std::optional<Held> held = roster_.take(letter.from, std::move(*report)))
      take(std::move(*held));
  } else if (const auto* beat = std::get_if<Heartbeat>(&letter.message)) {
    if (roster_.hear(letter.from, *beat)) note_movement();
  } else if (const auto* interrupted = std::get_if<Interrupted>(&letter.message)) {
    stop(interrupted->urgent ? Stop::kSignal : Stop::kWarning);
  }
}

void Coordinator::note_movement() {
  since_movement_ = {};
  if (lock_) lock_->note_movement();
}

void Coordinator::note_lost_ranks() {
  for (const LostRank& lost : post_->lost()) {
    if (!lost_.insert(lost.rank).second) continue;
    observer_->warn(fmt::format("{}. The run ends, and its last checkpoint stands", lost.cause));
    stop(Stop::kWarning);
  }
}

void Coordinator::take(Held held) {
  if (!held.assignment.spare) note_movement();
  Report report = std::move(held.report).value_or(Report{});
  costs_ += report.costs;
  if (report.peak.states > peak_.states) peak_ = report.peak;
  Campaign& campaign = campaigns_[held.campaign];
  // A moot task may fail because its files are gone.
  if (report.outcome == Report::Outcome::kFailed && !campaign.is_moot(held.assignment))
    fail(report.error);
  try {
    if (!campaign.take(held.assignment, std::move(report))) return;
  } catch (const std::runtime_error& error) {
    return fail(error.what());
  }
  for (const auto& [lease, other] : roster_.leases()) {
    if (other.campaign == held.campaign && campaign.is_moot(other.assignment))
      roster_.recall(lease, false);
  }
}

void Coordinator::fail(const std::string& cause) {
  if (!failure_) failure_ = cause;
  stop(Stop::kFailure);
}

void Coordinator::stop(Stop cause) {
  if (cause == Stop::kNo) return;
  if (cause == Stop::kSignal) post_->hurry();
  const double at = clock_.seconds() + (cause == Stop::kSignal ? kGraceAfterSignal : kGraceSeconds);
  if (give_up_at_) {
    give_up_at_ = std::min(*give_up_at_, at);  // A signal cuts a longer wait short.
    return;
  }
  give_up_at_ = at;
  for (const auto& [lease, held] : roster_.leases()) roster_.recall(lease, plan_.save);
  next_save_ = 0;
}

std::optional<Held> Coordinator::choose(bool spare) {
  std::vector<std::pair<double, std::size_t>> open;
  for (std::size_t i = published_; i < campaigns_.size(); ++i) {
    if (!campaigns_[i].finished()) open.emplace_back(campaigns_[i].served(), i);
  }
  std::ranges::sort(open);
  for (const auto& [served, index] : open) {
    if (std::optional<Assignment> assignment = campaigns_[index].next(spare))
      return Held{index, std::move(*assignment)};
  }
  return std::nullopt;
}

void Coordinator::send(Held held) {
  const Pricing& pricing = campaigns_[held.campaign].strand_of(held.assignment).part().pricing();
  roster_.send(std::move(held), pricing);
}

/// Each task gets the ranks that it needs. Those left over join the sweeps that can use them.
void Coordinator::assign() {
  std::vector<Held> teams;
  while (std::optional<Held> held = roster_.idle() > 0 ? choose(false) : std::nullopt) {
    roster_.enlist(*held, std::max(1, held->assignment.ranks));
    if (held->assignment.ranks == 0) {
      send(std::move(*held));
    } else {
      teams.push_back(std::move(*held));
    }
  }
  for (; !teams.empty(); teams.pop_back()) {
    roster_.enlist(teams.back(), roster_.idle() / teams.size());
    send(std::move(teams.back()));
  }
  while (std::optional<Held> held =
             roster_.idle() > 0 && roster_.idle_seconds() > kSpareAfterSeconds ? choose(true)
                                                                               : std::nullopt) {
    roster_.enlist(*held, 1);
    send(std::move(*held));
  }
}

/// Returns whether a unit should wait for ranks that only fill time.
bool Coordinator::recall_spares() {
  if (std::ranges::none_of(campaigns_, &Campaign::has_waiting_unit)) return false;
  bool any = false;
  for (const auto& [lease, held] : roster_.leases()) {
    if (held.assignment.spare) roster_.recall(lease, false);
    any = any || held.assignment.spare;
  }
  return any;
}

void Coordinator::regroup() {
  std::size_t wanting = roster_.idle();
  for (const auto& [lease, held] : roster_.leases()) wanting += held.assignment.spare ? 1 : 0;
  for (const auto& [lease, held] : roster_.leases()) {
    if (held.assignment.is<SweepTask>() && kLeastGain * wanting >= held.ranks.size())
      roster_.regroup(lease);
  }
}

void Coordinator::tick() {
  const auto when_due = [&](double& next, double pause, const auto& chore) {
    if (clock_.seconds() < next) return;
    const Stopwatch watch;
    chore();
    next = clock_.seconds() + std::max(pause, kChoreOdds * watch.seconds());
  };
  note_lost_ranks();
  if (!give_up_at_ && roster_.complete() && !recall_spares()) {
    assign();
    when_due(next_regroup_, 0, [&] { regroup(); });
  }
  when_due(next_save_, std::min(kSaveSeconds, plan_.checkpoint_seconds / 4),
           [&] { save_new_work(); });
  if (!give_up_at_) publish(false);
  when_due(next_progress_, kProgressSeconds, [&] { observer_->progress(progress()); });
}

void Coordinator::save(Campaign& campaign, bool last) {
  try {
    const Stopwatch watch;
    campaign.save(last);
    ledger_seconds_ += watch.seconds();
  } catch (const std::exception& error) {
    fail(fmt::format("{}. The checkpoint before it is kept", error.what()));
  }
  try {
    if (last) campaign.require_sound();
  } catch (const std::runtime_error& error) {
    fail(error.what());
  }
}

void Coordinator::save_new_work() {
  for (Campaign& campaign : campaigns_) {
    if (campaign.reached()) save(campaign, campaign.finished());
  }
}

/// A board whose last save has failed is not given out: no proof stands behind it on disk.
void Coordinator::publish(bool all) {
  // Between boards, the caller gets a turn to see a signal or the time limit.
  for (const Stopwatch watch;
       published_ < campaigns_.size() && (all || watch.seconds() < kProgressSeconds);
       ++published_) {
    Campaign& campaign = campaigns_[published_];
    if (campaign.finished()) save(campaign, true);
    if (!all && (failure_ || !campaign.finished())) return;
    if (!campaign.finished() || campaign.saved()) observer_->result(campaign.result());
  }
}

Progress Coordinator::progress() const {
  Progress now{.active = {},
               .finished = static_cast<int>(std::ranges::count_if(campaigns_, &Campaign::finished)),
               .boards = static_cast<int>(campaigns_.size()),
               .states = costs_.states,
               .seconds_still = since_movement_.seconds()};
  // Each board shows its task of the latest kind, with the positions of that strand's units.
  std::map<std::size_t, const Held*> shown;
  std::map<const Strand*, std::map<int, int>> positions;
  for (const auto& [lease, held] : roster_.leases()) {
    const Held*& best = shown[held.campaign];
    if (best == nullptr || held.assignment.task.index() > best->assignment.task.index())
      best = &held;
    const Heartbeat beat = roster_.heartbeat(held);
    if (beat.states > 0)
      positions[&campaigns_[held.campaign].strand_of(held.assignment)][held.assignment.unit] =
          beat.position;
    now.states += beat.states;
  }
  for (const auto& [index, held] : shown) {
    const Ledger& ledger = campaigns_[index].ledger();
    const Strand& strand = campaigns_[index].strand_of(held->assignment);
    now.active.push_back(
        {ledger.problem().title(), ledger.lower(), ledger.upper(),
         activity_of(held->assignment, strand, roster_.heartbeat(*held), positions[&strand])});
  }
  return now;
}

bool Coordinator::over() const {
  const auto will_not_answer = [&](const auto& lease) {
    return std::ranges::any_of(lease.second.ranks, [&](int rank) { return lost_.contains(rank); });
  };
  if (give_up_at_)
    return std::ranges::all_of(roster_.leases(), will_not_answer) ||
           clock_.seconds() > *give_up_at_;
  return roster_.leases().empty() && published_ == campaigns_.size();
}

void Coordinator::note_costs() const {
  if (peak_.ranks > 1) {
    observer_->note(fmt::format(
        "the largest layer had {} states on {} ranks, and the fullest held {:.2f} times the mean; "
        "{:.1f} bytes were sent for each state, in {:.2f} s",
        peak_.states, peak_.ranks,
        static_cast<double>(peak_.fullest) * peak_.ranks / static_cast<double>(peak_.states),
        static_cast<double>(costs_.bytes_sent) /
            static_cast<double>(std::max<std::int64_t>(1, costs_.states)),
        costs_.team_seconds));
  }
  if (!plan_.save || costs_.seconds <= 1) return;
  observer_->note(fmt::format(
      "of {:.2f} s of the ranks' work, checkpoints took {:.2f} s and proofs {:.2f} s",
      costs_.seconds, costs_.state_file_seconds + ledger_seconds_, costs_.proof_seconds));
}

bool Coordinator::finish() {
  // We may be killed at any moment, so new work goes before a full round of results.
  save_new_work();
  const Stopwatch watch;
  for (Campaign& campaign : campaigns_) {
    if (campaign.reached() || watch.seconds() < kSecondsForUnreached) save(campaign, true);
  }
  publish(true);
  const auto late = std::ranges::count_if(roster_.leases(), [&](const auto& entry) {
    return entry.second.assignment.template is<SweepTask>() &&
           !campaigns_[entry.second.campaign].is_moot(entry.second.assignment);
  });
  if (plan_.save && late > 0)
    observer_->note(fmt::format("units not saved in time, and back at their checkpoint: {}", late));
  note_costs();
  if (failure_) throw std::runtime_error(*failure_);
  return std::ranges::all_of(campaigns_, &Campaign::finished);
}

}  // namespace dominomax
