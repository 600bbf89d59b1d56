#pragma once

#include <string>
#include <vector>

#include "common/board.hpp"
#include "common/files.hpp"

namespace dominomax::test {

inline constexpr int kRandomBoards = RANDOM_BOARDS;

/// By seed: boards with holes, in several parts, with a half turn, and with all eight symmetries.
Board random_board(int seed);

/// The maximum, from cells and the no-touch rule alone: no bricks, no prices, no pruning.
int brute_force(const Board& board);

Path data_file(const std::string& name);
/// The rows of a file in tests/data, without its heading.
std::vector<std::vector<std::string>> data_rows(const std::string& name);

}  // namespace dominomax::test
