#pragma once

#include <map>
#include <string>
#include <vector>

#include "common/geometry/problem.hpp"

namespace dominomax {

/// A model as users give it, by the flags of docs/rules.md. All here throw InputError.
struct RuleWords {
  /// By the flags' names, without dashes. A switch has any value. All but `piece` and `keep`.
  std::map<std::string, std::string> values{};
  std::vector<std::string> pieces{};
  std::vector<Form> drawn{};  ///< More pieces.
  bool is_on_triangle = false;
  std::string dashes = "--";  ///< Before a flag's name in a message.

  [[nodiscard]] bool has(const std::string& flag) const {
    return flag == "piece" ? !pieces.empty() || !drawn.empty() : values.contains(flag);
  }
  /// Refuses a bad word, or a mix that means nothing. It reads no file.
  void check() const;
  [[nodiscard]] Model model() const;
};

/// Such as side, king:2, knight or leap:1,3.
Near parse_near(const std::string& what, const std::string& text, Lattice lattice);

/// Throws InputError unless the board can be wrapped as its rule says, and has the rule's symmetry.
void require_rule_to_fit(const Problem& problem);

/// Makes the problem keep some pieces. Throws InputError, naming `what`, if they break its rule
/// among themselves.
void keep_pieces(Problem& problem, const Packing& pieces, const std::string& what);

}  // namespace dominomax
