#include "common/formats/rule_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <tuple>

#include "common/choice.hpp"
#include "common/error.hpp"
#include "common/formats/piece_file.hpp"
#include "common/formats/rule_file.hpp"
#include "common/geometry/legality.hpp"
#include "common/geometry/motions.hpp"

namespace dominomax {
namespace {

struct BadMix {
  const char* flag;
  std::vector<const char*> others;
  const char* reason;
};

void require_good_mix(const RuleWords& words) {
  for (const auto& [flag, value] : words.values)
    parse_choice("a flag of a rule", flag,
                 {"touch", "turns", "worth", "apart", "cover", "total", "jam", "block", "symmetry",
                  "wrap", "lattice", "rule"});
  const std::array<BadMix, 5> mixes{
      {{"rule",
        {"piece", "touch", "turns", "worth", "apart", "cover", "total", "jam", "block"},
        "a rule file says that itself"},
       {"cover", {"jam", "block"}, "each asks its own question"},
       {"jam", {"block"}, "each asks its own question"},
       {"block", {"touch", "apart"}, "it places no piece"},
       {"touch", {"apart"}, "both say which cells stay apart"}}};
  for (const auto& [flag, others, reason] : mixes) {
    const auto other =
        std::ranges::find_if(others, [&](const char* each) { return words.has(each); });
    if (words.has(flag) && other != others.end())
      throw InputError(fmt::format("{0}{1} does not go with {0}{2}: {3}. Leave one out",
                                   words.dashes, flag, *other, reason));
  }
  if (words.has("total") && !words.has("cover"))
    throw InputError(fmt::format("{0}total goes with {0}cover only", words.dashes));
}

/// All but its pieces.
Rule rule_without_files(const RuleWords& words) {
  require_good_mix(words);
  const auto chosen = [&]<class Value>(const char* flag, const Names<Value>& names, Value usual) {
    return words.has(flag) ? choose(words.dashes + flag, words.values.at(flag), names) : usual;
  };
  Rule rule;
  rule.lattice = chosen("lattice", lattice_names(),
                        words.is_on_triangle ? Lattice::kHexagons : Lattice::kSquares);
  const auto near = [&](const char* flag) {
    return parse_near(words.dashes + flag, words.values.at(flag), rule.lattice);
  };
  using enum Rule::Aim;
  rule.aim = words.has("cover")   ? kCover
             : words.has("jam")   ? kJam
             : words.has("block") ? kBlock
                                  : kPack;
  const bool touches = rule.aim == kCover || rule.aim == kBlock || words.has("rule");
  rule.apart =
      words.has("apart")
          ? near("apart")
          : apart_for(chosen("touch", touch_names(), touches ? Touch::kFreely : Touch::kNever))
                .spelt_for(rule.lattice);
  if (rule.aim == kCover) rule.cover = near("cover");
  rule.total = words.has("total");
  rule.turns = chosen("turns", turns_names(), words.has("rule") ? Turns::kNone : Turns::kAll);
  rule.counts_cells =
      chosen("worth", Names<bool>{{"pieces", false}, {"cells", true}}, false) && rule.aim != kBlock;
  rule.symmetry = chosen("symmetry", symmetry_names(), KeptBy::kNone);
  rule.wrap = chosen("wrap", wrap_names(), Wrap::kNone);
  if (words.is_on_triangle && rule.lattice != Lattice::kHexagons)
    throw InputError(words.dashes + "lattice: the cells of a triangle are hexagons");
  if (rule.lattice == Lattice::kHexagons && rule.symmetry == KeptBy::kQuarterTurn)
    throw InputError(words.dashes + "symmetry: hexagons have no quarter turn");
  return rule;
}

/// Takes a whole number from 0 on off the front of `text`, or gives −1.
int take_number(std::string_view& text) {
  unsigned number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  text.remove_prefix(end - text.data());
  return error == std::errc{} && number <= Near::kMostReach ? static_cast<int>(number) : -1;
}

}  // namespace

Near parse_near(const std::string& what, const std::string& text, Lattice lattice) {
  using enum Near::Kind;
  const std::string word = text.substr(0, text.find(':'));
  Near near{choose<Near::Kind>(
      what, word, {{"side", kSide}, {"king", kKing}, {"knight", kKnight}, {"leap", kLeap}})};
  std::string_view rest = std::string_view(text).substr(word.size());
  const auto number_after = [&](char mark) {
    if (!rest.starts_with(mark)) return -1;
    rest.remove_prefix(1);
    return take_number(rest);
  };
  if (near.kind == kLeap) near.leap = {number_after(':'), number_after(',')};
  if ((near.kind == kSide || near.kind == kKing) && !rest.empty()) near.reach = number_after(':');
  if (!rest.empty() || near.reach < 1 || std::min(near.leap.row, near.leap.col) < 0 ||
      (near.kind == kLeap && near.leap == Place{}))
    throw InputError(
        fmt::format("{}: '{}' is not like side, king:2, knight or leap:1,3, with numbers up to {} "
                    "that make a step",
                    what, text, Near::kMostReach));
  if (near.kind == kKnight && lattice == Lattice::kHexagons)
    throw InputError(what + ": hexagons have no knight. Name its step, as in leap:1,3");
  return near.spelt_for(lattice);
}

void RuleWords::check() const { rule_without_files(*this); }

Model RuleWords::model() const {
  Rule rule = rule_without_files(*this);
  if (has("rule")) {
    Rule read = read_rule_file(values.at("rule"));
    rule.pieces = std::move(read.pieces);
    rule.file = std::move(read.file);
  } else {
    rule.pieces = has("piece") ? drawn : Model().as_rule().pieces;
    for (const std::string& names : pieces)
      std::ranges::copy(pieces_named(dashes + "piece", names), std::back_inserter(rule.pieces));
    std::ranges::sort(rule.pieces);
    rule.pieces.erase(std::unique(rule.pieces.begin(), rule.pieces.end()), rule.pieces.end());
  }
  std::ignore = rule.forms();
  return Model::of(std::move(rule));
}

void require_rule_to_fit(const Problem& problem) {
  if (!problem.model.rule) return;
  const Board& board = problem.board;
  const bool is_rectangle = problem.shape != Shape::kDiamond && problem.shape != Shape::kTriangle &&
                            board.cell_count() == board.rows() * board.cols();
  if (problem.model.rule->wrap != Wrap::kNone && !is_rectangle)
    throw InputError(fmt::format("only a square or a rectangle can wrap, and {} is neither",
                                 problem.board_title()));
  keeping_group(problem);
}

void keep_pieces(Problem& problem, const Packing& pieces, const std::string& what) {
  if (pieces.empty()) return;
  Rule rule = problem.model.as_rule();
  rule.kept = pieces;
  for (Placement& each : rule.kept)
    each.form = {each.form.cells(), Touch::kFreely, each.form.number()};
  std::ranges::sort(rule.kept);

  // The rest of the rule is for the search to meet.
  Problem alone = problem;
  Rule& part = alone.model.rule.emplace(rule);
  if (rule.aim == Rule::Aim::kBlock) part.pieces = rule.forms_placed();
  part.aim = Rule::Aim::kPack;
  part.symmetry = KeptBy::kNone;
  part.file.reset();
  if (const std::vector<Fault> faults = faults_of(alone, rule.kept, 1); !faults.empty())
    throw InputError(
        fmt::format("{} does not fit {}: {}", what, problem.title(), faults.front().text));
  problem.model = Model::of(std::move(rule));
}

}  // namespace dominomax
