#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

/// Reading files that nobody vouches for. Every number is tested against a range as it is read,
/// and the ranges are such that no later sum can overflow.
namespace check {

using Json = nlohmann::json;
using Int = std::int64_t;

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

inline Int integer(const Json& value, Int least, Int most, const char* what) {
  // A number past 2^63 is held unsigned, and would turn negative if it were read as an Int.
  const bool fits = value.is_number_integer() &&
                    (!value.is_number_unsigned() || value.get<std::uint64_t>() >> 63U == 0);
  if (fits && value.get<Int>() >= least && value.get<Int>() <= most) return value.get<Int>();
  throw std::runtime_error(std::string(what) + " is not a whole number from " +
                           std::to_string(least) + " to " + std::to_string(most));
}

inline const Json& list(const Json& value, const char* what) {
  if (!value.is_array()) throw std::runtime_error(std::string(what) + " is not a list");
  return value;
}

/// A file whose "format" is `format`, in the one version that there is.
inline Json read_json(const std::filesystem::path& path, const std::string& format) {
  constexpr std::uintmax_t kMaxBytes = std::uintmax_t{1} << 28U;
  require(std::filesystem::is_regular_file(path), "the file is missing");
  require(std::filesystem::file_size(path) <= kMaxBytes, "the file is over the limit of 256 MiB");
  // Taking a huge tree apart needs memory too, so stop long before any runs out.
  Int values = 0;
  const auto within_limits = [&values](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    require(depth < 8 && ++values < (1 << 23),
            "the file has too many values, or nests them too deeply");
    return true;
  };
  Json json = Json::parse(std::ifstream(path, std::ios::binary), within_limits);
  require(json.at("format") == format, "the file is of another format");
  require(json.at("version") == 1, "the file is of a version that this checker does not know");
  return json;
}

}  // namespace check
