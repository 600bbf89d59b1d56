#include "partition/coordinator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace dominomax {
namespace {

using Kind = Assignment::Kind;

/// How long recalled ranks have to save. mpirun kills them one second after a SIGTERM.
constexpr double kGraceAfterSignal = 0.7;
/// With no signal there is no such haste. A job script leaves at least 15 s before its wall time.
constexpr double kGraceSeconds = 10;
/// How long a rank waits for a split before it runs a finder instead.
constexpr double kSpareAfterSeconds = 0.1;
constexpr double kProgressSeconds = 0.25;

std::mt19937_64 fresh_generator() {
  std::random_device device;
  std::seed_seq seed{device(), device(), device(), device()};
  return std::mt19937_64(seed);
}

}  // namespace

Coordinator::Coordinator(Plan plan, Post& post, Observer& observer)
    : plan_(std::move(plan)),
      post_(&post),
      observer_(&observer),
      ranks_(post.ranks()),
      ids_(fresh_generator()) {
  if (plan_.save) lock_.emplace(plan_.directory);
  if (lock_ && lock_->uses_heartbeat())
    observer.note("this file system has no locks; a heartbeat guards the directory");
  for (const Plan::Entry& entry : plan_.boards) campaigns_.emplace_back(plan_, entry, observer);
  for (Campaign& campaign : campaigns_) {
    for (const Campaign& other : campaigns_) campaign.consider_stretching(other);
  }
  next_save_ = std::min(1.0, plan_.checkpoint_seconds / 4);
}

void Coordinator::receive(Letter letter) {
  std::optional<Held>& held = ranks_[letter.from].held;
  if (const auto* hello = std::get_if<Hello>(&letter.message)) greet(letter.from, *hello);
  if (auto* report = std::get_if<Report>(&letter.message)) take(letter.from, std::move(*report));
  if (const auto* beat = std::get_if<Heartbeat>(&letter.message); beat != nullptr && held)
    held->heartbeat = *beat;
  if (std::holds_alternative<Interrupted>(letter.message)) stop(Stop::kSignal);
}

void Coordinator::greet(int rank, const Hello& hello) {
  ranks_[rank].hello = hello;
  idle_.push_back(rank);
  if (++greeted_ < std::ssize(ranks_)) return;
  int threads = 0;
  for (const Rank& each : ranks_) threads += each.hello.threads;
  observer_->note(fmt::format("ranks: {}; threads: {}; rank 0 has {} threads on {} CPUs",
                              ranks_.size(), threads, ranks_[0].hello.threads,
                              ranks_[0].hello.cpus));
  const auto crowded = std::ranges::find_if(
      ranks_, [](const Rank& each) { return each.hello.threads > each.hello.cpus; });
  if (crowded != ranks_.end()) {
    observer_->warn(
        fmt::format("rank {} has {} threads but may use only {} CPUs. Use mpirun --bind-to none, "
                    "srun --cpus-per-task={}, or fewer --threads",
                    crowded - ranks_.begin(), crowded->hello.threads, crowded->hello.cpus,
                    crowded->hello.threads));
  }
}

void Coordinator::take(int rank, Report report) {
  const Held held = std::exchange(ranks_[rank].held, std::nullopt).value();
  --busy_;
  idle_.push_back(rank);
  ranks_[rank].since_report = {};
  states_ += report.states;
  spent_.tasks += report.seconds;
  spent_.states += report.state_file_seconds;
  spent_.proofs += report.proof_seconds;

  Campaign& campaign = campaigns_[held.campaign];
  // A moot task may fail because its files are gone.
  if (report.outcome == Report::Outcome::kFailed && !campaign.is_moot(held.assignment)) {
    fail(fmt::format("rank {}: {}", rank, report.error));
  }
  const std::pair before(campaign.ledger().lower(), campaign.ledger().upper());
  campaign.take(held.assignment, std::move(report), ranks_[rank].hello.threads);
  if (before == std::pair(campaign.ledger().lower(), campaign.ledger().upper())) return;
  for (int other = 0; other < std::ssize(ranks_); ++other) {
    const std::optional<Held>& theirs = ranks_[other].held;
    if (theirs && theirs->campaign == held.campaign && campaign.is_moot(theirs->assignment))
      recall(other, false);
  }
}

void Coordinator::fail(const std::string& cause) {
  if (!failure_) failure_ = cause;
  stop(Stop::kFailure);
}

void Coordinator::recall(int rank, bool save) {
  std::optional<Held>& held = ranks_[rank].held;
  if (held && !std::exchange(held->recalled, true)) post_->send(rank, Recall{held->lease, save});
}

void Coordinator::stop(Stop cause) {
  if (cause == Stop::kNo) return;
  const double at = clock_.seconds() + (cause == Stop::kSignal ? kGraceAfterSignal : kGraceSeconds);
  if (give_up_at_) {
    give_up_at_ = std::min(*give_up_at_, at);  // A signal cuts a longer wait short.
    return;
  }
  give_up_at_ = at;
  for (int rank = 0; rank < std::ssize(ranks_); ++rank) recall(rank, plan_.save);
  next_save_ = 0;
}

/// The unfinished board that has had the least time, so that a hard one starves no other.
Campaign* Coordinator::neediest(const std::vector<bool>& passed) {
  Campaign* best = nullptr;
  for (std::size_t i = 0; i < campaigns_.size(); ++i) {
    Campaign& campaign = campaigns_[i];
    if (passed[i] || campaign.finished()) continue;
    if (best == nullptr || campaign.served() < best->served()) best = &campaign;
  }
  return best;
}

/// Gives the longest-idle rank a task, if any board has one.
bool Coordinator::assign(std::optional<Assignment> (Campaign::*choose)()) {
  std::vector<bool> passed(campaigns_.size());
  while (Campaign* campaign = neediest(passed)) {
    const std::size_t index = campaign - campaigns_.data();
    passed[index] = true;
    const std::optional<Assignment> assignment = (campaign->*choose)();
    if (!assignment) continue;

    Task task = campaign->task_for(*assignment);
    const int rank = idle_.front();
    idle_.pop_front();
    ++busy_;
    const std::uint64_t lease = ids_();
    ranks_[rank].held = Held{lease, index, *assignment, {}};
    post_->send(rank, Lease{lease, campaign->ledger().pricing(), std::move(task)});
    return true;
  }
  return false;
}

/// Finds units for the ranks that have none: those that are idle, or only fill time.
void Coordinator::rebalance() {
  const bool waiting = std::ranges::any_of(campaigns_, &Campaign::has_waiting_unit);
  int wanting = static_cast<int>(idle_.size());
  std::vector<int> sweeping;
  for (int rank = 0; rank < std::ssize(ranks_); ++rank) {
    const std::optional<Held>& held = ranks_[rank].held;
    if (!held) continue;
    if (held->assignment.spare && waiting) recall(rank, false);
    if (held->assignment.spare) ++wanting;
    if (held->assignment.kind == Kind::kSweep) sweeping.push_back(rank);
  }
  if (waiting || wanting == 0 || sweeping.empty()) return;

  // Ask no more holders than needed. Those that have made the most states have the largest units.
  std::ranges::sort(sweeping, std::greater{},
                    [&](int rank) { return ranks_[rank].held->heartbeat.states; });
  sweeping.resize(std::min<std::size_t>(sweeping.size(), wanting));
  const int parts =
      1 + (wanting + static_cast<int>(sweeping.size()) - 1) / static_cast<int>(sweeping.size());
  for (const int rank : sweeping) {
    Held& held = *ranks_[rank].held;
    if (!std::exchange(held.split_asked, true)) post_->send(rank, Split{held.lease, parts});
  }
}

void Coordinator::tick() {
  if (lock_) lock_->beat();
  if (!give_up_at_) {
    while (!idle_.empty() && assign(&Campaign::next)) {
    }
    if (clock_.seconds() >= next_rebalance_) {
      const Stopwatch watch;
      rebalance();
      next_rebalance_ = clock_.seconds() + 20 * watch.seconds();
    }
    while (!idle_.empty() && ranks_[idle_.front()].since_report.seconds() > kSpareAfterSeconds &&
           assign(&Campaign::spare)) {
    }
  }
  if (clock_.seconds() >= next_save_) {
    const Stopwatch watch;
    save_new_work();
    // However large the ledgers grow, saving takes a twentieth of the coordinator's time at most.
    next_save_ = clock_.seconds() +
                 std::max(20 * watch.seconds(), std::min(1.0, plan_.checkpoint_seconds / 4));
  }
  publish(false);
  if (clock_.seconds() >= next_progress_) {
    const Stopwatch watch;
    observer_->progress(progress());
    next_progress_ = clock_.seconds() + std::max(kProgressSeconds, 50 * watch.seconds());
  }
}

void Coordinator::save(Campaign& campaign, bool last) {
  try {
    const Stopwatch watch;
    campaign.save(last);
    spent_.ledgers += watch.seconds();
  } catch (const std::exception& error) {
    fail(fmt::format("{}. The checkpoint before it is kept", error.what()));
  }
}

void Coordinator::save_new_work() {
  for (Campaign& campaign : campaigns_) {
    if (campaign.reached()) save(campaign, campaign.finished());
  }
}

void Coordinator::publish(bool all) {
  for (; published_ < campaigns_.size(); ++published_) {
    Campaign& campaign = campaigns_[published_];
    if (!all && campaign.finished() && !failure_) save(campaign, true);
    if (!all && (failure_ || !campaign.finished())) return;
    observer_->result(campaign.ledger().result(plan_.assume_paper));
  }
}

Progress Coordinator::progress() const {
  Progress now{.active = {},
               .finished = static_cast<int>(std::ranges::count_if(campaigns_, &Campaign::finished)),
               .boards = static_cast<int>(campaigns_.size()),
               .states = states_};
  std::map<std::size_t, std::map<int, int>> positions;
  for (const Rank& rank : ranks_) {
    if (!rank.held) continue;
    std::map<int, int>& units = positions[rank.held->campaign];
    if (rank.held->heartbeat.states > 0)
      units[rank.held->assignment.unit] = rank.held->heartbeat.position;
    now.states += rank.held->heartbeat.states;
  }
  for (const auto& [index, units] : positions) {
    const Ledger& ledger = campaigns_[index].ledger();
    now.active.push_back({ledger.problem().title(), ledger.lower(), ledger.upper(),
                          ledger.share_swept(campaigns_[index].target(), units)});
  }
  return now;
}

bool Coordinator::over() const {
  if (give_up_at_) return busy_ == 0 || clock_.seconds() > *give_up_at_;
  return busy_ == 0 && published_ == campaigns_.size();
}

bool Coordinator::finish() {
  // We may be killed at any moment, so new work goes before a full round of results.
  save_new_work();
  for (Campaign& campaign : campaigns_) save(campaign, true);
  publish(true);
  const auto late = std::ranges::count_if(ranks_, [&](const Rank& rank) {
    return rank.held && rank.held->assignment.kind == Kind::kSweep &&
           !campaigns_[rank.held->campaign].is_moot(rank.held->assignment);
  });
  if (plan_.save && late > 0)
    observer_->note(fmt::format("units not saved in time, and back at their checkpoint: {}", late));
  if (plan_.save && spent_.tasks > 1) {
    observer_->note(
        fmt::format("of {:.2f} s of the ranks' work, checkpoints took {:.2f} s and proofs {:.2f} s",
                    spent_.tasks, spent_.states + spent_.ledgers, spent_.proofs));
  }
  if (failure_) throw std::runtime_error(*failure_);
  return std::ranges::all_of(campaigns_, &Campaign::finished);
}

}  // namespace dominomax
