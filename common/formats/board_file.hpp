#pragma once

#include <optional>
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
  std::string form;        ///< How it was read, unless that was as described above.
  std::string aside;       ///< Further sentences on that.

  /// The sentence that tells a user how it was read, if there is anything to tell.
  [[nodiscard]] std::optional<std::string> reading() const;
  /// Ways in which that is probably not what was meant, each with its fix.
  [[nodiscard]] std::vector<std::string> doubts() const;

  /// Pairs off the marked cells. The dominoes may touch; a cell with no partner throws.
  [[nodiscard]] Packing dominoes() const;
  /// The same, but touching dominoes throw too.
  [[nodiscard]] Packing legal_packing() const;
  /// A fault of those dominoes, with its line and column in the file.
  [[nodiscard]] std::string locate(const Fault& fault) const;
};

struct BoardReading {
  int max_side = kMaxSide;
  std::optional<std::u32string> cells{};  ///< The characters that are cells, if the user says.
};

/// Reads our own form, and else a matrix, a spreadsheet or a PBM image. Throws InputError, with the
/// line and column, at anything that is ambiguous, and at a board that is too large.
BoardFile parse_board(std::string_view bytes, const std::string& source,
                      const BoardReading& reading = {});
BoardFile read_board(const Path& path, const BoardReading& reading = {});

/// The rows of a board file, without line ends.
std::vector<std::string> board_rows(const Board& board, const Packing& packing = {});
std::string board_text(const Board& board, const Packing& packing = {});

}  // namespace dominomax
