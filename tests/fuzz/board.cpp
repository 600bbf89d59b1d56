#include <cstdint>
#include <cstdlib>

#include "common/formats/board_file.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dominomax;
  try {
    const BoardFile file = parse_board({reinterpret_cast<const char*>(data), size}, "fuzz");
    const Packing packing = file.legal_packing();
    const BoardFile again = parse_board(board_text(file.board, packing), "again");
    if (again.board != file.board || again.marked != file.marked) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
