#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/board.hpp"
#include "common/error.hpp"
#include "common/files.hpp"
#include "common/legality.hpp"

namespace dominomax {

/// A board file whose `#` cells are no packing.
class IllegalPacking : public InputError {
 public:
  using InputError::InputError;
};

/// What a board file shows: `.` is a free cell, `#` a cell under a domino, and a space is outside.
struct BoardFile {
  std::string source;  ///< The file's name, for messages.
  Board board;
  Board marked;            ///< The cells that are `#`.
  std::vector<int> lines;  ///< For each row, its line in the file.

  /// Pairs off the marked cells. The dominoes may touch; a cell with no partner throws.
  [[nodiscard]] Packing dominoes() const;
  /// The same, but touching dominoes throw too.
  [[nodiscard]] Packing legal_packing() const;
  /// A fault of those dominoes, with its line and column in the file.
  [[nodiscard]] std::string locate(const Fault& fault) const;
};

/// Reads text as editors save it. Throws InputError, with the line and column, at anything that
/// is ambiguous, and at a board with a side over `max_side`.
BoardFile parse_board(std::string_view bytes, const std::string& source, int max_side = kMaxSide);
BoardFile read_board(const Path& path, int max_side = kMaxSide);

/// The rows of a board file, without line ends.
std::vector<std::string> board_rows(const Board& board, const Packing& packing = {});
std::string board_text(const Board& board, const Packing& packing = {});

}  // namespace dominomax
