#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>

#include "common/formats/drawing.hpp"
#include "jobs/board_options.hpp"
#include "jobs/saved.hpp"

namespace dominomax {

/// What the FILE of `draw`, `inspect` or `--start` shows. It is a saved result, by its path or by
/// its size; or a drawn packing; or a board with nothing on it.
struct Shown {
  std::optional<NamedBoard> unsaved{};  ///< A size that no run has saved. Nothing else is set then.
  Problem problem{};
  std::optional<SavedResult> saved{};
  std::optional<Drawing> drawing{};

  static Shown at(const std::string& name, const Arguments& arguments, const ModelFilter& filter,
                  int max_side = kMaxSide);

  /// Throws IllegalPacking.
  [[nodiscard]] Packing packing() const;
};

/// The problem that a file shows, among some of one model, with the packing on it. If there is just
/// one problem, it is that in any case. Throws InputError, naming `flag`, unless its pieces are
/// that model's. They need not keep the rule.
std::pair<std::size_t, Packing> packing_among(std::span<const Problem> problems, const Path& path,
                                              const std::string& flag);

/// The boards and the rule that the flags of board_options give, with the pieces of `keep`.
std::vector<Problem> problems_keeping(const BoardChoice& choice, const RuleWords& words,
                                      const std::optional<std::string>& keep);
std::vector<Problem> problems_of(const Arguments& arguments);

}  // namespace dominomax
