#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/geometry/model.hpp"
#include "jobs/command.hpp"

namespace dominomax {

/// `options`, and then --piece, --touch and --turns.
std::vector<Option> with_model_options(std::vector<Option> options);

/// Those flags, checked. A file that draws the piece is yet to be read.
struct ModelChoice {
  std::optional<std::string> piece;
  std::optional<Touch> touch;
  std::optional<Turns> turns;

  static ModelChoice parse(const Arguments& arguments);

  [[nodiscard]] bool is_given() const { return piece || touch || turns; }
  /// With the defaults for what is not given.
  [[nodiscard]] Model model() const;
};

/// For saved work, the flags choose among models, and one that is not given allows all.
class ModelFilter {
 public:
  /// It allows just this one.
  explicit ModelFilter(const Model& model)
      : choice_{model.name(), model.touch(), model.turns}, model_(model) {}
  explicit ModelFilter(const Arguments& arguments)
      : choice_(ModelChoice::parse(arguments)), model_(choice_.model()) {}

  /// With the defaults for what is not given.
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] bool allows(const Model& model) const;
  /// Throws InputError, naming `what`, unless it allows the model.
  void require(const Model& model, const std::string& what) const;
  /// The flags that were given, each after a space, for a command that a message suggests.
  [[nodiscard]] std::string flags() const;

 private:
  ModelChoice choice_;
  Model model_;
};

/// Throws InputError, naming `what`, unless the piece is the domino under the rule `never`.
void require_domino(const Model& model, std::string_view what);

}  // namespace dominomax
