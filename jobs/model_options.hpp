#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/formats/rule_words.hpp"
#include "jobs/command.hpp"

namespace dominomax {

/// `options`, and then the flags of a rule.
std::vector<Option> with_model_options(std::vector<Option> options);

/// By --shape, or by the names in the sizes.
Shape shape_of(const Arguments& arguments);

/// Those flags but --keep, checked. Their files are yet to be read.
RuleWords rule_words_of(const Arguments& arguments);

/// For saved work, the flags choose among models. If --piece, --touch or --turns is not given, it
/// allows all. So do the other flags, if none of them is given.
class ModelFilter {
 public:
  /// It allows just this one.
  explicit ModelFilter(const Model& model);
  explicit ModelFilter(const Arguments& arguments);

  /// With the defaults for what is not given.
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] bool allows(const Model& model) const;
  /// Throws InputError, naming `what`, unless it allows the model.
  void require(const Model& model, const std::string& what) const;
  /// The flags that were given, each after a space, for a command that a message suggests.
  [[nodiscard]] std::string flags() const;

 private:
  RuleWords words_;
  Model model_;
  bool keeps_ = false;
};

/// Throws InputError, naming `what`, unless the piece is the domino under the rule `never`.
void require_domino(const Model& model, std::string_view what);

}  // namespace dominomax
