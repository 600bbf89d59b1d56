#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "common/big.hpp"
#include "common/geometry/certificate.hpp"
#include "common/geometry/problem.hpp"
#include "common/proof.hpp"
#include "search/grid.hpp"
#include "search/layers/layer.hpp"
#include "search/rules.hpp"
#include "search/stage/setup.hpp"
#include "search/sweep/profile.hpp"

/// How the values of common/ and search/ are laid out in checkpoints and messages.
/// The order of the fields is part of the checkpoint format.
namespace dominomax {

/// A field that a format has from some version on.
template <std::uint32_t Version, class T>
struct Since {
  static constexpr std::uint32_t kSince = Version;
  T value{};
};

/// A Problem in plain fields, as yet unchecked.
struct ProblemRecord {
  Shape shape = Shape::kCustom;
  std::string name;
  int rows = 0;
  int cols = 0;
  std::vector<std::uint8_t> cells;  ///< One bit for each, in row order.

  static ProblemRecord of(const Problem& problem);
  /// Throws if the fields describe no board.
  [[nodiscard]] Problem problem() const;
};

// Checkpoints hold these values as numbers, so each enum may only grow at its end.
static_assert(int(Shape::kSquare) == 1 && int(Shape::kRectangle) == 2 && int(Shape::kCustom) == 3 &&
              int(Shape::kTriangle) == 4);
static_assert(int(Order::kRows) == 1 && int(Order::kDiagonals) == 2 && int(Order::kAcross) == 3);
static_assert(int(Touch::kCorners) == 1 && int(Touch::kFreely) == 2);
static_assert(int(Turns::kRotations) == 1 && int(Turns::kNone) == 2);

/// The domino's two forms are the bytes 0 and 1, as they have been from the first version.
struct Flat {};
struct Upright {};
struct OtherForm {
  std::uint64_t cells = 0;
  Touch touch{};
  Since<7, std::uint8_t> number{};
};
using EncodedForm = std::variant<Flat, Upright, OtherForm>;
EncodedForm encoded(const Form& form);
/// Throws if it is no form.
void decode(const EncodedForm& code, Form& form);

inline auto fields(Flat& /*x*/) { return std::tie(); }
inline auto fields(Upright& /*x*/) { return std::tie(); }
inline auto fields(OtherForm& x) { return std::tie(x.cells, x.touch, x.number); }

/// The name is only for a reader of the file. A piece is known by its cells.
struct ModelRecord {
  std::string name;
  Form form;
  Turns turns = Turns::kAll;
  Since<7, std::string> rule{};  ///< In JSON, as results have it. A plain model has none.
};
inline auto fields(ModelRecord& x) { return std::tie(x.name, x.form, x.turns, x.rule); }
ModelRecord encoded(const Model& model);
void decode(const ModelRecord& record, Model& model);

struct ClueRecord {
  Clue clue;
  Since<6, int> spacing;
};
inline auto fields(ClueRecord& x) {
  return std::tie(x.clue.first, x.clue.print, x.clue.early_waste, x.spacing);
}
inline ClueRecord encoded(const Clue& clue) { return {clue, {clue.spacing}}; }
inline void decode(const ClueRecord& record, Clue& clue) {
  clue = record.clue;
  clue.spacing = record.spacing.value;
}

inline auto fields(ProblemRecord& x) { return std::tie(x.shape, x.name, x.rows, x.cols, x.cells); }
inline auto fields(Placement& x) { return std::tie(x.row, x.col, x.form); }
inline auto fields(KeyRange& x) { return std::tie(x.from, x.to); }

inline auto fields(Profile& x) { return std::tie(x.states, x.largest, x.logged, x.seconds); }

inline auto fields(Rim& x) { return std::tie(x.depth, x.tip); }
inline auto fields(Round& x) { return std::tie(x.rim, x.banned); }
inline auto fields(Peeling& x) { return std::tie(x.target, x.rounds, x.banned, x.refuted, x.over); }
inline auto fields(Patching& x) { return std::tie(x.target, x.largest, x.joins); }
inline auto fields(Colouring& x) { return std::tie(x.target, x.modulus, x.for_worth, x.colours); }
inline auto fields(PeriodicPrices& x) { return std::tie(x.period, x.scale, x.values); }
inline auto fields(Ring& x) { return std::tie(x.width, x.prices, x.laps, x.lap_gain); }
inline auto fields(Reduction& x) { return std::tie(x.placement, x.rivals); }

struct RulesRecord {
  Rules rules;
  Since<8, int> period;
};
inline auto fields(RulesRecord& x) {
  return std::tie(x.rules.slack, x.rules.merging, x.rules.closing, x.rules.mirror,
                  x.rules.repricing, x.rules.exclusion, x.rules.dominance, x.period);
}
inline RulesRecord encoded(const Rules& rules) { return {rules, {rules.period}}; }
inline void decode(const RulesRecord& record, Rules& rules) {
  rules = record.rules;
  rules.period = record.period.value == 0 ? kStage : record.period.value;
  if (rules.period < 0 || kStage % rules.period != 0)
    throw std::runtime_error("a sweep has no such period");
}

}  // namespace dominomax
