#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "common/files.hpp"
#include "common/geometry/board.hpp"

namespace dominomax::test {

inline constexpr int kRandomBoards = RANDOM_BOARDS;

/// By seed: boards with holes, in several parts, with a half turn, and with all eight symmetries.
Board random_board(int seed);

/// The maximum, from cells and the no-touch rule alone: no bricks, no prices, no pruning.
int brute_force(const Board& board);

/// The same, with how many packings have that many. The count must fit 64 bits.
std::pair<int, std::uint64_t> brute_count(const Board& board);
/// Every maximum packing, sorted, for a board that has few.
std::vector<Packing> all_maximum_packings(const Board& board);

/// By seed: a board of up to 12 columns that is nearly solid, with a ragged edge and perhaps a
/// hole.
Board ragged_board(int seed);

Path data_file(const std::string& name);
/// The rows of a file in tests/data, without its heading.
std::vector<std::vector<std::string>> data_rows(const std::string& name);

}  // namespace dominomax::test
