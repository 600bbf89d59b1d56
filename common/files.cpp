#include "common/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdlib>
#include <set>
#include <system_error>
#include <tuple>
#include <utility>

#include "common/error.hpp"

namespace dominomax {
namespace {

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  [[nodiscard]] int get() const { return number_; }
  bool close() { return number_ >= 0 && ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

bool write_all(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

}  // namespace

std::string read_file(const Path& path, std::size_t limit) {
  const auto refusal = [&](const std::string& cause) {
    return InputError(fmt::format("cannot read {}: {}", path.string(), cause));
  };
  const std::string too_long = fmt::format("it is over the limit of {} bytes", limit);
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) throw refusal(std::generic_category().message(errno));

  std::string bytes;
  std::error_code not_regular;
  if (const auto size = std::filesystem::file_size(path, not_regular); !not_regular) {
    if (size > limit) throw refusal(too_long);
    bytes.reserve(size);
  }
  std::array<char, std::size_t{1} << 16U> chunk{};
  while (const ssize_t count = ::read(file.get(), chunk.data(), chunk.size())) {
    if (count < 0 && errno != EINTR) throw refusal(std::generic_category().message(errno));
    if (count > 0) bytes.append(chunk.data(), count);
    if (bytes.size() > limit) throw refusal(too_long);
  }
  return bytes;
}

void write_file(const Path& path, std::initializer_list<std::string_view> parts) {
  const std::string partial = fmt::format("{}.{}{}", path.string(), ::getpid(), kPartialSuffix);
  Descriptor file(::open(partial.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  bool good = file.get() >= 0;
  // The new file takes the old one's permissions and, as far as we may, its owner and group.
  if (struct stat old{}; good && ::stat(path.c_str(), &old) == 0) {
    std::ignore = ::fchown(file.get(), old.st_uid, old.st_gid) == 0 ||
                  ::fchown(file.get(), -1, old.st_gid) == 0;
    ::fchmod(file.get(), old.st_mode & ALLPERMS);
  }
  for (const std::string_view part : parts) good = good && write_all(file.get(), part);
  good = good && ::fsync(file.get()) == 0 && file.close();
  if (!good || ::rename(partial.c_str(), path.c_str()) != 0) {
    const int cause = errno;
    ::unlink(partial.c_str());
    throw std::system_error(cause, std::generic_category(), "cannot write " + path.string());
  }
  // This makes the rename last. Some file systems cannot sync a directory, which is no failure.
  const Path parent = path.has_parent_path() ? path.parent_path() : ".";
  const Descriptor directory(::open(parent.c_str(), O_RDONLY | O_CLOEXEC));
  if (directory.get() >= 0) ::fsync(directory.get());
}

std::vector<Path> files_named(const Path& path, std::string_view name) {
  namespace fs = std::filesystem;
  if (!fs::exists(path)) throw InputError(path.string() + " does not exist");
  if (!fs::is_directory(path)) return {path};
  std::vector<Path> files;
  std::set<Path> visited;
  for (std::vector<Path> open{path}; !open.empty();) {
    const Path next = std::move(open.back());
    open.pop_back();
    std::error_code error;
    const bool directory = fs::is_directory(next, error);
    if (next.filename() == name) {
      files.push_back(next);
    } else if (directory && visited.insert(fs::canonical(next)).second) {
      for (const auto& entry : fs::directory_iterator(next, error)) open.push_back(entry.path());
    }
    // A live run removes files as we pass, and editors leave hidden links to nothing.
    const bool harmless = error == std::errc::no_such_file_or_directory &&
                          (!fs::is_symlink(next) || next.filename().string().starts_with('.'));
    if (error && !harmless)
      throw InputError(fmt::format("cannot read {}: {}", next.string(), error.message()));
  }
  std::ranges::sort(files);
  return files;
}

Path temporary_directory() {
  const char* name =
      std::getenv("TMPDIR");  // NOLINT(concurrency-mt-unsafe): nothing sets variables.
  Path path = name == nullptr || *name == '\0' ? "/tmp" : name;
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) return path;
  throw InputError(fmt::format(
      "there is no directory {} for temporary files. Create it, or set TMPDIR to another",
      path.string()));
}

std::string extension_of(const Path& path) {
  std::string extension = path.extension();
  for (char& letter : extension)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return extension;
}

}  // namespace dominomax
