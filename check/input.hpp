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

/// The checker cannot go on, though the proof may be right.
struct Limit : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void within_limit(bool holds, const char* otherwise) {
  if (!holds) throw Limit(otherwise);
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

/// Taking a huge tree apart needs memory too, so this stops long before `memory` runs out.
inline Json read_json(const std::filesystem::path& path, std::size_t memory) {
  constexpr std::size_t kBytesPerValue = 64;
  require(std::filesystem::exists(path), "the file is missing");
  std::ifstream file;
  if (std::filesystem::is_regular_file(path)) file.open(path, std::ios::binary);
  within_limit(file.is_open(), "the file cannot be read");
  within_limit(std::filesystem::file_size(path) <= memory,
               "the file is over the limit of the memory");
  std::size_t values = 0;
  return Json::parse(file, [&](int depth, Json::parse_event_t event, Json& value) {
    require(depth < 8, "the file nests its values too deeply");
    require(depth > 0 || event != Json::parse_event_t::array_start, "the file is no JSON object");
    require(depth > 0 || event != Json::parse_event_t::value || value.is_object(),
            "the file is no JSON object");
    within_limit(++values < memory / kBytesPerValue, "the file has too many values for the memory");
    return true;
  });
}

inline void require_format(const Json& json, const std::string& format, Int newest_version) {
  require(json.at("format") == format, "the file is of another format");
  within_limit(integer(json.at("version"), 1, INT32_MAX, "the version") <= newest_version,
               "the file is of a version that this checker does not know");
}

}  // namespace check
