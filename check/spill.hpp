#pragma once

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <mutex>
#include <span>
#include <system_error>
#include <vector>

#include "input.hpp"

namespace check {

/// The bytes of memory that stored lists may still take.
using Budget = std::atomic<Int>;

/// A file in the temporary directory, made when it is first needed. It has no name, so it goes with
/// its last user, however the program ends.
class SpillFile {
 public:
  SpillFile() = default;
  SpillFile(const SpillFile&) = delete;
  SpillFile& operator=(const SpillFile&) = delete;
  ~SpillFile() {
    if (file_ >= 0) ::close(file_);
  }

  /// Returns where they lie.
  Int put(std::span<const std::byte> bytes) {
    std::call_once(made_, [&] {
      std::error_code error;
      std::string name = std::filesystem::temp_directory_path(error) / "dominomax-check-XXXXXX";
      within_limit(!error,
                   "states must go to disk, but TMPDIR names no directory. Create it, or give more "
                   "--memory");
      file_ = ::mkstemp(name.data());
      ::unlink(name.c_str());
    });
    const Int start = end_.fetch_add(std::ssize(bytes));
    move_all(::pwrite, bytes, start);
    return start;
  }

  void get(std::span<std::byte> bytes, Int start) const { move_all(::pread, bytes, start); }

 private:
  template <class Move, class Byte>
  void move_all(Move move, std::span<Byte> bytes, Int start) const {
    for (Int done = 0; !bytes.empty(); bytes = bytes.subspan(done), start += done) {
      done = move(file_, bytes.data(), bytes.size(), start);
      if (done <= 0)
        throw std::system_error(errno, std::generic_category(),
                                "cannot keep states in the temporary directory");
    }
  }

  std::once_flag made_;
  int file_ = -1;
  std::atomic<Int> end_ = 0;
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
    spill_->get(std::as_writable_bytes(std::span(out).last(last - first)),
                start_ + first * sizeof(T));
  }

 private:
  std::size_t size_ = 0;
  std::shared_ptr<const std::vector<T>> memory_;
  std::shared_ptr<SpillFile> spill_;
  Int start_ = 0;
};

}  // namespace check
