#include "partition/storage/lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <condition_variable>
#include <mutex>
#include <random>
#include <utility>

#include "common/clock.hpp"
#include "common/error.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kLockFile = "lock";
constexpr std::string_view kBeatPrefix = ".beat-";
/// The ranks of a killed mpirun live on for a moment.
constexpr double kPatienceSeconds = 2;
constexpr int kMissedBeats = 12;

/// The first line of a small file. It is opened anew each time, which makes NFS look again.
std::string note_in(const Path& path) {
  std::array<char, 512> bytes{};
  const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) return "";
  const ssize_t count = ::read(file, bytes.data(), bytes.size() - 1);
  ::close(file);
  const std::string text = count > 0 ? bytes.data() : "";
  return text.substr(0, text.find('\n'));
}

/// Nodes and containers can share a name, but not this.
std::string this_host() {
  std::error_code ignored;
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  return fmt::format("{}\t{} {}", name.data(), note_in("/proc/sys/kernel/random/boot_id"),
                     std::filesystem::read_symlink("/proc/self/ns/pid", ignored).string());
}

std::string beat_file_of(const std::string& note) {
  const std::string name = note.substr(note.rfind('\t') + 1);
  return name.starts_with(kBeatPrefix) && name.find('/') == std::string::npos ? name : "";
}

/// Whether a note is from this host, and its process has ended.
bool died_here(const std::string& note) {
  const std::size_t on = note.find(fmt::format(" on {}\t", this_host()));
  if (!note.starts_with("process ") || on == std::string::npos) return false;
  const std::string status = note_in(Path("/proc") / note.substr(8, on - 8) / "stat");
  return status.empty() || status.substr(status.rfind(')') + 1).starts_with(" Z");
}

bool is_locked(const Path& path) {
  const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  const bool locked = ::flock(file, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  ::close(file);
  return locked;
}

[[noreturn]] void refuse_in_use(const Path& directory) {
  const std::string note = note_in(directory / kLockFile);
  throw InputError(fmt::format("{} is in use by a live run ({}). Wait for it, or use another --dir",
                               directory.string(), printable(note.substr(0, note.find('\t')))));
}

}  // namespace

RunLock::File::File(const Path& path) {
  std::error_code error;
  std::filesystem::create_directories(path.parent_path(), error);
  if (!error) number_ = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (number_ >= 0) return;
  throw InputError(fmt::format("cannot save in {}: {}", path.parent_path().string(),
                               error ? error.message() : std::generic_category().message(errno)));
}

RunLock::File::~File() { ::close(number_); }

// On NFS, closing a copy sends the data to the server.
bool RunLock::File::write(const std::string& text) const {
  return ::pwrite(number_, text.data(), text.size(), 0) == std::ssize(text) &&
         ::ftruncate(number_, std::ssize(text)) == 0 && ::close(::dup(number_)) == 0;
}

RunLock::RunLock(const Path& directory, LockOptions options)
    : directory_(directory), options_(std::move(options)) {
  // Version 1.0 locks the whole directory.
  if (!lock(files_.try_emplace(directory, directory / kLockFile).first->second, LOCK_SH))
    refuse_in_use(directory);
  std::random_device chance;
  const std::string beat_file = fmt::format("{}{:08x}{:08x}", kBeatPrefix, chance(), chance());
  note_ = fmt::format("process {} on {}\t{}", ::getpid(), this_host(), beat_file);
  heart_ = std::jthread(
      [path = directory / beat_file,
       pause = std::chrono::duration<double>(options_.beat_seconds)](const std::stop_token& stop) {
        std::mutex mutex;
        std::unique_lock waiting(mutex);
        for (long beats = 0; !std::condition_variable_any().wait_for(
                 waiting, stop, pause, [&] { return stop.stop_requested(); });) {
          const int file = ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
          const std::string count = std::to_string(++beats);
          if (file >= 0 && ::write(file, count.data(), count.size()) > 0) ::fsync(file);
          if (file >= 0) ::close(file);
        }
        ::unlink(path.c_str());
      });
}

RunLock::~RunLock() {
  for (const auto& [board, file] : files_) {
    if (note_in(board / kLockFile) == note_) static_cast<void>(file.write(""));
  }
}

bool RunLock::lock(const File& file, int kind) const {
  for (const Stopwatch waited; options_.flock(file.number(), kind | LOCK_NB) != 0 &&
                               (errno == EWOULDBLOCK || errno == EINTR);) {
    if (waited.seconds() > kPatienceSeconds) return false;
    std::this_thread::sleep_for(20ms);
  }
  return true;
}

// Watching for a change needs no agreement between the clocks of two nodes.
bool RunLock::is_alive(const std::string& note) {
  const std::string name = beat_file_of(note);
  if (name.empty() || dead_.contains(note)) return false;
  const std::string before = note_in(directory_ / name);
  for (const Stopwatch waited;
       !died_here(note) && waited.seconds() < kMissedBeats * options_.beat_seconds;) {
    std::this_thread::sleep_for(20ms);
    const std::string now = note_in(directory_ / name);
    if (now != before && !now.empty()) return true;
    if (now != before) break;
  }
  dead_.insert(note);
  ::unlink((directory_ / name).c_str());
  return false;
}

void RunLock::claim(const Path& board) {
  const File& file = files_.try_emplace(board, board / kLockFile).first->second;
  if (!lock(file, LOCK_EX) || is_alive(note_in(board / kLockFile))) refuse_in_use(board);
  if (!file.write(note_ + '\n'))
    throw std::system_error(errno, std::generic_category(),
                            "cannot write " + (board / kLockFile).string());
}

void RunLock::require_held(const Path& board) {
  if (!std::filesystem::exists(board / kLockFile)) {
    files_.erase(board);
    return claim(board);
  }
  if (note_in(board / kLockFile) == note_) return;
  throw std::runtime_error(fmt::format(
      "another run has taken over {}, so this one writes nothing more there", board.string()));
}

bool RunLock::held(const Path& board) {
  const Path parent = std::filesystem::canonical(board).parent_path();
  if (is_locked(board / kLockFile) || is_locked(parent / kLockFile)) return true;
  const std::string note = note_in(board / kLockFile);
  if (beat_file_of(note).empty() || died_here(note)) return false;
  std::error_code error;
  const auto beaten = std::filesystem::last_write_time(parent / beat_file_of(note), error);
  return !error && std::filesystem::file_time_type::clock::now() - beaten < 60s;
}

}  // namespace dominomax
