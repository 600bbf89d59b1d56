#pragma once

#include <string>
#include <string_view>

#include "common/files.hpp"
#include "common/geometry/rule.hpp"

/// A rule in TOML. Bad input throws InputError, with the file's name and the line.
namespace dominomax {

Rule parse_rule_file(std::string_view bytes, const std::string& source);
Rule read_rule_file(const Path& path);

}  // namespace dominomax
