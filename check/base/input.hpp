#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <system_error>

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

/// Puts `where` before the cause of what `work` throws.
template <class Work>
void within_context(const std::string& where, Work work) {
  try {
    work();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::system_error& error) {
    throw Limit(where + ": " + error.what());
  } catch (const Limit& error) {
    throw Limit(where + ": " + error.what());
  } catch (const std::exception& error) {
    throw std::runtime_error(where + ": " + error.what());
  }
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
  return value;  // NOLINT(*-return-const-ref-from-parameter): callers pass a part of a document.
}

/// An object, in UTF-8, UTF-16 or UTF-32. It stops long before `memory` runs out.
/// `take` is shown each object in one of its lists. Where it returns true, a zero stands for that.
Json read_json(const std::filesystem::path& path, std::size_t memory,
               const std::function<bool(const Json&)>& take = {});

/// The first `limit` characters of a file in one of those encodings. Past ASCII, they may differ.
std::string read_text(const std::filesystem::path& path, std::size_t limit);

/// Of the environment. Empty if it is not set.
std::string variable(const char* name);

inline void require_format(const Json& json, const std::string& format, Int newest_version) {
  require(json.at("format") == format, "the file is of another format");
  within_limit(integer(json.at("version"), 1, INT32_MAX, "the version") <= newest_version,
               "the file is of a version that this checker does not know");
}

}  // namespace check
