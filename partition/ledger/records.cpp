#include "partition/ledger/records.hpp"
#include "common/formats/json.hpp"

#include <stdexcept>
#include <utility>

namespace dominomax {

EncodedForm encoded(const Form& form) {
  if (form == Form::kFlat) return Flat{};
  if (form == Form::kUpright) return Upright{};
  return OtherForm{form.cells(), form.touch(), {form.number()}};
}

void decode(const EncodedForm& code, Form& form) {
  const auto* other = std::get_if<OtherForm>(&code);
  form = other != nullptr ? Form(other->cells, other->touch, other->number.value)
         : std::holds_alternative<Flat>(code) ? Form::kFlat
                                              : Form::kUpright;
  if (!form.is_valid()) throw std::runtime_error("its piece is not valid");
}

ModelRecord encoded(const Model& model) {
  return {model.name(),
          model.form,
          model.turns,
          {model.rule ? json_line(json_of_rule(*model.rule)) : ""}};
}

void decode(const ModelRecord& record, Model& model) {
  model = record.rule.value.empty() ? Model{record.form, record.turns}
                                    : Model::of(rule_from(parse_json(record.rule.value)));
  if (model.turns > Turns::kNone || (!model.rule && !model.form.is_simple()))
    throw std::runtime_error("its piece is not valid");
}

ProblemRecord ProblemRecord::of(const Problem& problem) {
  const Board& board = problem.board;
  const int count = board.rows() * board.cols();
  std::vector<std::uint8_t> cells((count + 7) / 8);
  for (int i = 0; i < count; ++i) {
    if (board.contains(Place{i / board.cols(), i % board.cols()})) cells[i / 8] |= 1U << (i % 8);
  }
  return {problem.shape, problem.name, board.rows(), board.cols(), std::move(cells)};
}

Problem ProblemRecord::problem() const {
  if (shape > Shape::kTriangle || !is_within_limits(rows, cols) ||
      std::ssize(cells) != (rows * cols + 7) / 8) {
    throw std::runtime_error("its board is not valid");
  }
  Problem result{shape, 0, name, Board(rows, cols)};
  if (result.has_size()) result.n = rows;
  for (int i = 0; i < rows * cols; ++i) {
    if ((cells[i / 8] >> (i % 8) & 1U) != 0) result.board.add({i / cols, i % cols});
  }
  return result;
}

}  // namespace dominomax
