#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/geometry/piece.hpp"
#include "common/geometry/rule.hpp"

namespace dominomax {

/// The bounds on an optimum as users see them. The one that a packing attains is empty if none is
/// known, and both are if there is none.
struct Range {
  std::optional<int> lower;
  std::optional<int> upper;

  /// Such as "exactly 3", "at least 3, at most 5", or "impossible".
  [[nodiscard]] std::string in_words() const;
};

/// What is packed, and under which rules. A *plain* model asks for the most copies of one simple
/// piece under a touch rule, and has methods of its own. Any other has a `rule`. The usual model is
/// the 2023 paper's.
struct Model {
  Form form = Form::kFlat;  ///< As it is drawn, with the touch rule. Under a rule, its first piece.
  Turns turns = Turns::kAll;
  std::optional<Rule> rule{};

  /// It is plain if it can be, so one problem has one model.
  static Model of(Rule rule);
  // These three are plain.
  static std::optional<Model> named(const std::string& name, Touch touch, Turns turns);
  /// A domino that may be turned is the usual model, however it is drawn.
  static Model drawn(Form form, Turns turns);
  /// The one with this `title`.
  static std::optional<Model> titled(const std::string& title);

  [[nodiscard]] Rule as_rule() const;
  /// Of its pieces, with commas between them.
  [[nodiscard]] std::string drawing() const;
  [[nodiscard]] std::string name() const;
  /// Of its forms.
  [[nodiscard]] Touch touch() const { return form.touch(); }
  /// The different ways in which the pieces of a packing may lie, in order.
  [[nodiscard]] std::vector<Form> forms() const;

  [[nodiscard]] bool is_usual() const { return form == Form::kFlat && turns == Turns::kAll; }
  [[nodiscard]] bool is_domino() const { return !rule && form.cell_count() == 2; }
  [[nodiscard]] bool seeks_fewest() const { return rule && rule->seeks_fewest(); }
  friend bool operator==(const Model&, const Model&) = default;

  /// Inside, all searches seek the most worth. It is negative where users seek the fewest.
  [[nodiscard]] int worth_of(std::span<const Placement> packing) const;
  /// From the worth of the best packing, and a bound on it. Either may be kNoWorth.
  [[nodiscard]] Range range(int found, int bound) const;

  /// For a directory's name, such as L3-freely. Different plain models have different keys, and a
  /// rule's ends in a checksum.
  [[nodiscard]] std::string key() const;
  /// The directory of a board under this model. The usual one adds nothing to its name.
  [[nodiscard]] std::string qualified(const std::string& board) const {
    return is_usual() ? board : board + '-' + key();
  }
  /// For a reader, such as "L3, touch freely".
  [[nodiscard]] std::string title() const;
  /// What users call one of the packings that are counted.
  [[nodiscard]] const char* best_packing() const {
    return rule ? "best arrangement" : "maximum packing";
  }
  /// "3 dominoes", or "3 pieces".
  [[nodiscard]] std::string counted(int count) const;
};

}  // namespace dominomax
