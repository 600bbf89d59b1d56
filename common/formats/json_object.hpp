#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/problem.hpp"

namespace dominomax {

std::string json_string(std::string_view text);
std::string json_domino(const Domino& domino);

/// A list of what `write` makes of each item.
template <class Items, class Write>
std::string json_list(const Items& items, Write write) {
  std::string text = "[";
  for (const auto& item : items) text.append(text.size() > 1 ? "," : "").append(write(item));
  return text + ']';
}

/// Writes an object's fields in order. A tree of values would cost many times the text, in time,
/// in memory and to compile.
class JsonObject {
 public:
  /// `value` is JSON already.
  JsonObject& raw(std::string_view key, std::string value);
  JsonObject& text(std::string_view key, std::string_view value);
  JsonObject& integer(std::string_view key, std::int64_t value);
  JsonObject& real(std::string_view key, double value);
  JsonObject& flag(std::string_view key, bool value);
  JsonObject& null(std::string_view key) { return raw(key, "null"); }
  /// The fields `board` and `n`.
  JsonObject& board(const Problem& problem);

  /// With no spaces, and no line end.
  [[nodiscard]] std::string line() const;
  /// One field a line: readable with `head`, and far smaller than indented JSON.
  [[nodiscard]] std::string file() const;

 private:
  std::vector<std::pair<std::string, std::string>> fields_;
};

}  // namespace dominomax
