#include "partition/storage/lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <random>
#include <sstream>
#include <thread>
#include <utility>

#include "common/clock.hpp"
#include "common/error.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

// These guard the work of other runs, so no flag changes them.
constexpr double kPatienceSeconds = 2;  ///< The ranks of a killed mpirun live on for a moment.
constexpr int kMissedBeats = 12;
constexpr std::chrono::seconds kOldestLiveBeat{60};  ///< For `status`: clocks may differ.

using namespace std::chrono_literals;

constexpr std::string_view kLockFile = "lock";
constexpr std::string_view kBeatPrefix = ".beat-";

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

/// Whether a note names a holder with a heartbeat on another host.
bool is_from_elsewhere(const std::string& note) {
  return !beat_file_of(note).empty() &&
         note.find(fmt::format(" on {}\t", this_host())) == std::string::npos;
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
  std::error_code error;
  std::filesystem::create_directories(directory, error);
  if (error)
    throw InputError(fmt::format("cannot save in {}: {}", directory.string(), error.message()));

  std::random_device chance;
  const std::string beat_file = fmt::format("{}{:08x}{:08x}", kBeatPrefix, chance(), chance());
  note_ = fmt::format("process {} on {}\t{}", ::getpid(), this_host(), beat_file);
  beat_file_ = directory / beat_file;
  heart_.emplace(options_.beat_seconds, [this, beats = 0L](double seconds) mutable {
    // Of one width, so that each beat overwrites the last whole.
    const std::string beat = fmt::format("{:20} {:20.1f}", ++beats, seconds_still_ += seconds);
    const int file = ::open(beat_file_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (file >= 0 && ::write(file, beat.data(), beat.size()) > 0) ::fsync(file);
    if (file >= 0) ::close(file);
  });
}

RunLock::~RunLock() {
  heart_.reset();
  ::unlink(beat_file_.c_str());
  for (const auto& [board, file] : files_) {
    if (note_in(board / kLockFile) == note_) static_cast<void>(file.write(""));
  }
}

bool RunLock::lock(const File& file) const {
  for (const Stopwatch waited; options_.flock(file.number(), LOCK_EX | LOCK_NB) != 0 &&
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
    // A run that ends removes its beat.
    if (now != before && !std::filesystem::exists(directory_ / name)) break;
  }
  dead_.insert(note);
  ::unlink((directory_ / name).c_str());
  return false;
}

void RunLock::claim(const Path& board) {
  const auto open = [&]() -> const File& {
    return files_.try_emplace(board, board / kLockFile).first->second;
  };
  const bool locked = lock(open());
  const std::string holder = note_in(board / kLockFile);
  if ((!locked && !is_from_elsewhere(holder)) || is_alive(holder)) refuse_in_use(board);
  if (!locked) {
    // On NFS, the lock of a dead node stays. It is left behind on a file with no name.
    if (note_in(board / kLockFile) == holder) std::filesystem::remove(board / kLockFile);
    files_.erase(board);
    if (!lock(open())) refuse_in_use(board);
  }
  if (!open().write(note_ + '\n'))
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

std::optional<double> RunLock::seconds_still(const Path& board) {
  const Path parent = std::filesystem::canonical(board).parent_path();
  const std::string note = note_in(board / kLockFile);
  const bool locked = !is_from_elsewhere(note) && is_locked(board / kLockFile);
  if (!locked && (beat_file_of(note).empty() || died_here(note))) return std::nullopt;

  // Before its first beat, a run has only its note.
  std::error_code error;
  const Path beat = parent / beat_file_of(note);
  const Path latest = std::filesystem::is_regular_file(beat, error) ? beat : board / kLockFile;
  const std::chrono::duration<double> age = std::filesystem::file_time_type::clock::now() -
                                            std::filesystem::last_write_time(latest, error);
  if (!locked && (error || age > kOldestLiveBeat)) return std::nullopt;
  long beats = 0;
  double still = 0;
  std::istringstream(note_in(beat)) >> beats >> still;
  return still + std::max(0.0, age.count() - LockOptions().beat_seconds);
}

}  // namespace dominomax
