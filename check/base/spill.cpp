#include "check/base/spill.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <string_view>
#include <system_error>

namespace check {
namespace {

/// Small, since a step reads a little from each of many lists.
struct Block {
  static constexpr std::size_t kBytes = 504;

  std::array<std::byte, kBytes> bytes;
  std::size_t seal;

  /// It depends on the block's place in the file, so no other block can pass for it.
  [[nodiscard]] std::size_t seal_at(std::size_t place) const {
    return std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), kBytes}) +
           place;
  }
};

constexpr std::size_t kBlocksAtOnce = 128;
constexpr const char* kCannotKeep = "cannot keep states in the temporary directory";

std::size_t blocks_for(std::size_t bytes) { return (bytes + Block::kBytes - 1) / Block::kBytes; }

template <class Move, class Byte>
void move_all(Move move, int file, std::span<Byte> bytes, std::size_t block) {
  for (auto at = static_cast<off_t>(block * sizeof(Block)); !bytes.empty();) {
    const ssize_t done = move(file, bytes.data(), bytes.size(), at);
    if (done <= 0)
      throw std::system_error(done == 0 ? EIO : errno, std::generic_category(), kCannotKeep);
    bytes = bytes.subspan(done);
    at += done;
  }
}

}  // namespace

SpillFile::~SpillFile() {
  if (file_ >= 0) ::close(file_);
}

std::size_t SpillFile::put(std::span<const std::byte> bytes) {
  std::call_once(made_, [&] {
    std::error_code error;
    std::string name = std::filesystem::temp_directory_path(error) / "dominomax-check-XXXXXX";
    within_limit(!error,
                 "states must go to disk, but TMPDIR names no directory. Create it, or give more "
                 "--memory");
    file_ = ::mkstemp(name.data());
    if (file_ < 0) throw std::system_error(errno, std::generic_category(), kCannotKeep);
    ::unlink(name.c_str());
  });
  const std::size_t start = end_.fetch_add(blocks_for(bytes.size()));
  for (std::size_t place = start; !bytes.empty();) {
    std::vector<Block> blocks(std::min(kBlocksAtOnce, blocks_for(bytes.size())));
    for (Block& block : blocks) {
      const std::size_t size = std::min(bytes.size(), Block::kBytes);
      std::ranges::copy(bytes.first(size), block.bytes.begin());
      bytes = bytes.subspan(size);
      block.seal = block.seal_at(place++);
    }
    move_all(::pwrite, file_, std::as_bytes(std::span(blocks)), place - blocks.size());
  }
  return start;
}

void SpillFile::get(std::span<std::byte> bytes, std::size_t start, std::size_t offset) const {
  std::size_t place = start + offset / Block::kBytes;
  for (std::size_t skipped = offset % Block::kBytes; !bytes.empty();) {
    std::vector<Block> blocks(std::min(kBlocksAtOnce, blocks_for(skipped + bytes.size())));
    move_all(::pread, file_, std::as_writable_bytes(std::span(blocks)), place);
    for (const Block& block : blocks) {
      within_limit(block.seal == block.seal_at(place++),
                   "states came back changed from the temporary directory. Is it full, or over "
                   "its quota? Set TMPDIR to another");
      const std::size_t size = std::min(bytes.size(), Block::kBytes - skipped);
      std::ranges::copy(std::span(block.bytes).subspan(skipped, size), bytes.begin());
      bytes = bytes.subspan(size);
      skipped = 0;
    }
  }
}

}  // namespace check
