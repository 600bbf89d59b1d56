#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/files.hpp"
#include "common/geometry/board.hpp"

namespace dominomax {

struct BoardFile {
  std::string source;  ///< The file's name, for messages.
  Board board;
  std::string form{};  ///< How it was read, unless it is a drawing in dots.

  /// The sentence that tells a user how it was read, if there is anything to tell.
  [[nodiscard]] std::optional<std::string> reading() const;
};

/// Who reads, which decides what a refusal advises. In a piece's drawing, `.` is a gap.
enum class Reader : std::uint8_t { kCommand, kLibrary, kOfPiece };

inline constexpr int kMostPixels = 100;

struct BoardReading {
  int max_side = kMaxSide;
  /// The marks that are cells, and those that are not: characters, or words between commas.
  std::optional<std::u32string> cells{};
  std::optional<std::u32string> gaps{};
  Reader reader = Reader::kCommand;
  int pixels = 1;  ///< Of an image, along each side of a cell.

  [[nodiscard]] bool names_marks() const { return cells || gaps; }
};

/// Unless the reading names marks, it reads only what has one meaning. Anything else throws
/// InputError, with the line and column, the marks, and the flag for each way to read them.
BoardFile parse_board(std::string_view bytes, const std::string& source,
                      const BoardReading& reading = {});
BoardFile read_board(const Path& path, const BoardReading& reading = {});

/// The bytes of a board file, and what a message calls it.
std::string board_bytes(const Path& path, int max_side = kMaxSide);
std::string source_name(const Path& path);

/// What is transparent counts as white. Throws InputError at a bad file.
Board black_pixels_of_png(std::string_view bytes, const std::string& source, int most_side);

/// A PNG image, or a PBM image, plain or raw. Empty if the bytes are no image.
std::optional<BoardFile> parse_image(std::string_view bytes, const std::string& source,
                                     const BoardReading& reading);

}  // namespace dominomax
