#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/files.hpp"
#include "common/result.hpp"

namespace dominomax {

inline constexpr std::string_view kResultFile = "result.json";
inline constexpr int kResultVersion = 1;

/// The one line that `solve --json` prints.
std::string result_line(const Result& result);
/// The text of a result file.
std::string result_text(const Result& result);

/// Verifies the packing, but takes the upper bound on trust: that is for dominomax-check.
/// Throws InputError, naming `source`.
Result parse_result(std::string_view text, const std::string& source);
Result read_result(const Path& path);

/// The result that `path` names, as its file or its directory. Any other path is a board file.
std::optional<Result> read_if_result(const Path& path);

/// The files with this name at or under `path`, in order.
std::vector<Path> files_named(const Path& path, std::string_view name);

/// By shape, then size, then name: the order of every table.
bool listed_before(const Problem& a, const Problem& b);

}  // namespace dominomax
