#pragma once

#include <string>
#include <vector>

#include "check/verdict.hpp"

namespace check {

struct Arguments {
  Options options;
  std::vector<std::filesystem::path> files;
  /// What could not be looked into, with the cause. A result may hide there.
  std::vector<std::pair<std::filesystem::path, std::string>> unreadable;
};

/// Throws std::invalid_argument, with the cause.
Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace check
