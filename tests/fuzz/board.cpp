#include <cstdint>
#include <cstdlib>

#include "common/formats/board_file.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dominomax;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    // The length picks between the two ways of reading.
    const BoardFile file =
        parse_board(bytes, "fuzz", size % 3 == 0 ? BoardReading{.cells = U".1x"} : BoardReading{});
    if (file.board.rows() > kMaxSide || file.board.cols() > kMaxSide || file.doubts().size() > 2)
      std::abort();
    const BoardFile again = parse_board(board_text(file.board, file.legal_packing()), "again");
    if (again.board.cell_count() != file.board.cell_count()) std::abort();
    if (!file.reading() && (again.board != file.board || again.marked != file.marked)) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
