#include "common/choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "common/error.hpp"

namespace dominomax {
namespace {

std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t change = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({change, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::size_t parse_choice(std::string_view what, const std::string& text,
                         const std::vector<std::string>& choices) {
  const auto choice = std::ranges::find(choices, text);
  if (choice != choices.end()) return choice - choices.begin();
  throw InputError(fmt::format("{}: '{}' is not one of {}{}", what, text, fmt::join(choices, ", "),
                               suggestion(text, choices)));
}

std::string suggestion(const std::string& word, const std::vector<std::string>& names) {
  const auto distance = [&](const std::string& name) {
    return word.size() > 3 && name.starts_with(word) ? 1 : edit_distance(word, name);
  };
  const auto best = std::ranges::min_element(names, {}, distance);
  const bool close =
      best != names.end() && distance(*best) <= std::min<std::size_t>(2, word.size() / 2);
  return close ? fmt::format("; did you mean '{}'?", *best) : "";
}

}  // namespace dominomax
