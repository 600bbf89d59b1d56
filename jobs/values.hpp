#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/big.hpp"
#include "common/choice.hpp"
#include "common/geometry/problem.hpp"

/// Parsers for the values of flags. Each throws an InputError that names `what` and the cause.
namespace dominomax {

std::uint64_t parse_number(std::string_view what, std::string_view text, std::uint64_t least,
                           std::uint64_t most);
int parse_int(std::string_view what, std::string_view text, int least, int most);

/// The shape that a list of sizes names, if it does, as in `D_23` or `square-10`.
std::optional<Shape> shape_named(std::string_view text);

/// `23`, `1..50` or `23,24,33..35`. Each number may follow a shape's name. A repeat is dropped.
std::vector<int> parse_sizes(std::string_view text, int limit);
/// The same, with up to 1,000 digits in each.
std::vector<Big> parse_any_sizes(std::string_view text);
/// The other way round, as in 3..5,8.
std::string as_ranges(const std::vector<Big>& sizes);

/// `90s`, `10m`, `2h`, `1d`, `1h30m`, or Slurm's `1-12:00:00`, `12:00:00` and `30:00`.
/// A bare number is seconds, or minutes as in Slurm if `bare_minutes`.
double parse_seconds(std::string_view what, std::string_view text, bool bare_minutes = false);

/// `512M`, `4G`, `1.5GiB`. The units are powers of 1024.
std::uint64_t parse_bytes(std::string_view what, std::string_view text);

}  // namespace dominomax
