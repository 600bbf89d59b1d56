#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/files.hpp"
#include "common/geometry/cover.hpp"
#include "common/geometry/result.hpp"

namespace dominomax {

inline constexpr std::string_view kResultFile = "result.json";
inline constexpr std::string_view kResultFormat = "dominomax-result";

inline constexpr int kResultVersion = 4;

inline constexpr std::string_view kPackingFile = "packing.txt";

inline constexpr std::string_view kCountFile = "count.json";
inline constexpr std::string_view kCountFormat = "dominomax-count";
inline constexpr int kCountVersion = 3;

/// The one line that `solve --json` prints, and the one that `count --json` does.
std::string result_line(const Result& result);
std::string count_line(const Result& result);
/// Those of `count --list` or `--sample`, and of `count --map`.
std::string packing_line(const Problem& problem, const Packing& packing);
std::string cover_line(const Problem& problem, const Cover& cover);
/// A line for each row: the pieces' numbers from 1, 0 for a free cell, and −1 off the board.
std::string packing_csv(const Problem& problem, const Packing& packing);

/// The text of a result file, and of the count file beside it.
std::string result_text(const Result& result);
std::string count_text(const Result& result);

/// Only the checker reads a count's proof. Other readers have this against damage: a CRC-32 of its
/// three numbers.
std::uint32_t count_checksum(int maximum, const Count& count);

/// Verifies the packing, but takes the upper bound on trust: that is for dominomax-check.
/// Throws InputError, naming `source`.
Result parse_result(std::string_view text, const std::string& source);
Result read_result(const Path& path);
/// The count in the directory of a result, if there is one. Throws InputError if it is damaged.
std::optional<Count> read_count(const Path& directory, const Result& result);

/// The result that `path` names, as its file or its directory. Any other path is a board file.
std::optional<Result> read_if_result(const Path& path);

/// By model, shape, size and name: the order of every table.
bool listed_before(const Problem& a, const Problem& b);

}  // namespace dominomax
