#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "common/files.hpp"

namespace dominomax {

struct ProgramEnd {
  std::optional<int> code;  ///< Empty if it did not start, or was killed.
  bool timed_out = false;
  std::string output{};  ///< Its standard output. Its standard error is ours.
};

/// Runs a program with no shell between, so that every word stays as it is. It gets our
/// environment, but for the variables that `hides` picks out.
ProgramEnd run_program(std::vector<std::string> words, double seconds = INFINITY,
                       bool (*hides)(std::string_view) = nullptr);

/// This program, and the checker beside it.
Path own_path();
inline Path checker_path() { return own_path().replace_filename("dominomax-check"); }

/// They lie beside the program's own folder once it is installed, and in it before.
Path installed_results();

}  // namespace dominomax
