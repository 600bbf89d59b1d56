#include "partition/coordinator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "common/geometry/legality.hpp"
#include "diamond/specialist.hpp"
#include "partition/progress.hpp"
#include "partition/storage/proof_file.hpp"

namespace dominomax {
namespace {

std::uint64_t fresh_seed() {
  std::random_device device;
  return std::uniform_int_distribution<std::uint64_t>()(device);
}

/// Whether saved work was begun with another order, or with other rules, than the plan asks for.
bool comes_too_late(const Plan& plan, const Ledger& ledger) {
  const auto differs = [&](const char* flag) {
    const auto saved = ledger.settings().find(flag);
    return plan.settings.contains(flag) &&
           (saved == ledger.settings().end() || saved->second != plan.settings.at(flag));
  };
  return !plan.policy.count && ledger.effort().core_seconds > 0 &&
         (differs("order") || differs("without"));
}

/// What can be said of a board without opening it.
Result at_a_glance(const Problem& problem, Packing packing) {
  if (problem.model.rule) {
    Result result;
    result.problem = problem;
    result.has_packing = !packing.empty();
    result.packing = std::move(packing);
    result.upper = crude_bound(problem);
    return result;
  }
  if (problem.shape == Shape::kDiamond) {
    if (Packing papers = paper_packing(problem); papers.size() > packing.size())
      packing = std::move(papers);
  }
  verify(problem, packing);
  const Form cell(Form::bit(0, 0), problem.model.touch());
  Result result;
  result.problem = problem;
  result.paper = paper_bounds(problem);
  result.packing = std::move(packing);
  result.upper =
      sites_of(problem.board.placements({&cell, 1})).cell_count() / problem.model.form.site_count();
  return result;
}

}  // namespace

Coordinator::Coordinator(Plan plan, Mailbox& mailbox, Observer& observer)
    : plan_(std::move(plan)),
      mailbox_(&mailbox),
      observer_(&observer),
      save_seconds_(
          std::min(tuning.save_seconds, plan_.policy.checkpoint_seconds.value_or(INFINITY) / 4)),
      deadline_(plan_.seconds_left.value_or(INFINITY)),
      schedule_(plan_.policy, mailbox.transport().ranks(), fresh_seed(),
                [this](std::size_t board, const ProofFile& file) {
                  return is_whole(followed_[board].store.directory(), file);
                }),
      hellos_(mailbox.transport().ranks()),
      heartbeats_(hellos_.size()),
      next_save_(save_seconds_) {
  if (plan_.policy.save) lock_.emplace(plan_.directory);
  std::vector<std::size_t> entries(plan_.boards.size());
  std::iota(entries.begin(), entries.end(), 0);
  std::ranges::stable_sort(entries, {}, [&](std::size_t i) { return plan_.boards[i].problem.n; });
  const auto warn = [this](const std::string& text) { observer_->warn(text); };
  for (const std::size_t entry : entries) {
    const Problem& problem = plan_.boards[entry].problem;
    followed_.push_back(
        {entry, Needs(problem, plan_.policy.count),
         Store(board_directory(plan_.directory, problem), lock_ ? &*lock_ : nullptr, warn)});
  }
  if (!followed_.empty()) open_board(opened_++);
}

std::size_t Coordinator::ledger_bytes() const {
  std::size_t bytes = 0;
  for (const auto& entry : schedule_.boards()) bytes += followed_[entry.first].needs.ledger;
  return bytes;
}

bool Coordinator::may_open() const {
  if (opened_ == followed_.size()) return false;
  const Needs& next = followed_[opened_].needs;
  return schedule_.boards().empty() ||
         (next.least() <= plan_.memory &&
          ledger_bytes() + next.ledger <= plan_.memory / tuning.memory_odds);
}

bool Coordinator::open_next() try {
  open_board(opened_);
  ++opened_;
  return true;
} catch (const std::runtime_error&) {
  fail(std::current_exception());
  return false;
}

void Coordinator::open_board(std::size_t board) {
  Followed& followed = followed_[board];
  const Plan::Entry& entry = plan_.boards[followed.entry];
  require_memory_for(entry.problem, plan_.policy.count, plan_.memory);
  Ledger ledger = followed.store.open(entry.problem, plan_.policy.methods.reductions);
  if (!entry.start.empty()) ledger.offer(entry.start);
  if (Packing start =
          ledger.lower() < ledger.upper() ? neighbours_.fitting(entry.problem) : Packing{};
      !start.empty())
    ledger.offer(filled_up(start, entry.problem.placements()));
  if (comes_too_late(plan_, ledger)) {
    observer_->note(fmt::format(
        "{} was begun with another --order or --without. The saved work stands, so they "
        "apply only to new work; to repeat it all, use another --dir",
        entry.problem.title()));
  }
  const bool assumes_paper = entry.assumed_upper.has_value();
  // A result's settings are those of the last run that had anything to do with it.
  if (ledger.status(assumes_paper) == Status::kOpen || ledger.settings().empty())
    ledger.set_settings(plan_.settings);
  followed.bounds = {ledger.lower(), ledger.upper()};
  const BoardSchedule& added = schedule_.add_board(board, std::move(ledger), entry.assumed_upper);
  share_packing(board);
  // A board with no placements is counted as it is added, so this comes last.
  if (!followed.store.result_is_current(added.ledger(), assumes_paper))
    followed.checkpointed = followed.closed = -1;
}

void Coordinator::share_packing(std::size_t board) {
  if (board + 1 == followed_.size()) return;
  const Packing best = schedule_.boards().at(board).ledger().incumbent();
  neighbours_.note(problem_of(board), best);
  for (auto& [number, larger] : schedule_.boards()) {
    if (number <= board || larger.finished()) continue;
    if (!problem_of(number).model.rule && std::ssize(best) > larger.ledger().lower())
      schedule_.offer(number, neighbours_.fitting(problem_of(number)));
  }
}

void Coordinator::receive(Mailbox::Received received) {
  const int rank = received.from;
  if (const auto* hello = std::get_if<Hello>(&received.message)) {
    hellos_[rank] = *hello;
    schedule_.join(rank);
    if (std::ranges::count(hellos_, 0, &Hello::threads) == 0) describe_ranks(hellos_, *observer_);
  } else if (auto* report = std::get_if<Report>(&received.message)) {
    if (const auto ended = schedule_.take(rank, std::move(*report))) take(*ended);
  } else if (const auto* beat = std::get_if<Heartbeat>(&received.message)) {
    heartbeats_[rank] = *beat;
    if (!schedule_.lease_of(rank).spare) note_movement();
  } else if (const auto* interrupted = std::get_if<Interrupted>(&received.message)) {
    stop(interrupted->urgent ? Stop::kSignal : Stop::kWarning);
  }
}

void Coordinator::take(const Schedule::Ended& ended) {
  Store& store = followed_[ended.board].store;
  costs_ += ended.costs;
  if (!ended.spare) note_movement();
  store.track(ended.files);
  store.note_lost(ended.lost_proofs);
  if (ended.damage)
    observer_->warn(
        fmt::format("{}. Its states are being made anew from the proof", *ended.damage));
  if (ended.failure) fail(*ended.failure);
}

void Coordinator::note_movement() {
  since_movement_ = {};
  if (lock_) lock_->note_movement();
}

void Coordinator::fail(std::exception_ptr cause) {
  if (!failure_) failure_ = std::move(cause);
  stop(Stop::kFailure);
}

void Coordinator::stop(Stop cause) {
  if (cause == Stop::kNo) return;
  if (cause == Stop::kSignal) mailbox_->transport().hurry();
  const double at = clock_.seconds() +
                    (cause == Stop::kSignal ? tuning.grace_after_signal : tuning.grace_seconds);
  if (!give_up_at_) next_save_ = 0;
  give_up_at_ = std::min(give_up_at_.value_or(at), at);  // A signal cuts a longer wait short.
  schedule_.stop();
}

Assignment Coordinator::assignment_for(LeaseId id, const Lease& lease) {
  Followed& followed = followed_[lease.board];
  const PartLedger& part = *lease.goal->part;
  const bool patches = lease.task.is<PatchRequest>() || lease.task.is<CountRequest>();
  Assignment assignment{.lease = id,
                        .ranks = lease.ranks,
                        .directory = std::filesystem::absolute(followed.store.directory()),
                        .pricing = part.pricing(),
                        .request = lease.task.request,
                        .seconds_left = deadline_ - clock_.seconds(),
                        .board_bytes = ledger_bytes() + followed.needs.task +
                                       (patches ? followed.needs.patchwork : 0),
                        .windows = plan_.policy.methods.windows,
                        .swept = part.effort().sweep,
                        .stem = lease.task.is<SweepRequest>() ? followed.store.new_stem() : 0};
  std::ranges::copy_if(
      plan_.boards[followed.entry].optimum, std::back_inserter(assignment.known),
      [&](const Placement& each) { return std::ranges::binary_search(part.placements(), each); });
  return assignment;
}

void Coordinator::tell_ranks() {
  schedule_.expect_boards(may_open());
  for (const Instruction& instruction : schedule_.next()) {
    const Lease& lease = schedule_.leases().at(instruction.lease);
    if (instruction.kind != Instruction::Kind::kStart) {
      mailbox_->send(lease.ranks, instruction);
      continue;
    }
    for (const int rank : lease.ranks) heartbeats_[rank] = {};
    mailbox_->send(lease.ranks, assignment_for(instruction.lease, lease));
  }
}

void Coordinator::show_bounds() {
  for (const auto& [number, board] : schedule_.boards()) {
    const Ledger& ledger = board.ledger();
    const std::pair bounds(ledger.lower(), ledger.upper());
    if (std::exchange(followed_[number].bounds, bounds) == bounds) continue;
    observer_->bounds({ledger.problem().title(),
                       ledger.problem().model.range(ledger.lower(), ledger.upper()),
                       {}});
    share_packing(number);
  }
}

void Coordinator::attend() {
  const auto when_due = [&](double& next, double pause, const auto& chore) {
    if (clock_.seconds() < next) return;
    const Stopwatch watch;
    chore();
    next = clock_.seconds() + std::max(pause, tuning.chore_odds * watch.seconds());
  };
  for (const LostRank& lost : mailbox_->transport().lost()) {
    if (schedule_.lose(lost.rank))
      observer_->warn(fmt::format("{}. The run ends, and its last checkpoint stands", lost.cause));
    stop(Stop::kWarning);
  }
  // Between boards, the caller gets a turn to see a signal or the time limit.
  for (const Stopwatch watch;;) {
    tell_ranks();
    show_bounds();
    if (!give_up_at_) close_finished();
    schedule_.expect_boards(may_open());
    if (watch.seconds() > tuning.asking_seconds || !schedule_.wants_board() || !open_next()) break;
  }
  when_due(next_save_, save_seconds_, [&] { save_new_work(); });
  when_due(next_progress_, tuning.progress_seconds, [&] {
    Progress progress = progress_of(schedule_, heartbeats_);
    progress.finished = static_cast<int>(finished_);
    progress.boards = static_cast<int>(followed_.size());
    progress.states += costs_.states;
    progress.seconds_still = since_movement_.seconds();
    observer_->progress(progress);
  });
}

void Coordinator::save(std::size_t number, bool last) {
  const BoardSchedule& board = schedule_.boards().at(number);
  Followed& followed = followed_[number];
  if ((last ? followed.closed : followed.checkpointed) == board.changes()) return;
  const Stopwatch watch;
  try {
    followed.store.save(board.ledger(), board.assumes_paper(), last);
  } catch (const std::exception& error) {
    return fail(fmt::format("{}. The checkpoint before it is kept", error.what()));
  }
  costs_.state_file_seconds += watch.seconds();
  followed.checkpointed = board.changes();
  if (last) followed.closed = board.changes();
  if (board.gains() > 0) observer_->advanced();
}

void Coordinator::save_new_work() {
  for (const auto& [number, board] : schedule_.boards()) save(number, board.finished());
}

void Coordinator::give_result(std::size_t number) {
  const BoardSchedule& board = schedule_.boards().at(number);
  save(number, true);
  if (std::exchange(followed_[number].given, true)) return;
  if (const auto difference =
          board.finished() ? board.ledger().difference_of_counts() : std::nullopt)
    fail(*difference);
  finished_ += board.finished() ? 1 : 0;
  // A finished board whose last save has failed is not given out: no proof stands behind it on
  // disk.
  const bool stands = !board.finished() || followed_[number].checkpointed == board.changes();
  publish(number, stands ? std::optional(board.result()) : std::nullopt);
}

void Coordinator::publish(std::size_t board, std::optional<Result> result) {
  waiting_[followed_[board].entry] = std::move(result);
  for (; waiting_.contains(published_); waiting_.erase(published_++)) {
    if (const std::optional<Result>& next = waiting_[published_]) observer_->result(*next);
  }
}

void Coordinator::close_finished() {
  for (auto next = schedule_.boards().begin(); next != schedule_.boards().end() && !failure_;) {
    const std::size_t number = next->first;
    if (!next++->second.finished()) continue;
    give_result(number);
    schedule_.remove_board(number);
  }
}

void Coordinator::pass_over_unreached() {
  std::size_t unread = 0;
  for (const Stopwatch watch; opened_ < followed_.size();) {
    const std::size_t board = opened_;
    const Problem& problem = problem_of(board);
    const Packing& start = plan_.boards[followed_[board].entry].start;
    const Packing packing = neighbours_.fitting(problem);
    Result glance = at_a_glance(problem, start.size() > packing.size() ? start : packing);
    const bool is_saved = followed_[board].store.has_result();
    const bool has_time =
        watch.seconds() < (is_saved ? 2 * tuning.grace_after_signal : tuning.progress_seconds);
    // Bounds that meet must have a certificate.
    if ((has_time || glance.lower() == glance.upper) && !failure_ &&
        followed_[board].needs.least() <= plan_.memory && open_next()) {
      give_result(board);
      schedule_.remove_board(board);
      continue;
    }
    unread += is_saved ? 1 : 0;
    publish(opened_++, failure_ || glance.lower() == glance.upper
                           ? std::nullopt
                           : std::optional(std::move(glance)));
  }
  if (unread > 0 && !failure_)
    observer_->note(
        fmt::format("there was no time to read the saved work of {} boards, so they are shown "
                    "without it. 'dominomax report' has it",
                    unread));
}

bool Coordinator::over() const {
  if (give_up_at_) return !schedule_.awaits_reports() || clock_.seconds() > *give_up_at_;
  return !schedule_.awaits_reports() && published_ == followed_.size();
}

bool Coordinator::finish() {
  // We may be killed at any moment, so new work goes before a full round of results.
  save_new_work();
  show_bounds();
  for (auto next = schedule_.boards().begin(); next != schedule_.boards().end();) {
    const std::size_t number = next++->first;
    give_result(number);
    schedule_.remove_board(number);
  }
  pass_over_unreached();
  const auto late = std::ranges::count_if(schedule_.leases(), [](const auto& entry) {
    return entry.second.task.template is<SweepRequest>() && !entry.second.moot;
  });
  if (lock_ && late > 0)
    observer_->note(fmt::format("units not saved in time, and back at their checkpoint: {}", late));
  describe_costs(costs_, lock_.has_value(), *observer_);
  if (failure_) std::rethrow_exception(failure_);
  return finished_ == followed_.size();
}

}  // namespace dominomax
