#include "partition/storage/file_shelf.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

namespace dominomax {
namespace {

class FileShelf : public Shelf {
 public:
  explicit FileShelf(const Path& directory) : directory_(directory) {
    std::error_code ignored;  // Making the file fails too, and says why.
    std::filesystem::create_directories(directory, ignored);
    std::string name = directory / ".shelf-XXXXXX";
    file_ = ::mkstemp(name.data());
    if (file_ < 0) fail(errno);
    ::unlink(name.c_str());
  }
  FileShelf(const FileShelf&) = delete;
  FileShelf& operator=(const FileShelf&) = delete;
  ~FileShelf() override { ::close(file_); }

  void put(std::span<const Word> words) override {
    move_all(::pwrite, std::as_bytes(words), size_);
    size_ += words.size();
  }

  void get(std::size_t first, std::span<Word> words) const override {
    move_all(::pread, std::as_writable_bytes(words), first);
  }

 private:
  [[noreturn]] void fail(int cause) const {
    throw std::system_error(
        cause, std::generic_category(),
        "cannot keep a layer that is beyond --memory in " + directory_.string());
  }

  template <class Move, class Byte>
  void move_all(Move move, std::span<Byte> bytes, std::size_t first_word) const {
    for (auto at = static_cast<off_t>(first_word * sizeof(Word)); !bytes.empty();) {
      const ssize_t done = move(file_, bytes.data(), bytes.size(), at);
      if (done < 0 && errno == EINTR) continue;
      if (done <= 0) fail(done == 0 ? EIO : errno);
      bytes = bytes.subspan(done);
      at += done;
    }
  }

  Path directory_;
  int file_ = -1;
  std::size_t size_ = 0;
};

}  // namespace

std::unique_ptr<Shelf> file_shelf(const Path& directory) {
  return std::make_unique<FileShelf>(directory);
}

}  // namespace dominomax
