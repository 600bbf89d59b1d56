#include "common/geometry/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/crc.hpp>
#include <cctype>

#include "common/geometry/symmetry.hpp"
#include "common/text.hpp"

namespace dominomax {

std::string Range::in_words() const {
  if (lower == upper) return lower ? fmt::format("exactly {}", *lower) : "impossible";
  if (lower && upper) return fmt::format("at least {}, at most {}", *lower, *upper);
  return fmt::format("at {} {}, if it is possible at all", lower ? "least" : "most",
                     lower.value_or(upper.value_or(0)));
}

Model Model::of(Rule rule) {
  const Form first = rule.pieces.front();
  if (const std::optional<Touch> touch = rule.touch(); touch && first.is_simple()) {
    if (const Model plain{{first.cells(), *touch}, rule.turns}; plain.as_rule() == rule)
      return drawn(plain.form, plain.turns);
  }
  return {first, rule.turns, std::move(rule)};
}

Rule Model::as_rule() const {
  return rule.value_or(
      Rule{{{form.cells(), Touch::kFreely}}, turns, Rule::Aim::kPack, apart_for(touch())});
}

Model Model::drawn(Form form, Turns turns) {
  const Model model{form, turns};
  return model.forms() == Model{}.forms() && turns == Turns::kAll ? Model{} : model;
}

std::optional<Model> Model::named(const std::string& name, Touch touch, Turns turns) {
  const auto piece = Placement::of(cells_named(name).value_or(Board()).cells(), touch);
  return piece && piece->form.is_simple() ? std::optional(drawn(piece->form, turns)) : std::nullopt;
}

std::optional<Model> Model::titled(const std::string& title) {
  for (const auto& touch : touch_names()) {
    for (const auto& turns : turns_names()) {
      const auto model = named(title.substr(0, title.find(',')), touch.second, turns.second);
      if (model && model->title() == title) return model;
    }
  }
  return std::nullopt;
}

std::string Model::drawing() const {
  std::string all;
  for (const Form piece : as_rule().pieces) all += (all.empty() ? "" : ",") + drawing_of(piece);
  return all;
}

std::string Model::name() const {
  if (rule && rule->file) return rule->file->name;
  std::string all;
  for (const Form piece : as_rule().pieces) all += (all.empty() ? "" : ",") + name_of(piece);
  return all;
}

int Model::worth_of(std::span<const Placement> packing) const {
  if (!rule) return static_cast<int>(packing.size());
  int sum = 0;
  for (const Placement& each : packing) sum += rule->worth(each.form);
  return sum;
}

Range Model::range(int found, int bound) const {
  const auto shown = [&](int worth) {
    return worth == kNoWorth ? std::nullopt : std::optional(seeks_fewest() ? -worth : worth);
  };
  return seeks_fewest() ? Range{shown(bound), shown(found)} : Range{shown(found), shown(bound)};
}

std::vector<Form> Model::forms() const {
  if (rule) return rule->forms_placed();
  std::vector<Form> all;
  for (int code = 0; code < (turns == Turns::kNone ? 1 : Symmetry::kCodes); ++code) {
    const Symmetry motion = Symmetry::coded(code, {}, {});
    if (turns == Turns::kAll || motion.is_rotation())
      all.push_back(form.moved(motion.transpose, motion.flip_rows, motion.flip_cols));
  }
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::string Model::key() const {
  if (rule) {
    constexpr std::size_t kLongest = 48;
    std::string words;
    for (const unsigned char letter : title().substr(0, kLongest)) {
      if (std::isalnum(letter) != 0) words += static_cast<char>(letter);
      if (std::isalnum(letter) == 0 && !words.empty() && !words.ends_with('-')) words += '-';
    }
    const std::string text = rule->whole_text();
    boost::crc_32_type crc;
    crc.process_bytes(text.data(), text.size());
    return fmt::format("{}{}{:08x}", words, words.empty() || words.ends_with('-') ? "" : "-",
                       crc.checksum());
  }
  const std::string shape = name() == drawing() ? fmt::format("piece{:x}", form.cells()) : name();
  return fmt::format("{}-{}{}", shape, name_of(touch()),
                     turns == Turns::kAll ? "" : "-" + name_of(turns));
}

std::string Model::title() const {
  if (rule) return rule->title();
  return fmt::format("{}, touch {}{}", name(), name_of(touch()),
                     turns == Turns::kAll ? "" : ", turns " + name_of(turns));
}

std::string Model::counted(int count) const {
  return dominomax::counted(count, is_domino() ? "domino" : "piece");
}

}  // namespace dominomax
