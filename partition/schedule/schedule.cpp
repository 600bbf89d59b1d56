#include "partition/schedule/schedule.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "common/invariant.hpp"

namespace dominomax {

void Answers::add(Report more) {
  ++count;
  if (report) return report->join(std::move(more));
  report = std::move(more);
}

Schedule::Schedule(Policy policy, int ranks, std::uint64_t seed, IsWholeOn is_whole)
    : policy_(std::move(policy)), is_whole_(std::move(is_whole)), ranks_(ranks), ids_(seed) {}

BoardSchedule& Schedule::add_board(std::size_t number, Ledger&& ledger,
                                   std::optional<int> assumed_upper) {
  return boards_.try_emplace(number, policy_, std::move(ledger), assumed_upper).first->second;
}

bool Schedule::remove_board(std::size_t number) {
  const auto is_its = [&](const auto& entry) { return entry.second.board == number; };
  return std::ranges::none_of(leases_, is_its) && boards_.erase(number) > 0;
}

void Schedule::offer(std::size_t number, const Packing& packing) {
  boards_.at(number).offer(packing);
  recall_moot(number);
}

bool Schedule::wants_board() const {
  return expects_boards_ && !stopped_ && joined_ == ranks_.size() &&
         (!idle_.empty() || policy_.finders == Finders::kOnly);
}

void Schedule::join(int rank) {
  idle_.push_back(rank);
  ++joined_;
}

std::vector<Instruction> Schedule::next() {
  if (!stopped_ && joined_ == ranks_.size() && !recall_spares()) {
    assign();
    if (!expects_boards_) regroup();
  }
  std::erase_if(untold_, [&](const Instruction& told) { return !leases_.contains(told.lease); });
  return std::exchange(untold_, {});
}

std::optional<Lease> Schedule::choose(bool spare) {
  if (idle_.empty()) return std::nullopt;
  std::vector<std::pair<double, std::size_t>> open;
  for (const auto& [number, board] : boards_) {
    if (!board.finished())
      open.emplace_back(policy_.finders == Finders::kOnly ? board.served() : 0, number);
  }
  std::ranges::sort(open);
  for (const auto& [served, index] : open) {
    if (auto begun = boards_.at(index).begin(spare))
      return Lease{index, begun->first, std::move(begun->second), spare};
  }
  return std::nullopt;
}

void Schedule::enlist(Lease& lease, std::size_t count) {
  for (; count > 0 && !idle_.empty(); --count, idle_.pop_front())
    lease.ranks.push_back(idle_.front());
}

void Schedule::start(Lease lease) {
  const LeaseId id = ids_();
  for (const int rank : lease.ranks) ranks_[rank].lease = id;
  invariant(!lease.ranks.empty() && leases_.emplace(id, std::move(lease)).second,
            "a lease has ranks, and a name of its own");
  untold_.push_back({Instruction::Kind::kStart, id});
}

/// Each task gets the ranks that it needs. Those left over join the sweeps that can use them, or
/// else run finders.
void Schedule::assign() {
  std::vector<Lease> teams;
  while (std::optional<Lease> lease = choose(false)) {
    enlist(*lease, std::max(1, lease->task.ranks));
    if (lease->task.ranks == 0) {
      start(std::move(*lease));
    } else {
      teams.push_back(std::move(*lease));
    }
  }
  for (; !teams.empty(); teams.pop_back()) {
    enlist(teams.back(), expects_boards_ ? 0 : idle_.size() / teams.size());
    start(std::move(teams.back()));
  }
  while (!expects_boards_ && !idle_.empty()) {
    std::optional<Lease> lease = choose(true);
    if (!lease) return;
    enlist(*lease, 1);
    start(std::move(*lease));
  }
}

void Schedule::recall(LeaseId id, Instruction::Kind kind) {
  if (!std::exchange(leases_.at(id).recalled, true)) untold_.push_back({kind, id});
}

void Schedule::recall_moot(std::size_t board) {
  for (auto& [id, lease] : leases_) {
    if (lease.board != board || boards_.at(board).wants(*lease.goal, lease.task)) continue;
    lease.moot = lease.moot || is_moot(*lease.goal, lease.task);
    recall(id, Instruction::Kind::kDiscard);
  }
}

/// Returns whether a unit should wait for ranks that only fill time.
bool Schedule::recall_spares() {
  const auto is_spare = [](const auto& entry) { return entry.second.spare; };
  if (std::ranges::none_of(leases_, is_spare) ||
      std::ranges::none_of(boards_,
                           [](const auto& entry) { return entry.second.has_waiting_unit(); }))
    return false;
  for (const auto& [id, lease] : leases_) {
    if (lease.spare) recall(id, Instruction::Kind::kDiscard);
  }
  return true;
}

void Schedule::regroup() {
  std::size_t wanting = idle_.size();
  for (const auto& [id, lease] : leases_) wanting += lease.spare ? 1 : 0;
  for (auto& [id, lease] : leases_) {
    const bool pays =
        lease.task.is<SweepRequest>() && tuning.least_team_gain * wanting >= lease.ranks.size();
    if (pays && !std::exchange(lease.regrouping, true))
      untold_.push_back({Instruction::Kind::kRegroup, id});
  }
}

std::optional<Schedule::Ended> Schedule::take(int rank, Report report) {
  const auto entry = leases_.find(ranks_[rank].lease);
  invariant(entry != leases_.end(), "a report answers a lease");
  Lease& lease = entry->second;
  if (auto* failed = std::get_if<Failed>(&report.outcome))
    failed->cause = "rank " + std::to_string(rank) + ": " + failed->cause;
  if (report.is_checkpoint) {
    const auto saved = lease.checkpoints.try_emplace(ranks_[rank].checkpoints++).first;
    saved->second.add(std::move(report));
    if (saved->second.count < lease.ranks.size()) return std::nullopt;
    return carry_on(lease, std::move(*lease.checkpoints.extract(saved).mapped().report));
  }
  lease.last.add(std::move(report));
  if (lease.last.count < lease.ranks.size()) return std::nullopt;
  for (const int member : lease.ranks) {
    idle_.push_back(member);
    ranks_[member] = {};
  }
  return end(std::move(leases_.extract(entry).mapped()));
}

Schedule::Ended Schedule::carry_on(Lease& lease, Report report) {
  Ended ended{lease.board, lease.spare, report.costs, std::move(report.files)};
  lease.moot = lease.moot || is_moot(*lease.goal, lease.task);
  boards_.at(lease.board).carry_on(*lease.goal, lease.task, std::move(report), lease.moot);
  return ended;
}

Schedule::Ended Schedule::end(Lease lease) {
  Report& report = *lease.last.report;
  // What follows a checkpoint that some member never finished is of no use.
  for (auto& [number, saved] : lease.checkpoints) {
    saved.report->outcome = Recalled{};
    report.join(std::move(*saved.report));
  }
  Ended ended{lease.board, lease.spare, report.costs, std::move(report.files)};
  // A task that is not wanted may fail because its files are gone.
  lease.moot = lease.moot || is_moot(*lease.goal, lease.task);
  const bool wanted = !lease.moot && boards_.at(lease.board).wants(*lease.goal, lease.task);
  if (const auto* failed = std::get_if<Failed>(&report.outcome); failed != nullptr && wanted)
    ended.failure = failed->cause;
  if (const auto* damaged = sweep_outcome<FilesDamaged>(report.outcome);
      damaged != nullptr && wanted)
    ended.damage = damaged->cause;
  try {
    ended.lost_proofs = boards_.at(lease.board)
                            .end(*lease.goal, lease.task, std::move(report), lease.moot,
                                 [&](const ProofFile& file) {
                                   return !policy_.save || is_whole_(lease.board, file);
                                 });
  } catch (const std::runtime_error& error) {
    ended.failure = error.what();
  }
  recall_moot(lease.board);

  // States are made anew from the proofs. If those fail too, and yet look whole, nothing can mend
  // it.
  if (!ended.lost_proofs.empty()) ended.damage.reset();
  if (ended.damage &&
      (!policy_.save || std::get<SweepRequest>(lease.task.request).states.files.empty()))
    ended.failure = std::exchange(ended.damage, {});
  return ended;
}

void Schedule::stop() {
  stopped_ = true;
  for (const auto& [id, lease] : leases_)
    recall(id, policy_.save ? Instruction::Kind::kSave : Instruction::Kind::kDiscard);
}

bool Schedule::lose(int rank) {
  stop();
  return lost_.insert(rank).second;
}

bool Schedule::awaits_reports() const {
  const auto is_lost = [&](int rank) { return lost_.contains(rank); };
  return std::ranges::any_of(leases_, [&](const auto& entry) {
    return std::ranges::none_of(entry.second.ranks, is_lost);
  });
}

}  // namespace dominomax
