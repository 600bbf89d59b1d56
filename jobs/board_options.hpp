#pragma once

#include <variant>
#include <vector>

#include "common/formats/board_file.hpp"
#include "common/geometry/problem.hpp"
#include "jobs/command.hpp"
#include "jobs/model_options.hpp"

namespace dominomax {

Option shape_option();
/// SIZES with --shape, or --rect, or --board with its marks; and the model.
std::vector<Option> board_options();

struct BoardFileName {
  std::string path;
  BoardReading reading;
};
/// Those flags, checked: the boards themselves, or a file that is yet to be read.
using BoardChoice = std::variant<std::vector<Problem>, BoardFileName>;
BoardChoice parse_boards(const Arguments& arguments);
/// It refuses a board that does not fit the rule.
std::vector<Problem> problems_of(const BoardChoice& choice, const Model& model);

/// `options`, and then --cells and --gaps.
std::vector<Option> with_mark_options(std::vector<Option> options);
BoardReading reading_of(const Arguments& arguments);
/// Says on standard error how a file was read, unless that is plain.
Board aloud(BoardFile file);
/// The board is called after its file.
Problem problem_from(const Path& path, Board board);

/// The positional argument `name`, which the command cannot do without.
std::string required(const Arguments& arguments, const std::string& name);

}  // namespace dominomax
