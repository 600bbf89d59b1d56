#include "jobs/model_options.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "common/choice.hpp"
#include "common/error.hpp"
#include "common/escape.hpp"
#include "jobs/values.hpp"

namespace dominomax {

namespace {

std::vector<Option> rule_options() {
  return {
      {"--piece", "PIECE",
       "domino (the default), I1, I3, L3, I4, O4, T4, S4, L4, F5 to Z5, rows as in '#./##', or a "
       "file; several as A,B",
       true},
      {"--touch", "RULE", "Where two pieces may touch: never (the default), corners or freely"},
      {"--turns", "TURNS",
       "How a piece may be turned and flipped: all (the default), rotations or none"},
      {"--worth", "WHAT", "What is counted: pieces (the default) or cells"},
      {"--apart", "NEAR", "No two pieces are near: side, king, knight, leap:R,C, side:2 or king:2"},
      {"--cover", "NEAR", "The fewest pieces, such that each cell is under a piece or near one"},
      {"--total", "", "With --cover: a cell under a piece must be near one too"},
      {"--jam", "", "The fewest pieces that leave no room for another"},
      {"--block", "", "The fewest cells to take away, so that no piece fits"},
      {"--symmetry", "NAME",
       "mirror, diagonal, half-turn, quarter-turn, two-mirrors, two-diagonals or all"},
      {"--keep", "FILE", "A drawing or a result with pieces that are placed already"},
      {"--wrap", "EDGES", "columns for a cylinder, or both for a torus"},
      {"--lattice", "CELLS", "squares (the default) or hexagons"},
      {"--rule", "FILE", "Any other local rule, in TOML"}};
}

}  // namespace

std::vector<Option> with_model_options(std::vector<Option> options) {
  std::ranges::move(rule_options(), std::back_inserter(options));
  options.push_back(
      {"--oeis", "ENTRY", "A problem of the installed list, such as A251419; sizes are its n"});
  return options;
}

Shape shape_of(const Arguments& arguments) {
  const auto chosen = choose<Shape>(
      "--shape", arguments.get("--shape", "diamond"),
      {{"diamond", Shape::kDiamond}, {"square", Shape::kSquare}, {"triangle", Shape::kTriangle}});
  const std::string sizes =
      arguments.get("SIZES", arguments.get("N", arguments.get("--sizes", "")));
  const Shape named = shape_named(sizes).value_or(chosen);
  if (arguments.has("--shape") && named != chosen)
    throw InputError(fmt::format("--shape: '{}' names another shape", sizes));
  return named;
}

RuleWords rule_words_of(const Arguments& arguments) {
  RuleWords words{.pieces = arguments.all("--piece"),
                  .is_on_triangle = shape_of(arguments) == Shape::kTriangle};
  for (const Option& option : rule_options()) {
    if (arguments.has(option.name) && option.name != "--piece" && option.name != "--keep")
      words.values[option.name.substr(2)] = arguments.get(option.name, "");
  }
  words.check();
  return words;
}

ModelFilter::ModelFilter(const Arguments& arguments)
    : words_(rule_words_of(arguments)), model_(words_.model()), keeps_(arguments.has("--keep")) {}

ModelFilter::ModelFilter(const Model& model) : words_{.pieces = {model.name()}}, model_(model) {
  const Rule rule = model.as_rule();
  words_.values = {{"turns", name_of(model.turns)}};
  for (const auto& [flag, value] : model.rule ? rule.flags() : Names<std::string>()) {
    if (!value.empty() && flag != "piece") words_.values[flag] = value;
  }
  if (!words_.has("apart")) words_.values["touch"] = name_of(model.touch());
  if (model.rule) words_.values.try_emplace("worth", "pieces");
  keeps_ = !rule.kept.empty();
}

bool ModelFilter::allows(const Model& model) const {
  const Rule ours = model_.as_rule();
  Rule theirs = model.as_rule();
  const bool has_file = words_.has("rule");
  if (!words_.has("piece") && !has_file) theirs.pieces = ours.pieces;
  if (!words_.has("touch") && !words_.has("apart") && !has_file) theirs.apart = ours.apart;
  if (!words_.has("turns")) theirs.turns = ours.turns;
  if (!words_.has("lattice") && !words_.is_on_triangle) {
    theirs.apart = theirs.apart == ours.apart.spelt_for(theirs.lattice) ? ours.apart : theirs.apart;
    theirs.cover = theirs.cover == ours.cover.spelt_for(theirs.lattice) ? ours.cover : theirs.cover;
    theirs.lattice = ours.lattice;
  }
  const auto is_other = [](const auto& entry) {
    return entry.first != "touch" && entry.first != "turns";
  };
  if (!keeps_ && std::ranges::none_of(words_.values, is_other))
    return theirs.pieces == ours.pieces && theirs.apart == ours.apart && theirs.turns == ours.turns;
  const bool keeps = !std::exchange(theirs.kept, ours.kept).empty();
  return keeps == keeps_ && theirs == ours;
}

void ModelFilter::require(const Model& model, const std::string& what) const {
  if (!allows(model))
    throw InputError(fmt::format("{} is for {}, and not for{}", what, model.title(), flags()));
}

std::string ModelFilter::flags() const {
  std::string text;
  for (const Option& option : rule_options()) {
    const std::string flag = option.name.substr(2);
    for (const std::string& piece : flag == "piece" ? words_.pieces : std::vector<std::string>())
      text += " --piece " + escape_shell(piece);
    if (words_.values.contains(flag))
      text += fmt::format(" {}{}", option.name,
                          option.value.empty() ? "" : " " + escape_shell(words_.values.at(flag)));
  }
  return text;
}

void require_domino(const Model& model, std::string_view what) {
  if (!model.is_usual())
    throw InputError(
        fmt::format("{} is only for the domino with --touch never and --turns all, and this is {}. "
                    "Leave it out",
                    what, model.title()));
}

}  // namespace dominomax
