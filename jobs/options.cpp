#include "jobs/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <map>
#include <string_view>
#include <type_traits>
#include <utility>

#include "common/choice.hpp"
#include "common/error.hpp"
#include "common/formats/json.hpp"
#include "jobs/command.hpp"
#include "jobs/output.hpp"

namespace dominomax {
namespace {

struct Number {
  std::string group;
  std::string name;
  std::string meaning;
  double usual = 0;
  double least = 0;
  double most = 0;
  bool is_whole = false;
  void (*set)(Tuning&, double) = nullptr;
};

std::vector<Number> all_numbers() {
  using std::size_t;
  std::vector<Number> all;
  std::string group;
#define GROUP(title) group = title;
#define NUMBER(type, name, usual, least, most, meaning)                               \
  all.push_back({group, #name, meaning, usual, least, most, std::is_integral_v<type>, \
                 [](Tuning& numbers, double value) { numbers.name = static_cast<type>(value); }});
#include "common/tuning.inc"
#undef NUMBER
#undef GROUP
  return all;
}

std::string range_of(const Number& number) {
  return fmt::format("{} to {}", number.least, number.most);
}

int options(const Arguments& arguments) {
  std::string group;
  for (const Number& number : all_numbers()) {
    if (arguments.has("--json")) {
      print(json_line({{"name", number.name},
                       {"value", number.usual},
                       {"least", number.least},
                       {"most", number.most},
                       {"group", number.group},
                       {"meaning", number.meaning}}) +
            '\n');
      continue;
    }
    if (std::exchange(group, number.group) != number.group) print(fmt::format("{}\n", group));
    print(fmt::format("  {:34}{} ({})\n", fmt::format("{}={}", number.name, number.usual),
                      number.meaning, range_of(number)));
  }
  return kExitDone;
}

}  // namespace

Tuning tuning_with(const std::vector<std::string>& assignments) {
  if (assignments.empty()) return {};
  const std::vector<Number> numbers = all_numbers();
  std::vector<std::string> names;
  std::ranges::transform(numbers, std::back_inserter(names), &Number::name);
  Tuning changed;
  std::map<std::string, double> given;
  for (const std::string& text : assignments) {
    const std::string name = text.substr(0, text.find('='));
    const auto number = std::ranges::find(numbers, name, &Number::name);
    if (number == numbers.end())
      throw InputError(fmt::format("--set: there is no number '{}'{}", name,
                                   suggestion(name, names).empty()
                                       ? "; 'dominomax options' lists them"
                                       : suggestion(name, names)));
    double value = NAN;
    const std::string_view digits =
        std::string_view(text).substr(std::min(name.size() + 1, text.size()));
    const bool is_read = std::from_chars(digits.begin(), digits.end(), value).ptr == digits.end();
    if (!is_read || std::isnan(value) || value < number->least || value > number->most ||
        (number->is_whole && value != std::floor(value)))
      throw InputError(fmt::format("--set: {} takes a {}number from {}, as in {}={}", name,
                                   number->is_whole ? "whole " : "", range_of(*number), name,
                                   number->usual));
    if (given.try_emplace(name, value).first->second != value)
      throw InputError(fmt::format("--set: {} is given two values. Leave one out", name));
    number->set(changed, value);
  }
  return changed;
}

Command options_command() {
  return {"options",
          "List the tuning numbers that --set can change",
          "dominomax options",
          {{"--json", "", "Print one JSON object a line"}},
          options};
}

}  // namespace dominomax
