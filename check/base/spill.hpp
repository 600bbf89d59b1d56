#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "check/base/input.hpp"

namespace check {

/// The bytes of memory that stored lists may still take.
using Budget = std::atomic<Int>;

/// A file in the temporary directory, made when it is first needed. It has no name, so it goes with
/// its last user, however the program ends.
///
/// A write can report success and be lost, and a replay that lost states would pass a false claim.
/// So each block has a checksum, and nothing that is read back is used without it.
class SpillFile {
 public:
  SpillFile() = default;
  SpillFile(const SpillFile&) = delete;
  SpillFile& operator=(const SpillFile&) = delete;
  ~SpillFile();

  /// Returns where they start.
  std::size_t put(std::span<const std::byte> bytes);
  /// Reads from `offset` bytes past a start.
  void get(std::span<std::byte> bytes, std::size_t start, std::size_t offset) const;

 private:
  std::once_flag made_;
  int file_ = -1;
  std::atomic<std::size_t> end_ = 0;  ///< In blocks.
};

/// A list that never changes. It is in memory while the budget lasts, and else in a spill file.
template <class T>
class Stored {
 public:
  Stored() = default;
  Stored(std::span<const T> items, Budget& budget, const std::shared_ptr<SpillFile>& spill)
      : size_(items.size()) {
    const auto bytes = static_cast<Int>(items.size_bytes());
    if (budget.fetch_sub(bytes) >= bytes) {
      const auto release = [&budget, bytes](const std::vector<T>* list) {
        budget += bytes;
        delete list;
      };
      memory_.reset(new std::vector<T>(items.begin(), items.end()), release);
      return;
    }
    budget += bytes;
    spill_ = spill;
    start_ = spill->put(std::as_bytes(items));
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  void read_all(std::vector<T>& out) const { read(0, size_, out); }
  /// Appends the items from `first` up to `last` to `out`.
  void read(std::size_t first, std::size_t last, std::vector<T>& out) const {
    if (first == last) return;
    if (memory_) {
      out.insert(out.end(), memory_->begin() + first, memory_->begin() + last);
      return;
    }
    out.resize(out.size() + last - first);
    spill_->get(std::as_writable_bytes(std::span(out).last(last - first)), start_,
                first * sizeof(T));
  }

 private:
  std::size_t size_ = 0;
  std::shared_ptr<const std::vector<T>> memory_;
  std::shared_ptr<SpillFile> spill_;
  std::size_t start_ = 0;
};

}  // namespace check
