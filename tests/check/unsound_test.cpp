#include <gmock/gmock.h>

#include "check/verdict.hpp"
#include "common/formats/result_file.hpp"
#include "diamond/construction.hpp"
#include "partition/ledger/ledger.hpp"
#include "partition/storage/proof_file.hpp"
#include "partition/storage/scratch.hpp"
#include "search/prices/root_prices.hpp"
#include "search/stage/stepper.hpp"

namespace dominomax::test {
namespace {

/// A solver with one more rule, which is unsound: it keeps only the first `width` states.
/// It "refutes" the bound of the prices, and hands in a certificate as the real one would.
check::Verdict verdict_on_narrow_solver(int n, int lower, std::size_t width) {
  const Problem problem = Problem::diamond(n);
  Ledger ledger(problem);
  PartLedger& part = ledger.parts().front();
  part.set_prices(
      Order::kNarrowest,
      root_prices(compile(part.placements()), part.pricing().grid(), Meter()).prices.values(),
      Priced::kInOrder);
  Packing packing = best_diamond_packing(n);
  packing.resize(lower);
  ledger.offer(packing);

  const SweepSetup setup = part.pricing().setup(ledger.upper(), {});
  Stepper stepper(setup);
  StoredLayer stored(Layer::start(setup.words()));
  Layer& layer = stored.layer();
  while (!layer.empty() && layer.position < setup.grid().size()) {
    stepper.step(stored, {}, Meter());
    layer.keep_if([&](std::size_t i) { return i < width; });
  }
  EXPECT_TRUE(layer.empty());

  const Scratch scratch;
  SweepLedger& sweep = part.sweep(setup.target(), {});
  sweep.close(
      sweep.lease(),
      {{write_proof(scratch.path(), "unit.json", {{{}, {}, {}, 1U << 30U}, layer.position})},
       {},
       {}});
  ledger.settle();
  EXPECT_EQ(ledger.status(false), Status::kProven);
  write_file(scratch.path() / kResultFile, {result_text(ledger.result(false))});
  return check::verify(scratch.path() / kResultFile, {});
}

TEST(Checker, RejectsTheProofOfAnUnsoundSolver) {
  const check::Verdict verdict = verdict_on_narrow_solver(23, 45, 2);
  EXPECT_FALSE(verdict.holds());
  EXPECT_THAT(verdict.text, testing::HasSubstr("states survive"));
}

TEST(Checker, AcceptsTheSameSolverWithoutThatRule) {
  EXPECT_THAT(verdict_on_narrow_solver(28, 73, SIZE_MAX).text,
              testing::HasSubstr("exactly 73 (by a sweep"));
}

}  // namespace
}  // namespace dominomax::test
