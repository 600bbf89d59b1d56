#include "partition/run.hpp"

#include <gmock/gmock.h>

#include <set>

#include "check/verdict.hpp"
#include "common/clock.hpp"
#include "common/formats/result_file.hpp"
#include "diamond/paper/paper.hpp"
#include "partition/storage/scratch.hpp"
#include "partition/storage/store.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/run_plan.hpp"

namespace dominomax::test {
namespace {

struct RunCase {
  const char* name;
  Finders finders = Finders::kOn;
  WorkerSettings settings{};
  Methods methods{};
};

class WholeRun : public testing::TestWithParam<RunCase> {};

TEST_P(WholeRun, AgreesWithBruteForceAndPassesTheChecker) {
  const Scratch scratch;
  Plan plan;
  plan.directory = scratch.path();
  plan.policy.finders = GetParam().finders;
  plan.policy.methods = GetParam().methods;
  for (int seed = 0; seed < kRandomBoards; ++seed) {
    const Board board = seed % 4 == 0 ? ragged_board(seed / 4) : random_board(1000 + seed);
    const auto same = [&](const Plan::Entry& entry) {
      return entry.problem.board.dominoes() == board.dominoes();
    };
    if (std::ranges::none_of(plan.boards, same))
      plan.boards.push_back({Problem::custom("random", board), {}});
  }
  const std::vector<Result> results = run_plan(plan, GetParam().settings);
  ASSERT_EQ(results.size(), plan.boards.size());
  for (const Result& result : results) {
    EXPECT_EQ(result.status, Status::kProven);
    EXPECT_EQ(result.lower(), brute_force(result.problem.board));
  }
  const std::vector<Path> files = files_named(scratch.path(), kResultFile);
  EXPECT_EQ(files.size(), results.size());
  for (const Path& file : files)
    EXPECT_THAT(check::verify(file, {}).text, testing::StartsWith("proven"));
}

INSTANTIATE_TEST_SUITE_P(
    Runs, WholeRun,
    testing::Values(RunCase{"OneThread"}, RunCase{"ThreeThreads", Finders::kOn, {.threads = 3}},
                    RunCase{"NoFinders", Finders::kOff},
                    RunCase{"NoReductions", Finders::kOff, {}, {.reductions = false}},
                    RunCase{"TinyLayers",
                            Finders::kOff,
                            {.threads = 3, .max_states = 200, .effort = 300},
                            {.reductions = false, .patchwork = false}}),
    [](const auto& each) { return each.param.name; });

/// The least image of each packing, under the board's symmetries.
std::size_t orbits_by_listing(const Board& board) {
  std::set<Packing> orbits;
  for (const Packing& packing : all_maximum_packings(board)) {
    Packing least = packing;
    for (const Symmetry& motion : symmetries_of(Problem::custom("", board))) {
      Packing image;
      std::ranges::transform(packing, std::back_inserter(image), motion);
      std::ranges::sort(image);
      least = std::min(least, image);
    }
    orbits.insert(least);
  }
  return orbits.size();
}

TEST(Run, CountsAsBruteForceDoesAndPassesTheChecker) {
  for (const bool patchwork : {true, false}) {
    const Scratch scratch;
    Plan plan;
    plan.directory = scratch.path();
    plan.policy.count = true;
    plan.policy.methods.patchwork = patchwork;
    std::set<Path> directories;
    for (int seed = patchwork ? 0 : 500; std::ssize(plan.boards) < kRandomBoards / 2; ++seed) {
      Problem problem =
          Problem::custom("random", seed % 7 == 0 ? ragged_board(seed) : random_board(seed));
      if (directories.insert(board_directory(plan.directory, problem)).second)
        plan.boards.push_back({std::move(problem)});
    }
    for (const Result& result : run_plan(plan, {})) {
      const std::uint64_t ways = brute_count(result.problem.board).second;
      const Count count = result.count.value_or(Count{});
      EXPECT_EQ(count.packings, std::to_string(ways));
      EXPECT_THAT(
          check::verify(board_directory(plan.directory, result.problem) / kCountFile, {}).text,
          testing::StartsWith("proven"));
      if (ways > 300) continue;
      EXPECT_EQ(count.up_to_symmetry, std::to_string(orbits_by_listing(result.problem.board)));
    }
  }
}

TEST(Run, SquaresHoldXi) {
  const Scratch scratch;
  Plan plan;
  plan.directory = scratch.path();
  plan.policy.save = false;
  // As plain rectangles, and with no construction, they start from a greedy packing.
  plan.policy.methods.construction = false;
  for (int n = 0; n <= 16; ++n) plan.boards.push_back({Problem::rectangle(n, n), {}});
  for (const Result& result : run_plan(plan, {}))
    EXPECT_EQ(result.lower(), paper::xi(result.problem.board.rows()));
}

/// Once a sweep is under way, its report takes `delay` seconds, as on a slow file system.
class SlowMailbox : public Mailbox {
 public:
  SlowMailbox(Transport& transport, double delay) : Mailbox(transport), delay_(delay) {}

  [[nodiscard]] bool sweeping() const { return since_heartbeat_.has_value(); }

  void send(std::span<const int> to, Message message) override {
    const auto* beat = std::get_if<Heartbeat>(&message);
    if (beat != nullptr && beat->states > 0) since_heartbeat_.emplace();
    if (sweeping() && std::holds_alternative<Report>(message)) {
      held_ = std::move(message);
    } else {
      Mailbox::send(to, std::move(message));
    }
  }

  std::optional<Received> receive() override {
    if (!held_ || !since_heartbeat_ || since_heartbeat_->seconds() < delay_)
      return Mailbox::receive();
    Received received{0, std::move(*held_)};
    held_.reset();
    return received;
  }

 private:
  double delay_;
  std::optional<Stopwatch> since_heartbeat_;
  std::optional<Message> held_;
};

void stop_a_sweep(Stop cause, double delay, Recorder& recorder) {
  const Scratch scratch;
  Plan plan;
  plan.directory = scratch.path();
  plan.policy.finders = Finders::kOff;
  plan.policy.methods.outline = false;
  plan.policy.rules.repricing = false;  // So that the sweep outlasts its first heartbeat.
  plan.boards.push_back({Problem::diamond(52), {}});
  Transport alone;
  SlowMailbox mailbox(alone, delay);
  EXPECT_FALSE(lead([&] { return plan; }, mailbox, {}, recorder,
                    [&] { return mailbox.sweeping() ? cause : Stop::kNo; }));
}

TEST(Run, TheTimeLimitWaitsForASlowSave) {
  Recorder recorder;
  stop_a_sweep(Stop::kTimeLimit, 1.5, recorder);
  EXPECT_GT(recorder.results.at(0).states, 0);
  EXPECT_THAT(recorder.notes, testing::Not(testing::HasSubstr("not saved in time")));
}

TEST(Run, AWarningWaitsForASlowSaveToo) {
  Recorder recorder;
  stop_a_sweep(Stop::kWarning, 1.5, recorder);
  EXPECT_GT(recorder.results.at(0).states, 0);
  EXPECT_THAT(recorder.notes, testing::Not(testing::HasSubstr("not saved in time")));
}

TEST(Run, ASignalGivesUpOnASlowSaveAndSaysSo) {
  Recorder recorder;
  stop_a_sweep(Stop::kSignal, 5, recorder);
  EXPECT_EQ(recorder.results.at(0).states, 0);
  EXPECT_THAT(recorder.notes, testing::HasSubstr("not saved in time"));
}

}  // namespace
}  // namespace dominomax::test
