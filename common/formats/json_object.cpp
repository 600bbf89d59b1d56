#include "common/formats/json_object.hpp"

#include <fmt/format.h>

#include <cmath>

#include "common/text.hpp"

namespace dominomax {

std::string json_string(std::string_view text) {
  std::string out = "\"";
  for (const char character : printable(text)) {
    if (character == '"' || character == '\\') out += '\\';
    out += character;
  }
  return out + '"';
}

std::string json_domino(const Domino& domino) {
  return fmt::format(R"([{},{},"{}"])", domino.row, domino.col, domino.flat() ? 'H' : 'V');
}

JsonObject& JsonObject::raw(std::string_view key, std::string value) {
  fields_.emplace_back(json_string(key), std::move(value));
  return *this;
}

JsonObject& JsonObject::text(std::string_view key, std::string_view value) {
  return raw(key, json_string(value));
}

JsonObject& JsonObject::integer(std::string_view key, std::int64_t value) {
  return raw(key, std::to_string(value));
}

JsonObject& JsonObject::real(std::string_view key, double value) {
  if (!std::isfinite(value)) return null(key);
  const std::string digits = fmt::format("{}", value);
  return raw(key, digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits);
}

JsonObject& JsonObject::flag(std::string_view key, bool value) {
  return raw(key, value ? "true" : "false");
}

JsonObject& JsonObject::board(const Problem& problem) {
  text("board", problem.name);
  return problem.has_size() ? integer("n", problem.n) : null("n");
}

std::string JsonObject::line() const {
  std::string text = "{";
  for (const auto& [key, value] : fields_)
    text.append(text.size() > 1 ? "," : "").append(key).append(":").append(value);
  return text + '}';
}

std::string JsonObject::file() const {
  std::string text = "{";
  for (const auto& [key, value] : fields_)
    text.append(text.size() > 1 ? ",\n" : "\n").append(key).append(": ").append(value);
  return text + "\n}\n";
}

}  // namespace dominomax
