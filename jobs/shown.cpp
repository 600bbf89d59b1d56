#include "jobs/shown.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/formats/result_file.hpp"
#include "common/text.hpp"
#include "jobs/board_options.hpp"

namespace dominomax {
namespace {

/// If `shown` is the board but for empty rows and columns, moves its packing there.
bool move_onto(const Board& board, const Board& shown, Packing& packing) {
  const std::vector<Place> to = board.cells();
  const std::vector<Place> from = shown.cells();
  if (to.empty() || from.empty()) return to == from;
  const Place step{to[0].row - from[0].row, to[0].col - from[0].col};
  const auto moved = [&](Place at) { return Place{at.row + step.row, at.col + step.col}; };
  if (!std::ranges::equal(to, from, {}, {}, moved)) return false;
  for (Placement& placement : packing) placement = placement.moved(step.row, step.col);
  return true;
}

/// A packing.txt stands for the result beside it, as long as it draws that one's packing.
std::optional<SavedResult> result_beside(const Path& path, const Drawing& drawing) {
  const Path file = path.parent_path() / kResultFile;
  if (path.filename() != kPackingFile || !std::filesystem::exists(file)) return std::nullopt;
  std::optional<SavedResult> saved = SavedResult::at(file);
  const Result& result = saved.value().result;
  try {
    const std::string text = board_text(result.problem, result.packing);
    if (drawing.rows == Drawing::of(lines_of(decode_text(text)), "", kMaxSide).value().rows)
      return saved;
    Packing packing = drawing.pieces(result.problem.model);
    if (move_onto(result.problem.board, drawing.board(), packing) &&
        std::ranges::is_permutation(packing, result.packing))
      return saved;
  } catch (const IllegalPacking&) {
    return std::nullopt;
  }
  return std::nullopt;
}

Shown in_file(const Path& path, const BoardReading& reading, const ModelFilter& filter) {
  if (std::optional<SavedResult> saved = SavedResult::at(path)) return {.saved = std::move(saved)};
  const std::string bytes = board_bytes(path, reading.max_side);
  std::optional<Drawing> drawing;
  if (!reading.names_marks())
    drawing = Drawing::of(lines_of(decode_text(bytes)), source_name(path), reading.max_side);
  if (std::optional<SavedResult> saved = drawing ? result_beside(path, *drawing) : std::nullopt;
      saved && filter.allows(saved->result.problem.model))
    return {.saved = std::move(saved)};
  // Flags may hold a drawing against another rule than the one that it was made for.
  const std::optional<Model> own = drawing ? drawing->model() : std::nullopt;
  if (drawing && !drawing->has_marks()) drawing.reset();
  Problem problem = problem_from(
      path, drawing ? drawing->board() : aloud(parse_board(bytes, source_name(path), reading)));
  problem.model = own && filter.allows(*own) ? *own : filter.model();
  return {{}, std::move(problem), {}, std::move(drawing)};
}

}  // namespace

Shown Shown::at(const std::string& name, const Arguments& arguments, const ModelFilter& filter,
                int max_side) {
  BoardReading reading = reading_of(arguments);
  reading.max_side = max_side;
  const std::optional<NamedBoard> board = NamedBoard::of(name, arguments);
  Shown shown = board ? Shown{.saved = saved_for(board->run, board->name(), filter)}
                      : in_file(name, reading, filter);
  if ((board || shown.saved) && reading.names_marks())
    throw InputError("--cells and --gaps go with a board file only");
  if (board && !shown.saved) return {board};
  if (shown.saved) shown.problem = shown.saved->result.problem;
  return shown;
}

std::pair<std::size_t, Packing> packing_among(std::span<const Problem> problems, const Path& path,
                                              const std::string& flag) {
  const Model& model = problems.front().model;
  const Shown shown = Shown::at(path, {}, ModelFilter(model));
  if (shown.unsaved)
    throw InputError(fmt::format("{}: there is no result for {} in {}", flag, shown.unsaved->name(),
                                 shown.unsaved->run.string()));
  Packing packing = shown.drawing && (model.rule || flag == "--keep")
                        ? shown.drawing->pieces(shown.problem.model)
                        : shown.packing();
  // A packing under one rule may do under another.
  for (Placement& each : packing)
    each.form = {each.form.cells(), model.touch(), each.form.number()};
  const auto shows = [&](const Problem& each) {
    return move_onto(each.board, shown.problem.board, packing);
  };
  const std::size_t index = std::ranges::find_if(problems, shows) - problems.begin();
  if (index == problems.size() && index > 1)
    throw InputError(fmt::format("{}: {} shows none of these boards", flag, path.string()));
  return {index % problems.size(), std::move(packing)};
}

std::vector<Problem> problems_keeping(const BoardChoice& choice, const RuleWords& words,
                                      const std::optional<std::string>& keep) {
  std::vector<Problem> problems = problems_of(choice, words.model());
  if (!keep) return problems;
  if (problems.size() > 1)
    throw InputError("--keep: its pieces lie on one board, so give one size");
  keep_pieces(problems.front(), packing_among(problems, *keep, "--keep").second,
              "--keep: " + source_name(*keep));
  return problems;
}

std::vector<Problem> problems_of(const Arguments& arguments) {
  return problems_keeping(parse_boards(arguments), rule_words_of(arguments),
                          arguments.get("--keep"));
}

Packing Shown::packing() const {
  if (saved) return saved->result.packing;
  return drawing ? drawing->legal_packing(problem.model) : Packing{};
}

}  // namespace dominomax
