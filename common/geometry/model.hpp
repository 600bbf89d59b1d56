#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/geometry/board.hpp"

namespace dominomax {

/// Whether a piece may be turned and flipped, only turned, or only shifted.
enum class Turns : std::uint8_t { kAll, kRotations, kNone };

const std::vector<std::pair<std::string, Touch>>& touch_names();
const std::vector<std::pair<std::string, Turns>>& turns_names();
std::string name_of(Touch touch);
std::string name_of(Turns turns);

/// What is packed, and under which rules. The usual model is the 2023 paper's.
struct Model {
  Form form = Form::kFlat;  ///< As it is drawn, with the touch rule.
  Turns turns = Turns::kAll;

  /// The names of the pieces that need no file.
  static std::vector<std::string> names();
  /// By a name in any letter case, or by rows as `drawing` gives them. They may be no valid piece.
  static std::optional<Board> cells_named(std::string name);
  static std::optional<Model> named(const std::string& name, Touch touch, Turns turns);
  /// A domino that may be turned is the usual model, however it is drawn.
  static Model drawn(Form form, Turns turns);
  /// The one with this `title`.
  static std::optional<Model> titled(const std::string& title);

  /// Its rows, as in "#./##".
  [[nodiscard]] std::string drawing() const;
  /// Its name if it has one, and else its drawing. So it is never called after another piece.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] Touch touch() const { return form.touch(); }
  /// The different ways in which the piece may lie, in order.
  [[nodiscard]] std::vector<Form> forms() const;

  [[nodiscard]] bool is_usual() const { return form == Form::kFlat && turns == Turns::kAll; }
  [[nodiscard]] bool is_domino() const { return form.cell_count() == 2; }
  friend bool operator==(const Model&, const Model&) = default;

  /// For a directory's name, such as L3-freely. Different problems have different keys.
  [[nodiscard]] std::string key() const;
  /// The directory of a board under this model. The usual one adds nothing to its name.
  [[nodiscard]] std::string qualified(const std::string& board) const {
    return is_usual() ? board : board + '-' + key();
  }
  /// For a reader, such as "L3, touch freely".
  [[nodiscard]] std::string title() const;
  /// "3 dominoes", or "3 pieces".
  [[nodiscard]] std::string counted(int count) const;
};

}  // namespace dominomax
