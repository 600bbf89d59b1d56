#include "partition/storage/lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <thread>

#include "common/error.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kLockFile = "lock";
/// The ranks of a killed mpirun live on for a moment.
constexpr double kPatienceSeconds = 2;
constexpr int kMissedBeats = 4;

/// The lock file's one line: who holds it, a tab, and a count of beats. Empty after a clean end.
std::string note_in(const Path& path) {
  std::string line;
  std::getline(std::ifstream(path), line);
  return line;
}

std::string this_process() {
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  return fmt::format("process {} on {}", ::getpid(), host.data());
}

}  // namespace

DirectoryLock::DirectoryLock(const Path& directory, const LockOptions& options)
    : beat_seconds_(options.beat_seconds) {
  const Path path = directory / kLockFile;
  std::error_code error;
  std::filesystem::create_directories(directory, error);
  if (!error) file_ = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (file_ < 0) {
    throw InputError(fmt::format("cannot save in {}: {}", directory.string(),
                                 error ? error.message() : std::generic_category().message(errno)));
  }
  if (!acquire(path, options)) {
    ::close(file_);
    const std::string note = note_in(path);
    throw InputError(
        fmt::format("{} is in use by a live run ({}). Wait for it, or use another --dir",
                    directory.string(), printable(note.substr(0, note.find('\t')))));
  }
  beat();
}

bool DirectoryLock::acquire(const Path& path, const LockOptions& options) {
  const Stopwatch waited;
  while (options.flock(file_, LOCK_EX | LOCK_NB) != 0) {
    uses_heartbeat_ = errno != EWOULDBLOCK && errno != EINTR;
    if (uses_heartbeat_) break;
    if (waited.seconds() > kPatienceSeconds) return false;
    std::this_thread::sleep_for(20ms);
  }
  // Watching for a change needs no agreement between the clocks of two nodes.
  const std::string before = uses_heartbeat_ ? note_in(path) : "";
  while (!before.empty() && waited.seconds() < kMissedBeats * beat_seconds_) {
    std::this_thread::sleep_for(20ms);
    if (const std::string now = note_in(path); now != before) return now.empty();
  }
  return true;
}

DirectoryLock::~DirectoryLock() {
  // If this fails, the next run merely waits for a few beats.
  [[maybe_unused]] const int ignored = ::ftruncate(file_, 0);
  ::close(file_);
}

void DirectoryLock::beat() {
  if (beats_ > 0 && (!uses_heartbeat_ || since_beat_.seconds() < beat_seconds_)) return;
  since_beat_ = {};
  const std::string note = fmt::format("{}\t{}\n", this_process(), ++beats_);
  if (::pwrite(file_, note.data(), note.size(), 0) > 0 && uses_heartbeat_) ::fsync(file_);
}

bool DirectoryLock::held(const Path& directory) {
  const Path path = directory / kLockFile;
  const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  const int cause = ::flock(file, LOCK_SH | LOCK_NB) == 0 ? 0 : errno;
  ::close(file);
  if (cause == 0 || cause == EWOULDBLOCK) return cause != 0;
  const auto age =
      std::filesystem::file_time_type::clock::now() - std::filesystem::last_write_time(path);
  return !note_in(path).empty() && age < 60s;
}

}  // namespace dominomax
