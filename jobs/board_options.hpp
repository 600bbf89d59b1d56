#pragma once

#include <vector>

#include "common/problem.hpp"
#include "jobs/command.hpp"

namespace dominomax {

Option shape_option();
Shape shape_of(const Arguments& arguments);

/// SIZES with --shape, or --rect, or --board.
std::vector<Option> board_options();
std::vector<Problem> problems_of(const Arguments& arguments);

/// The positional argument `name`, which the command cannot do without.
std::string required(const Arguments& arguments, const std::string& name);

}  // namespace dominomax
