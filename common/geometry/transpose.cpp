#include "common/geometry/transpose.hpp"

#include <algorithm>
#include <optional>

#include "common/geometry/legality.hpp"
#include "common/geometry/ruled_board.hpp"

namespace dominomax {
namespace {

/// One that swaps rows with columns, and keeps the rule.
std::optional<Isometry> swapping_turn(const Model& model) {
  const Rule rule = model.as_rule();
  using enum KeptBy;
  const bool is_even =
      rule.symmetry == kNone || rule.symmetry == kHalfTurn || rule.symmetry == kTwoMirrors;
  if (!is_even || rule.wrap == Wrap::kColumns || rule.file || !rule.kept.empty())
    return std::nullopt;
  const std::vector<Form> forms = rule.forms();
  for (const Isometry& turn : turns_of(rule.lattice)) {
    const auto has_image = [&](Form form) {
      const auto image =
          Placement::of(shape_under(turn, Placement{0, 0, form}.cells()), Touch::kFreely);
      return image && std::ranges::binary_search(forms, image->form);
    };
    if (turn.down.row == 0 && turn.right.col == 0 && std::ranges::all_of(forms, has_image))
      return turn;
  }
  return std::nullopt;
}

}  // namespace

bool can_transpose(const Model& model) { return swapping_turn(model).has_value(); }

Result transposed(Result result) {
  const Problem before = result.problem;
  Isometry motion = swapping_turn(before.model).value();
  const Place far = motion({before.board.rows() - 1, before.board.cols() - 1});
  motion.shift = {std::max(0, -far.row), std::max(0, -far.col)};
  Problem& after = result.problem = Problem::rectangle(before.board.cols(), before.board.rows());
  after.model = before.model;
  const std::optional<RuledBoard> ruled =
      after.model.rule ? std::optional(RuledBoard(after)) : std::nullopt;
  for (Placement& each : result.packing) {
    const std::vector<Place> cells = images_under(motion, Surface(before).cells_of(each));
    each = (ruled ? ruled->placement_on(cells) : Placement::of(cells, after.model.touch())).value();
  }
  if (result.has_packing) verify(after, result.packing);
  result.certificate = {
      .kind = result.certificate.kind, .prices = {}, .proof = {}, .reductions = {}, .parts = {}};
  return result;
}

}  // namespace dominomax
