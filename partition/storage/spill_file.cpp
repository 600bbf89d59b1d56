#include "partition/storage/spill_file.hpp"

#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

namespace dominomax {
namespace {

/// A write can report success and be lost, as on NFS over its quota, and a sweep that lost states
/// would refute what is true. So each block's checksum stays in memory, and is held against what is
/// read back.
class SpillFile : public Spill {
 public:
  SpillFile(const Path& directory, std::function<void()> on_use)
      : directory_(directory), on_use_(std::move(on_use)) {
    std::error_code ignored;  // Making the file fails too, and says why.
    std::filesystem::create_directories(directory, ignored);
    std::string name = directory / ".spill-XXXXXX";
    file_ = ::mkstemp(name.data());
    if (file_ < 0) fail(errno);
    ::unlink(name.c_str());
  }
  SpillFile(const SpillFile&) = delete;
  SpillFile& operator=(const SpillFile&) = delete;
  ~SpillFile() override { ::close(file_); }

  void put(std::span<const Word> words) override {
    move_all(::pwrite, std::as_bytes(words), size_);
    while (!words.empty()) {
      if (size_ % kBlock == 0) sums_.push_back(0);
      const std::size_t count = std::min(words.size(), kBlock - size_ % kBlock);
      sums_.back() = sum_of(words.first(count), sums_.back());
      words = words.subspan(count);
      size_ += count;
    }
  }

  void get(std::size_t first, std::span<Word> words) const override {
    if (words.empty()) return;
    move_all(::pread, std::as_writable_bytes(words), first);
    const std::size_t end = first + words.size();
    for (std::size_t start = first - first % kBlock; start < end; start += kBlock) {
      const std::size_t from = std::max(start, first);
      const std::size_t to = std::min(start + kBlock, end);
      std::uint32_t sum = sum_on_disk(start, from, 0);
      sum = sum_of(words.subspan(from - first, to - from), sum);
      if (sum_on_disk(to, std::min(start + kBlock, size_), sum) == sums_[start / kBlock]) continue;
      // A sync tells why, if the system knows.
      fail(::fdatasync(file_) == 0 ? EIO : errno);
    }
  }

 private:
  static constexpr std::size_t kBlock = 1024;  ///< In words.

  static std::uint32_t sum_of(std::span<const Word> words, std::uint32_t before) {
    return ::crc32_z(before, reinterpret_cast<const Bytef*>(words.data()), words.size_bytes());
  }

  /// For the part of a block that the caller has not asked for.
  [[nodiscard]] std::uint32_t sum_on_disk(std::size_t from, std::size_t to,
                                          std::uint32_t before) const {
    if (from == to) return before;
    std::array<Word, kBlock> block;
    const std::span<Word> part = std::span(block).first(to - from);
    move_all(::pread, std::as_writable_bytes(part), from);
    return sum_of(part, before);
  }

  [[noreturn]] void fail(int cause) const {
    throw std::system_error(
        cause, std::generic_category(),
        "cannot keep a layer that is beyond --memory in " + directory_.string());
  }

  template <class Move, class Byte>
  void move_all(Move move, std::span<Byte> bytes, std::size_t first_word) const {
    on_use_();
    for (auto at = static_cast<off_t>(first_word * sizeof(Word)); !bytes.empty();) {
      const ssize_t done = move(file_, bytes.data(), bytes.size(), at);
      if (done < 0 && errno == EINTR) continue;
      if (done <= 0) fail(done == 0 ? EIO : errno);
      bytes = bytes.subspan(done);
      at += done;
    }
  }

  Path directory_;
  std::function<void()> on_use_;
  int file_ = -1;
  std::size_t size_ = 0;
  std::vector<std::uint32_t> sums_;
};

}  // namespace

std::unique_ptr<Spill> spill_file(const Path& directory, std::function<void()> on_use) {
  return std::make_unique<SpillFile>(directory, std::move(on_use));
}

}  // namespace dominomax
