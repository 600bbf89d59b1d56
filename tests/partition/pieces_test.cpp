#include <gtest/gtest.h>

#include <set>

#include "check/verdict.hpp"
#include "common/formats/drawing.hpp"
#include "common/formats/result_file.hpp"
#include "common/geometry/legality.hpp"
#include "partition/storage/scratch.hpp"
#include "partition/storage/store.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/piece_oracle.hpp"
#include "tests/support/run_plan.hpp"

namespace dominomax::test {
namespace {

TEST(Pieces, ShareASiteExactlyIfTheyBreakTheRule) {
  for (const Model& model : all_models()) {
    if (model.turns != Turns::kRotations) continue;
    const Placement fixed{Form::kMostSide, Form::kMostSide, model.form};
    const Board sites = sites_of(Packing{fixed});
    for (const Placement& other : Board::rectangle(18, 18).placements(model.forms())) {
      bool shared = false;
      other.for_each_site([&](Place site) { shared = shared || sites.contains(site); });
      ASSERT_EQ(shared, clash(fixed, other)) << model.title();
    }
  }
}

TEST(Pieces, HaveTheKnownNumbersOfFixedForms) {
  std::map<int, std::set<Form>> by_size;
  for (const std::string& name : piece_names()) {
    for (const Form form : Model::named(name, Touch::kNever, Turns::kAll).value_or(Model{}).forms())
      by_size[form.cell_count()].insert(form);
  }
  // OEIS A001168.
  for (int size = 1; const std::size_t count : {1, 2, 6, 19, 63})
    EXPECT_EQ(by_size[size++].size(), count);
}

struct PieceCase {
  const char* name;
  int first_seed = 0;
  Policy policy{};
  WorkerSettings settings{};
};

class AnyPiece : public testing::TestWithParam<PieceCase> {};

TEST_P(AnyPiece, AgreesWithAnExhaustiveSearchAndPassesTheChecker) {
  const Scratch scratch;
  Plan plan{{}, scratch.path(), GetParam().policy, {}};
  plan.policy.count = true;
  const std::vector<Model> models = all_models();
  const std::size_t step = kRandomBoards < 100 ? 23 : 1;
  for (std::size_t i = 0; i < models.size(); i += step) {
    // Twenty-five pieces would give each the same kind of board every time.
    Problem problem = Problem::custom(
        "random", small_board(GetParam().first_seed + static_cast<int>(i + i / 25)));
    problem.model = models[i];
    plan.boards.push_back({problem});
  }
  std::set<ProofKind> kinds;
  for (const Result& result : run_plan(plan, GetParam().settings)) {
    SCOPED_TRACE(result.problem.title() + '\n' + board_text(result.problem.board));
    const Exhausted truth = exhaust(result.problem);
    const Count count = result.count.value_or(Count{});
    EXPECT_EQ(result.status, Status::kProven);
    EXPECT_EQ(result.lower(), truth.maximum);
    EXPECT_EQ(count.packings, std::to_string(truth.packings));
    if (truth.up_to_symmetry) {
      EXPECT_EQ(count.up_to_symmetry, std::to_string(*truth.up_to_symmetry));
    }
    // The check of a count takes in that of its result.
    const check::Verdict verdict =
        check::verify(board_directory(scratch.path(), result.problem) / kCountFile, {});
    EXPECT_TRUE(verdict.holds() && verdict.text.starts_with("proven")) << verdict.text;
    kinds.insert(result.certificate.kind);
  }
  EXPECT_TRUE(kinds.contains(ProofKind::kSweep) || step > 1);
}

Policy by_sweep(std::optional<Order> order) {
  Policy policy;
  policy.finders = Finders::kOff;
  policy.order = order;
  policy.methods.reductions = policy.methods.patchwork = false;
  return policy;
}

INSTANTIATE_TEST_SUITE_P(
    Each, AnyPiece,
    testing::Values(
        PieceCase{"AsUsual", 0},
        PieceCase{"ByDiagonals", 1001, by_sweep(Order::kDiagonals), {.threads = 1, .effort = 1000}},
        PieceCase{"InUnits", 2002, by_sweep(Order::kRows), {.threads = 1, .max_states = 2000}}),
    [](const auto& each) { return each.param.name; });

}  // namespace
}  // namespace dominomax::test
