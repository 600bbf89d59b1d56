#pragma once

#include <string>
#include <vector>

#include "jobs/command.hpp"

namespace dominomax {

/// Parses the words after the program's name, and runs the command that they name.
/// Throws InputError, with a suggestion where a name looks mistyped.
int dispatch(const std::vector<Command>& commands, std::vector<std::string> words);

}  // namespace dominomax
