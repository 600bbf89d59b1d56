#pragma once

#include <cstddef>

#include "search/team/team.hpp"

/// Compression, for what a team sends over a slow network.
namespace dominomax {

/// The words are mostly records of `stride` words each. Their bytes are sorted by their place in a
/// record, since those vary little.
Buffer<Word> compressed(const Buffer<Word>& words, std::size_t stride);
Buffer<Word> decompressed(const Buffer<Word>& packed);

}  // namespace dominomax
