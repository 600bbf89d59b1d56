#pragma once

#include <chrono>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

#include "check/base/input.hpp"

namespace check {

/// How far one step of a check has got, so that it can resume. It is the checker's own word, and is
/// trusted: it must lie where only the one who checks can write.
class Journal {
 public:
  /// `subject` is all that the step depends on, and is compared whole. With no directory, nothing
  /// is kept. Parts that run at once may share an entry, so each says which `part` it is.
  Journal(const std::filesystem::path& directory, std::string subject, Int part);

  /// Whether there is a whole entry for the subject. If so, `read` gives its lists in turn.
  bool open();
  template <class T>
  std::vector<T> read() {
    std::vector<T> items(read_size() / sizeof(T));
    file_.read(reinterpret_cast<char*>(items.data()),
               static_cast<std::streamsize>(items.size() * sizeof(T)));
    return items;
  }

  /// Whether a save now would leave saves with a twentieth of the time at most.
  [[nodiscard]] bool is_due() const { return std::chrono::steady_clock::now() >= next_save_; }
  /// Replaces the entry by what `fill` writes.
  void save(const std::function<void()>& fill);
  template <class T>
  void write(const std::vector<T>& items) {
    write_bytes({reinterpret_cast<const char*>(items.data()), items.size() * sizeof(T)});
  }

  /// Copies a file that the step is about to read, and returns the copy to read in its place.
  [[nodiscard]] std::filesystem::path keep(const std::filesystem::path& file,
                                           std::size_t number) const;
  /// Whether a file is still, byte for byte, the one that was kept under that number.
  [[nodiscard]] bool is_as_kept(const std::filesystem::path& file, std::size_t number) const;

 private:
  [[nodiscard]] std::filesystem::path copy_of(std::size_t number) const;
  std::size_t read_size();
  void write_bytes(std::string_view bytes);

  std::filesystem::path path_;
  std::filesystem::path partial_;  ///< Where this part writes the entry, before it renames it.
  std::string subject_;
  std::fstream file_;
  std::size_t checksum_ = 0;
  std::chrono::steady_clock::time_point next_save_ =
      std::chrono::steady_clock::now() + std::chrono::seconds(1);
};

}  // namespace check
