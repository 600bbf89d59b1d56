#include "partition/schedule/schedule.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <map>
#include <memory>
#include <set>

#include "diamond/construction.hpp"
#include "diamond/paper/formula.hpp"
#include "partition/storage/ledger_file.hpp"
#include "search/random.hpp"
#include "tests/support/oracle.hpp"

// A pretended cluster. Its ranks search nothing: a sweep is a rectangle of keys and positions, of
// which each unit covers a box. So it is plain whether all was done, and done once.
namespace dominomax::test {
namespace {

constexpr Word kKeys = 1200;
constexpr int kPositions = 8;
constexpr std::array kSizes{9, 13, 22};

struct Box {
  Word from = 0;
  Word to = 0;
  int first = 0;
  int last = kPositions;

  static Box of(const SavedStates& states) {
    const auto& [from, to] = states.range;
    return {from.empty() ? 0 : from[0], to.empty() ? kKeys : to[0], states.position};
  }
  [[nodiscard]] bool meets(const Box& other) const {
    return from < other.to && other.from < to && first < other.last && other.first < last;
  }
  [[nodiscard]] Word area() const { return (to - from) * (last - first); }
};

/// What the ancestors leave of a unit's range.
Box box_of(const SweepLedger& sweep, int unit) {
  Box box = Box::of(sweep.units()[unit].states);
  for (int i = sweep.units()[unit].parent; i >= 0; i = sweep.units()[i].parent) {
    const Box above = Box::of(sweep.units()[i].states);
    box = {std::max(box.from, above.from), std::min(box.to, above.to), box.first};
  }
  return box;
}

struct Seen {
  int restarts = 0;
  int lost_ranks = 0;
  int lost_proofs = 0;
  int moot = 0;
  int checkpoints = 0;
  std::size_t largest_team = 0;
};

class Cluster {
 public:
  Cluster(std::uint64_t seed, int most_ranks, Seen& seen)
      : random_(seed), most_ranks_(most_ranks), seen_(&seen) {
    policy_.count = seed % 2 == 0;
    policy_.finders = seed % 3 == 0 ? Finders::kOff : Finders::kOn;
    policy_.methods.patchwork = seed % 4 == 0;
    for (const int n : kSizes) checkpoints_.push_back(ledger_bytes(Ledger(Problem::diamond(n))));
  }

  /// Starts, and starts again, until every board is finished.
  void run() {
    for (int starts = 0; !start(starts < kFaultyStarts) && !testing::Test::HasFailure(); ++starts)
      ++seen_->restarts;
    for (const auto& [number, board] : schedule_->boards()) {
      const Result result = board.result();
      EXPECT_EQ(result.status, Status::kProven);
      EXPECT_EQ(result.lower(), formula(result.problem.n));
      EXPECT_EQ(result.count.value_or(Count{}).packings,
                policy_.count ? std::to_string(kKeys) : "");
      require_whole_proof(board.ledger().parts().front());
    }
  }

 private:
  static constexpr int kFaultyStarts = 6;
  static constexpr int kEventsToAFault = 40;
  struct Reply {
    int rank = 0;
    LeaseId lease = 0;
    Report report;
  };

  bool one_in(int odds) { return random_.below(odds) == 0; }

  /// False if it ends by a fault.
  bool start(bool faulty) {
    const int ranks = one_in(2) ? most_ranks_ : 1 + random_.below(most_ranks_);
    const auto is_whole = [this](std::size_t, const ProofFile& file) {
      return !lost_.contains(file.name);
    };
    schedule_ = std::make_unique<Schedule>(policy_, ranks, random_.next(), is_whole);
    for (const std::string& bytes : checkpoints_) {
      Ledger ledger = ledger_from({kCheckpointVersion, bytes});
      ledger.mend([&](const ProofFile& file) { return is_whole(0, file); });
      schedule_->add_board(schedule_->boards().size(), std::move(ledger));
    }
    replies_.clear();
    busy_.clear();
    for (int rank = 0; rank < ranks; ++rank) schedule_->join(rank);
    stopped_ = false;
    while (!testing::Test::HasFailure()) {
      for (const Instruction& instruction : schedule_->next()) obey(instruction);
      if (!schedule_->awaits_reports()) break;
      if (faulty && one_in(kEventsToAFault + ranks) && !strike()) return false;
      deliver();
    }
    save();
    const bool finished = std::ranges::all_of(
        schedule_->boards(), [](const auto& entry) { return entry.second.finished(); });
    EXPECT_TRUE(finished || stopped_) << "work is left, and every rank is idle";
    return finished && std::ranges::none_of(schedule_->boards(), [&](const auto& entry) {
             return std::ranges::any_of(
                 entry.second.ledger().files(),
                 [&](const std::string& file) { return lost_.contains(file); });
           });
  }

  /// False for a kill, after which nothing more is saved.
  bool strike() {
    const int kind = random_.below(4);
    if (kind == 0) return false;
    if (kind == 1 && !proofs_.empty()) {
      lost_.insert(
          std::next(proofs_.begin(), random_.below(static_cast<int>(proofs_.size())))->first);
      return true;
    }
    stopped_ = true;
    schedule_->stop();
    if (kind == 2 && !replies_.empty()) {
      seen_->lost_ranks += schedule_->lose(replies_.begin()->second.rank) ? 1 : 0;
      std::erase_if(replies_, [rank = replies_.begin()->second.rank](const auto& entry) {
        return entry.second.rank == rank;
      });
    }
    return true;
  }

  void save() {
    for (std::size_t i = 0; i < checkpoints_.size(); ++i)
      checkpoints_[i] = ledger_bytes(schedule_->boards().at(i).ledger());
  }

  void deliver() {
    if (replies_.empty()) return;
    now_ = std::max(now_, replies_.begin()->first);
    Reply reply = std::move(replies_.extract(replies_.begin()).mapped());
    if (!reply.report.is_checkpoint) busy_.erase(reply.rank);
    seen_->moot += schedule_->lease_of(reply.rank).moot ? 1 : 0;
    const int upper = schedule_->lease_of(reply.rank).goal->part->upper();
    const PartLedger& part = *schedule_->lease_of(reply.rank).goal->part;
    const std::optional<Schedule::Ended> ended =
        schedule_->take(reply.rank, std::move(reply.report));
    if (!ended) return;
    EXPECT_EQ(ended->failure, std::nullopt);
    seen_->lost_proofs += static_cast<int>(ended->lost_proofs.size());
    if (part.upper() < upper) require_whole_proof(part);
    if (one_in(kEventsToAFault / 4)) save();
  }

  /// A bound below that of the prices needs each key at each position to have been swept, once.
  void require_whole_proof(const PartLedger& part) {
    if (part.upper() == part.price_bound()) return;
    const Refutation refutation = part.proof().sweep.value();
    Word area = 0;
    std::vector<Box> boxes;
    for (const Refutation::Unit& unit : refutation.units) {
      const auto& [target, box] = proofs_.at(unit.file);
      EXPECT_EQ(target, part.upper() + 1);
      EXPECT_FALSE(lost_.contains(unit.file));
      EXPECT_TRUE(std::ranges::none_of(
          boxes, [&, ours = box](const Box& other) { return ours.meets(other); }));
      boxes.push_back(box);
      area += box.area();
    }
    EXPECT_EQ(area, kKeys * kPositions);
  }

  void obey(const Instruction& instruction) {
    const Lease& lease = schedule_->leases().at(instruction.lease);
    if (instruction.kind == Instruction::Kind::kStart) return begin(instruction.lease, lease);
    // A recall can cross with a report, on some members or on all.
    for (auto& [time, reply] : replies_) {
      if (reply.lease == instruction.lease && !reply.report.is_checkpoint &&
          instruction.kind != Instruction::Kind::kRegroup && one_in(3))
        reply.report.outcome = Recalled{};
    }
  }

  void begin(LeaseId id, const Lease& lease) {
    EXPECT_FALSE(stopped_);
    EXPECT_TRUE(lease.ranks.size() == 1 || lease.task.is<SweepRequest>() || lease.goal->counting());
    seen_->largest_team = std::max(seen_->largest_team, lease.ranks.size());
    checkpoint_.reset();
    const Outcome outcome = std::visit(
        [&](const auto& request) { return answer(request, id, lease); }, lease.task.request);
    for (const int rank : lease.ranks) {
      EXPECT_TRUE(busy_.insert(rank).second) << "a rank has two tasks";
      // Most replies take about a second, and a few are very late.
      Report report{outcome, {.seconds = 0.5 + random_.fraction()}};
      report.costs.ticks = 1e7 * report.costs.seconds;
      auto* closed = sweep_outcome<UnitClosed>(report.outcome);
      if (closed != nullptr && rank != lease.ranks.front()) closed->proofs.clear();
      const double delay = one_in(50) ? 30 : 1;
      const double time = now_ + report.costs.seconds * delay;
      if (checkpoint_) {
        Report saved{SweepOutcome(*checkpoint_), {}, {}, true};
        if (rank != lease.ranks.front()) sweep_outcome<UnitClosed>(saved.outcome)->proofs.clear();
        replies_.emplace((now_ + time) / 2, Reply{rank, id, std::move(saved)});
      }
      replies_.emplace(time, Reply{rank, id, std::move(report)});
    }
  }

  static int size_of(const Lease& lease) { return kSizes.at(lease.board); }

  static Outcome answer(const PriceRequest& /*request*/, LeaseId /*id*/, const Lease& lease) {
    return PriceOutcome{Prices::uniform(lease.goal->part->pricing().grid()).values(),
                        Priced::kFully};
  }
  static Outcome answer(const OrderRequest& /*request*/, LeaseId /*id*/, const Lease& lease) {
    return OrderOutcome{Order::kNarrowest, lease.goal->part->pricing().values};
  }
  Outcome answer(const FindRequest& /*request*/, LeaseId /*id*/, const Lease& lease) {
    return FindOutcome{one_in(most_ranks_ * 20) ? best_diamond_packing(size_of(lease))
                                                : lease.goal->part->incumbent()};
  }
  static Outcome answer(const PeelRequest& request, LeaseId /*id*/, const Lease& /*lease*/) {
    return PeelOutcome{
        {.target = request.peeling.target, .rounds = {}, .banned = {}, .over = true}};
  }
  static Outcome answer(const RingRequest& /*request*/, LeaseId /*id*/, const Lease& /*lease*/) {
    return RingOutcome{{}, {}, true};
  }
  static Outcome answer(const PatchRequest& /*request*/, LeaseId /*id*/, const Lease& /*lease*/) {
    return PatchOutcome{};
  }
  static Outcome answer(const CountRequest& request, LeaseId /*id*/, const Lease& /*lease*/) {
    return request.motion.code() == 0 ? CountOutcome{} : CountOutcome{Patched{Big{kKeys}, {}, {}}};
  }

  /// Where the target can be met, the last key leads to a packing. In a count, each leads to one.
  Outcome answer(const SweepRequest& request, LeaseId id, const Lease& lease) {
    const SweepLedger& sweep = lease.goal->part->sweeps().at(request.target);
    Box box = box_of(sweep, lease.task.unit);
    require_new(box, sweep, lease);
    if (!request.states.files.empty() && one_in(30)) return SweepOutcome(FilesDamaged{"pretended"});
    if (box.first + 1 < kPositions && one_in(3)) {
      ++seen_->checkpoints;
      checkpoint_ = {
          {{fmt::format("proof/{}-saved", id)}}, {{{}, {"states"}, box.first + 1, 1}}, {}};
      proofs_[checkpoint_->proofs.front().name] = {request.target,
                                                   {box.from, box.to, box.first, box.first + 1}};
    }
    box.last = std::min(kPositions, box.first + (checkpoint_ ? 2 : 1) + random_.below(3));
    const bool at_end = box.last == kPositions;
    if (at_end && box.to == kKeys && request.counting == Counting::kNone &&
        request.target <= formula(size_of(lease)))
      return SweepOutcome(PackingFound{best_diamond_packing(size_of(lease))});

    UnitClosed closed{{{fmt::format("proof/{}", id)}}, {}, Big{at_end ? box.to - box.from : 0}};
    proofs_[closed.proofs.front().name] = {request.target, box};
    const Word children = at_end ? 0 : std::min<Word>(box.to - box.from, 1 + random_.below(3));
    const auto cut = [&](Word i) {
      return i == 0 || i == children ? Key{} : Key{box.from + (box.to - box.from) * i / children};
    };
    for (Word i = 0; i < children; ++i)
      closed.children.push_back({{cut(i), cut(i + 1)}, {"states"}, box.last, 1, random_.below(4)});
    return SweepOutcome(closed);
  }

  /// No box is handed out that is recorded as swept, or that is out already.
  void require_new(const Box& box, const SweepLedger& sweep, const Lease& lease) {
    for (const UnitEntry& unit : sweep.units())
      EXPECT_FALSE(unit.state >= UnitState::kSplit &&
                   box.meets(proofs_.at(unit.proof.name).second));
    for (const auto& [id, other] : schedule_->leases()) {
      const bool beside = &other != &lease && !other.moot && other.goal == lease.goal &&
                          other.task.is<SweepRequest>() && other.task.target == lease.task.target;
      EXPECT_FALSE(beside && box.meets(box_of(sweep, other.task.unit)));
    }
  }

  Random random_;
  int most_ranks_;
  Seen* seen_;
  Policy policy_;
  std::vector<std::string> checkpoints_;
  std::map<std::string, std::pair<int, Box>> proofs_;  ///< By file: the target, and what was swept.
  std::set<std::string> lost_;

  std::unique_ptr<Schedule> schedule_;
  std::multimap<double, Reply> replies_;
  std::set<int> busy_;
  std::optional<UnitClosed> checkpoint_;  ///< That the last answer hands in on its way.
  double now_ = 0;
  bool stopped_ = false;
};

TEST(Schedule, LosesNoWorkAndCountsNoneTwice) {
  Seen seen;
  for (int seed = 0; seed < std::max(12, kRandomBoards / 5) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Cluster(seed, std::array{1, 2, 7, 40, 3}.at(seed % 5), seen).run();
  }
  EXPECT_GT(seen.restarts, 10);
  EXPECT_GT(seen.lost_ranks, 0);
  EXPECT_GT(seen.lost_proofs, 0);
  EXPECT_GT(seen.moot, 0);
  EXPECT_GT(seen.checkpoints, 0);
}

TEST(Schedule, KeepsAThousandRanksInOrder) {
  if (kRandomBoards < 100) GTEST_SKIP() << "it takes most of a minute under the sanitizers";
  Seen seen;
  for (int seed = 0; seed <= kRandomBoards / 100; ++seed) {
    SCOPED_TRACE(seed);
    Cluster(seed, 1000, seen).run();
  }
  EXPECT_GT(seen.restarts, 0);
  EXPECT_GT(seen.largest_team, 100U);
}

}  // namespace
}  // namespace dominomax::test
