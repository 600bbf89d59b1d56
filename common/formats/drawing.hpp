#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/error.hpp"
#include "common/formats/lines.hpp"
#include "common/geometry/legality.hpp"

/// Our own way to draw a packing. `.` is a free cell and a space is none. A cell under a piece is
/// `#`, or a letter where pieces may share an edge. Lines that start with `;` are comments.
namespace dominomax {

/// More than a piece can have neighbours.
inline constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// A drawing whose marks are no packing.
class IllegalPacking : public InputError {
 public:
  using InputError::InputError;
};

struct Drawing {
  std::string source;     ///< The file's name, for messages.
  std::string heading{};  ///< Its first comment.
  std::vector<std::string> rows{};
  std::vector<int> lines{};  ///< For each row, its line in the file.

  /// Empty if the text has any other character. Throws InputError if it is too large.
  static std::optional<Drawing> of(std::span<const Line> text, const std::string& source,
                                   int max_side);

  [[nodiscard]] Board board() const;
  [[nodiscard]] bool has_marks() const;
  /// Whether it is a packing as we write one, so that its marks cannot be walls.
  [[nodiscard]] bool is_ours() const;
  /// The one that its heading names, if it names one.
  [[nodiscard]] std::optional<Model> model() const;

  /// The pieces may touch. Throws IllegalPacking at marks that are no piece.
  [[nodiscard]] Packing pieces(const Model& model) const;
  /// The same, but pieces that break their rule throw too.
  [[nodiscard]] Packing legal_packing(const Model& model) const;
  /// A fault of those pieces, with its line and column in the file.
  [[nodiscard]] std::string locate(const Fault& fault) const;
  /// What `pieces` does for a model that has a rule.
  [[nodiscard]] Packing pieces_under_rule(const Model& model) const;
};

/// Without line ends.
std::vector<std::string> board_rows(const Board& board, const Packing& packing = {});
std::string board_text(const Board& board, const Packing& packing = {});
/// The same under any rule.
std::string board_text(const Problem& problem, const Packing& packing);
/// The same, with a heading that gives the number of pieces and the model.
std::string packing_file(const Problem& problem, const Packing& packing);

}  // namespace dominomax
