#include "partition/schedule/goal.hpp"

#include <gtest/gtest.h>

#include "partition/ledger/ledger.hpp"

namespace dominomax::test {
namespace {

class Rings : public testing::Test {
 protected:
  static Problem problem() {
    Problem problem = Problem::square(20);
    problem.model = Model::named("X5", Touch::kFreely, Turns::kAll).value_or(Model{});
    return problem;
  }

  Task begin() { return begin_task(goal, false).value_or(Task{}); }
  static int attempt_of(const Task& task) { return std::get<RingRequest>(task.request).attempt; }

  Policy policy;
  Ledger ledger{problem()};
  Goal goal{.policy = &policy, .part = &ledger.parts().front(), .whole = &ledger};
};

TEST_F(Rings, WiderOnesRunBesideATeamThatHasSweptMuch) {
  goal.part->effort().sweep = 3e7;
  const std::array tasks{begin(), begin(), begin()};
  for (int i = 0; const Task& task : tasks) EXPECT_EQ(attempt_of(task), i++);
  EXPECT_FALSE(begin().is<RingRequest>());

  end_task(goal, tasks[0], {RingOutcome{}}, false);
  goal.part->effort().sweep *= 10;
  EXPECT_EQ(attempt_of(begin()), 3);
}

TEST_F(Rings, AStoppedOneKeepsItsBoundAndIsMadeAgain) {
  goal.part->effort().sweep = 3e7;
  const int bound = goal.part->upper() - 1;
  end_task(goal, begin(), {RingOutcome{RingProof{bound, {}}, {}, true, true}}, false);
  EXPECT_EQ(goal.part->upper(), bound);
  EXPECT_EQ(attempt_of(begin()), 0);
}

}  // namespace
}  // namespace dominomax::test
