#include "partition/ranks/mpi_compression.hpp"

#include <zstd.h>

#include <memory>
#include <span>
#include <stdexcept>

#include "search/team/note.hpp"

namespace dominomax {
namespace {

constexpr int kLevel = 1;
/// These words come first.
enum Header : std::uint8_t { kWords, kStride, kBytes, kHeaderWords };

/// Calls `move` with the place of each byte, as it lies in records and as it lies in columns.
template <class Move>
void for_each_byte(std::size_t bytes, std::size_t record, const Move& move) {
  std::size_t sorted = 0;
  for (std::size_t column = 0; column < record; ++column) {
    for (std::size_t plain = column; plain < bytes; plain += record) move(plain, sorted++);
  }
}

std::size_t checked(std::size_t result) {
  if (ZSTD_isError(result) != 0) throw std::runtime_error(ZSTD_getErrorName(result));
  return result;
}

}  // namespace

Buffer<Word> compressed(const Buffer<Word>& words, std::size_t stride) {
  thread_local const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(),
                                                                                  ZSTD_freeCCtx);
  const auto bytes = std::as_bytes(std::span(words));
  Buffer<std::byte> columns(bytes.size());
  for_each_byte(bytes.size(), stride * sizeof(Word),
                [from = bytes.data(), to = columns.data()](std::size_t plain, std::size_t sorted) {
                  to[sorted] = from[plain];
                });
  const std::size_t room = ZSTD_compressBound(bytes.size());
  Buffer<Word> packed(kHeaderWords + words_for_bytes(room), 0);
  packed[kWords] = words.size();
  packed[kStride] = stride;
  packed[kBytes] = checked(ZSTD_compressCCtx(context.get(), &packed[kHeaderWords], room,
                                             columns.data(), columns.size(), kLevel));
  packed.resize(kHeaderWords + words_for_bytes(packed[kBytes]));
  return packed;
}

Buffer<Word> decompressed(const Buffer<Word>& packed) {
  thread_local const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(),
                                                                                  ZSTD_freeDCtx);
  Buffer<Word> words(packed[kWords]);
  const auto bytes = std::as_writable_bytes(std::span(words));
  Buffer<std::byte> columns(bytes.size());
  checked(ZSTD_decompressDCtx(context.get(), columns.data(), columns.size(), &packed[kHeaderWords],
                              packed[kBytes]));
  for_each_byte(bytes.size(), packed[kStride] * sizeof(Word),
                [from = columns.data(), to = bytes.data()](std::size_t plain, std::size_t sorted) {
                  to[plain] = from[sorted];
                });
  return words;
}

}  // namespace dominomax
