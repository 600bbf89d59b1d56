#pragma once

#include <optional>
#include <span>

#include "common/formats/board_file.hpp"
#include "common/formats/lines.hpp"

/// The forms in which people save boards, other than our own. Each reader is empty if the file is
/// not of its form, and throws InputError if it is, but is damaged or too large.
namespace dominomax {

/// A PBM image, plain or raw. Black is a cell.
std::optional<BoardFile> parse_image(std::string_view bytes, const std::string& source,
                                     const BoardReading& reading);

/// A matrix of 0 and 1, or a spreadsheet. Given cells, it takes any text.
std::optional<BoardFile> parse_table(std::span<const Line> lines, const std::string& source,
                                     const BoardReading& reading);

}  // namespace dominomax
