#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace dominomax {

/// The index of `text` among `choices`. Otherwise it throws an InputError that names `what`.
std::size_t parse_choice(std::string_view what, const std::string& text,
                         const std::vector<std::string>& choices);

/// The value that `text` names.
template <class Value>
Value choose(std::string_view what, const std::string& text,
             const std::vector<std::pair<std::string, Value>>& choices) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  return choices[parse_choice(what, text, names)].second;
}

/// "; did you mean …?" if one of `names` is close to `word`, else nothing.
std::string suggestion(const std::string& word, const std::vector<std::string>& names);

}  // namespace dominomax
