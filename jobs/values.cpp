#include "jobs/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <functional>
#include <optional>
#include <set>
#include <utility>

#include "common/error.hpp"
#include "diamond/paper/any_size.hpp"

namespace dominomax {
namespace {

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; (at = text.find(separator)) != std::string_view::npos;
       text.remove_prefix(at + separator.size())) {
    parts.push_back(text.substr(0, at));
  }
  parts.push_back(text);
  return parts;
}

/// Takes a number such as 12 or 1.5 off the front of `text`.
std::optional<double> take_decimal(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc{} || end != digits.data() + digits.size()) return std::nullopt;
  text.remove_prefix(digits.size());
  return value;
}

std::optional<double> slurm_seconds(std::string_view text) {
  const std::vector<std::string_view> halves = split(text, "-");
  std::vector<std::string_view> parts = split(halves.back(), ":");
  if (halves.size() > 2 || parts.size() > 3) return std::nullopt;
  // With days, the parts begin at the hours; without, they end at the seconds.
  parts.insert(halves.size() == 2 ? parts.end() : parts.begin(), 3 - parts.size(), "0");
  parts.insert(parts.begin(), halves.size() == 2 ? halves.front() : "0");
  double seconds = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::optional<double> value = take_decimal(parts[i]);
    if (!value || !parts[i].empty()) return std::nullopt;
    seconds = seconds * (i == 1 ? 24 : 60) + *value;
  }
  return seconds;
}

std::optional<double> unit_seconds(std::string_view text, double bare) {
  using Unit = std::pair<std::string_view, double>;
  constexpr std::array kUnits{Unit{"ms", 0.001}, Unit{"min", 60}, Unit{"s", 1},
                              Unit{"m", 60},     Unit{"h", 3600}, Unit{"d", 86400}};
  std::optional<double> seconds;
  while (const std::optional<double> value = take_decimal(text)) {
    if (text.empty() && !seconds) return *value * bare;
    const auto* unit =
        std::ranges::find_if(kUnits, [&](const Unit& u) { return text.starts_with(u.first); });
    if (unit == kUnits.end()) return std::nullopt;
    text.remove_prefix(unit->first.size());
    seconds = seconds.value_or(0) + *value * unit->second;
  }
  return text.empty() ? seconds : std::nullopt;
}

/// Takes the names of shapes out of a list of sizes.
std::string without_names(std::string_view text, std::optional<Shape>& shape) {
  using Name = std::pair<std::string_view, Shape>;
  constexpr std::array kNames{Name{"diamond-", Shape::kDiamond},   Name{"square-", Shape::kSquare},
                              Name{"triangle-", Shape::kTriangle}, Name{"D_", Shape::kDiamond},
                              Name{"S_", Shape::kSquare},          Name{"T_", Shape::kTriangle},
                              Name{"D", Shape::kDiamond},          Name{"S", Shape::kSquare}};
  std::string rest;
  while (!text.empty()) {
    const auto* name =
        std::ranges::find_if(kNames, [&](const Name& n) { return text.starts_with(n.first); });
    const bool starts_number = rest.empty() || rest.back() == ',' || rest.back() == '.';
    if (name != kNames.end() && starts_number && name->second == shape.value_or(name->second) &&
        text.size() > name->first.size()) {
      shape = name->second;
      text.remove_prefix(name->first.size());
    }
    rest += text.front();
    text.remove_prefix(1);
  }
  return rest;
}

std::vector<Big> sizes_in(std::string_view text,
                          const std::function<Big(std::string_view)>& parse) {
  constexpr std::size_t kMostSizes = 100'000;
  std::optional<Shape> shape;
  const std::string numbers = without_names(text, shape);
  std::vector<Big> sizes;
  std::set<Big> seen;
  for (const std::string_view item : split(numbers, ",")) {
    const std::vector<std::string_view> ends = split(item, "..");
    if (ends.size() > 2 || item.find_first_not_of("0123456789.") != std::string_view::npos)
      throw InputError(fmt::format("size: '{}' is not like 23, 1..50 or 23,24,33..35", text));
    Big n = parse(ends.front());
    const Big last = parse(ends.back());
    if (n > last) throw InputError(fmt::format("size: the range {} runs backward", item));
    if (last - n + Big{sizes.size()} > Big{kMostSizes})
      throw InputError(fmt::format("size: ask for at most {} sizes at a time", kMostSizes));
    for (; n <= last; n = n + Big{1}) {
      if (seen.insert(n).second) sizes.push_back(n);
    }
  }
  return sizes;
}

}  // namespace

std::uint64_t parse_number(std::string_view what, std::string_view text, std::uint64_t least,
                           std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::invalid_argument || end != text.data() + text.size() ||
      (error == std::errc{} && value < least)) {
    throw InputError(
        fmt::format("{}: '{}' is not a whole number from {} to {}", what, text, least, most));
  }
  if (error != std::errc{} || value > most)
    throw InputError(fmt::format("{}: {} is over the limit of {}", what, text, most));
  return value;
}

int parse_int(std::string_view what, std::string_view text, int least, int most) {
  return static_cast<int>(parse_number(what, text, least, most));
}

std::optional<Shape> shape_named(std::string_view text) {
  std::optional<Shape> shape;
  without_names(text, shape);
  return shape;
}

std::vector<int> parse_sizes(std::string_view text, int limit) {
  std::vector<int> sizes;
  const auto parse = [limit](std::string_view end) {
    return Big{parse_number("size", end, 0, limit)};
  };
  for (const Big& n : sizes_in(text, parse)) sizes.push_back(static_cast<int>(n));
  return sizes;
}

std::vector<Big> parse_any_sizes(std::string_view text) {
  return sizes_in(text, [](std::string_view end) {
    if (end.size() > kMostSizeDigits)
      throw InputError(
          fmt::format("size: it has {} digits, and the limit is {}", end.size(), kMostSizeDigits));
    if (const std::optional<Big> n = parse_big(end)) return *n;
    throw InputError(fmt::format("size: '{}' is not a whole number", end));
  });
}

std::string as_ranges(const std::vector<Big>& sizes) {
  std::string text;
  for (auto first = sizes.begin(), last = first; first != sizes.end(); first = ++last) {
    while (last + 1 != sizes.end() && last[1] == *last + Big{1}) ++last;
    text.append(text.empty() ? "" : ",").append(first->str());
    if (first != last) text.append("..").append(last->str());
  }
  return text;
}

double parse_seconds(std::string_view what, std::string_view text, bool bare_minutes) {
  constexpr double kLongest = 1e9;
  const bool slurm = text.find_first_of("-:") != std::string_view::npos;
  const std::optional<double> seconds =
      slurm ? slurm_seconds(text) : unit_seconds(text, bare_minutes ? 60 : 1);
  if (!seconds || *seconds > kLongest) {
    throw InputError(
        fmt::format("{}: '{}' is not a time like 90s, 10m, 2h or 1-12:00:00", what, text));
  }
  return *seconds;
}

std::uint64_t parse_bytes(std::string_view what, std::string_view text) {
  constexpr double kMost = 1e18;
  std::string_view rest = text;
  const std::optional<double> value = take_decimal(rest);
  std::string unit(rest);
  for (char& letter : unit)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  const std::size_t power =
      unit.empty() ? std::string_view::npos : std::string_view("KMGT").find(unit.front());
  if (value && power != std::string_view::npos &&
      (unit.size() == 1 || unit.substr(1) == "B" || unit.substr(1) == "IB")) {
    const double bytes = std::ldexp(*value, 10 * (static_cast<int>(power) + 1));
    if (bytes < kMost) return static_cast<std::uint64_t>(bytes);
  }
  throw InputError(fmt::format("{}: '{}' is not an amount like 512M or 4G", what, text));
}

}  // namespace dominomax
