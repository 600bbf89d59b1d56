#include "jobs/oeis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <sstream>

#include "common/error.hpp"
#include "common/formats/json.hpp"
#include "jobs/model_options.hpp"
#include "jobs/process.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

constexpr std::size_t kMostListBytes = std::size_t{1} << 24U;

std::vector<std::string> words_in(const std::string& text) {
  std::istringstream words(text);
  return {std::istream_iterator<std::string>(words), {}};
}

Sequence sequence_from(const std::string& name, const Json& json) {
  using enum Sequence::Measure;
  Sequence entry{.name = name,
                 .flags = words_in(json.at("flags")),
                 .side_less_n = json.at("side_less_n"),
                 .measure = choose<Sequence::Measure>(
                     name, json.at("term").get<std::string>(),
                     {{"optimum", kOptimum}, {"cells - optimum", kCellsLeft}, {"count", kCount}}),
                 .divisor = json.at("divisor"),
                 .credit = json.at("credit"),
                 .seen = json.at("seen"),
                 .note = json.at("note"),
                 .first_open = {},
                 .terms = {}};
  if (!json.at("first_open").is_null()) entry.first_open = json.at("first_open").get<int>();
  for (Big n = json.at("first").get<int>(); const std::string& term : words_in(json.at("terms"))) {
    if (term != "?") entry.terms[n] = term;
    ++n;
  }
  return entry;
}

std::string sides_for(const Sequence& entry, const std::string& text) {
  std::vector<Big> sizes = parse_any_sizes(text);
  std::ranges::sort(sizes);
  for (Big& size : sizes) size += entry.side_less_n;
  return as_ranges(sizes);
}

}  // namespace

std::optional<Sequence> sequence_of(const Arguments& arguments) {
  if (!arguments.has("--oeis")) return std::nullopt;
  std::string name = arguments.get("--oeis", "");
  if (name.starts_with('a')) name.front() = 'A';
  const Path list = installed_results() / "oeis/entries.json";
  const Json entries = parse_json(read_file(list, kMostListBytes)).at("entries");
  if (!entries.contains(name))
    throw InputError(fmt::format("--oeis: '{}' is not among the {} entries of {}. Give its flags",
                                 name, entries.size(), list.string()));
  return sequence_from(name, entries.at(name));
}

bool counts(const Arguments& arguments, bool asked) {
  const std::optional<Sequence> entry = sequence_of(arguments);
  return asked || (entry && entry->measure == Sequence::Measure::kCount);
}

void spell_out_sequence(Arguments& arguments) {
  const std::optional<Sequence> entry = sequence_of(arguments);
  if (!entry) return;
  for (const Option& option :
       with_model_options({{"--shape", "", ""}, {"--rect", "", ""}, {"--board", "", ""}})) {
    if (option.name != "--oeis" && arguments.has(option.name))
      throw InputError(
          fmt::format("--oeis does not go with {}: the entry says the whole problem. Leave one out",
                      option.name));
  }
  std::string flag;
  for (const std::string& word : entry->flags) {
    if (word.starts_with("--")) {
      arguments.values[flag = word] = {""};
    } else {
      arguments.values[flag] = {flag == "--rule" ? (installed_results() / "oeis" / word).string()
                                                 : word};
    }
  }
  for (const char* board : {"FILE", "DIR"}) {
    if (const auto n = parse_big(arguments.get(board, "")))
      arguments.values[board] = {(*n + entry->side_less_n).str()};
  }
  for (const char* sizes : {"SIZES", "--sizes"}) {
    if (const auto text = arguments.get(sizes))
      arguments.values[sizes] = {sides_for(*entry, *text)};
  }
}

}  // namespace dominomax
