#include "check/base/team.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <fstream>
#include <thread>

#include "check/base/checksum.hpp"
#include "check/base/input.hpp"

namespace check {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::microseconds kShortestPause{100};
constexpr std::chrono::microseconds kLongestPause{200'000};

/// A file starts with one of these for each member. One more has the checksum of those.
struct Run {
  std::uint64_t start = 0;
  std::uint64_t size = 0;
  std::uint64_t checksum = checksum_of({});
};

/// NFS remembers for up to a minute that a name was not there, but looks again when a directory is
/// opened. So a name is never looked up until it has been listed.
bool lists(const fs::path& directory, const fs::path& name) {
  return std::ranges::any_of(fs::directory_iterator(directory),
                             [&](const auto& entry) { return entry.path().filename() == name; });
}

void mark_failure(const fs::path& directory) {
  std::error_code ignored;
  fs::create_directories(directory / "failed", ignored);
}

}  // namespace

Team::Team(const Options& options, const std::function<std::string()>& subject) try
    : options_(&options),
      size_(options.meeting.empty() ? 1 : options.parts),
      member_(options.meeting.empty() ? 0 : options.part - 1) {
  if (size_ == 1) return;
  // Another part may be making them too, and a lookup that NFS has cached would call that a
  // failure.
  std::error_code ignored;
  fs::create_directories(options.meeting.parent_path(), ignored);
  fs::create_directory(options.meeting, ignored);
  within_limit(fs::create_directory(options.meeting / ("part-" + std::to_string(options.part))),
               "the directory of --meet has been used before; name a new one");
  within_limit(agree_on(std::to_string(size_) + subject()), "the parts differ in what they check");
} catch (...) {
  if (!options.meeting.empty()) mark_failure(options.meeting);
}

Team::~Team() {
  if (size_ > 1 && std::uncaught_exceptions() > 0) mark_failure(options_->meeting);
}

fs::path Team::file_of(std::size_t member, std::size_t round) const {
  return options_->meeting / ("part-" + std::to_string(member + 1)) / std::to_string(round);
}

void Team::write(const std::function<void(std::size_t, const Sink&)>& send) const {
  const fs::path partial = file_of(member_, round_).concat(".partial");
  std::ofstream file(partial, std::ios::binary);
  const auto put = [&](Bytes bytes) {
    file.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
  };
  std::vector<Run> runs(size_ + 1);
  put(bytes_of(runs));
  for (std::size_t to = 0; to < size_; ++to) {
    Run& run = runs[to];
    run.start = file.tellp();
    send(to, [&](Bytes bytes) {
      put(bytes);
      run = {run.start, run.size + bytes.size(), checksum_of(bytes, run.checksum)};
    });
  }
  runs.back().checksum = checksum_of(bytes_of(std::span(runs).first(size_)));
  file.seekp(0);
  put(bytes_of(runs));
  file.close();
  within_limit(file.good(), "the directory of --meet cannot be written");
  fs::rename(partial, file_of(member_, round_));
  // All have written the last round, and so have read the one before.
  if (round_ >= 2) fs::remove(file_of(member_, round_ - 2));
}

void Team::await(std::size_t member) const {
  const fs::path file = file_of(member, round_);
  const auto has_come = [&] {
    return (round_ > 0 || lists(options_->meeting, file.parent_path().filename())) &&
           lists(file.parent_path(), file.filename());
  };
  for (auto pause = kShortestPause; !has_come();) {
    // One that has failed has written its last file before that.
    within_limit(!lists(options_->meeting, "failed") || has_come(),
                 "another part has given no pass");
    if (pause == kLongestPause)
      options_->progress("waiting for part " + std::to_string(member + 1));
    std::this_thread::sleep_for(pause);
    pause = std::min(kLongestPause, pause + pause / 4);
  }
}

bool Team::exchange(const std::function<void(std::size_t, const Sink&)>& send, std::size_t piece,
                    const Sink& receive) {
  write(send);
  bool any = false;
  std::vector<Run> runs(size_ + 1);
  std::vector<std::byte> bytes;
  for (std::size_t from = 0; from < size_; ++from) {
    await(from);
    std::ifstream file(file_of(from, round_), std::ios::binary);
    const auto read = [&](std::span<std::byte> into) {
      within_limit(file.read(reinterpret_cast<char*>(into.data()), std::ssize(into)).good(),
                   "a file of another part cannot be read");
    };
    constexpr const char* kChanged = "a file of another part has come damaged. Is the disk full?";
    read(std::as_writable_bytes(std::span(runs)));
    within_limit(runs.back().checksum == checksum_of(bytes_of(std::span(runs).first(size_))),
                 kChanged);
    any = any || std::ranges::any_of(runs, [](const Run& run) { return run.size > 0; });
    const Run& ours = runs[member_];
    file.seekg(static_cast<std::streamoff>(ours.start));
    std::uint64_t checksum = checksum_of({});
    for (std::size_t left = ours.size; left > 0; left -= bytes.size()) {
      bytes.resize(std::min(left, piece));
      read(bytes);
      checksum = checksum_of(bytes, checksum);
      within_limit(left > bytes.size() || checksum == ours.checksum, kChanged);
      receive(bytes);
    }
  }
  ++round_;
  return any;
}

std::vector<std::string> Team::tell(const std::string& text) {
  if (size_ == 1) return {text};
  std::vector<std::string> texts;
  const std::string line = text + '\n';
  exchange([&](std::size_t /*to*/, const Sink& sink) { sink(std::as_bytes(std::span(line))); },
           SIZE_MAX,
           [&](Bytes bytes) {
             texts.emplace_back(reinterpret_cast<const char*>(bytes.data()), bytes.size() - 1);
           });
  return texts;
}

// If each has the text of the next, all have the same.
bool Team::agree_on(const std::string& text) {
  if (size_ == 1) return true;
  std::string next;
  exchange(
      [&](std::size_t to, const Sink& sink) {
        if ((to + 1) % size_ == member_) sink(std::as_bytes(std::span(text)));
      },
      SIZE_MAX,
      [&](Bytes bytes) { next.assign(reinterpret_cast<const char*>(bytes.data()), bytes.size()); });
  const std::vector<std::string> votes = tell(next == text ? "yes" : "no");
  return std::ranges::count(votes, "yes") == std::ssize(votes);
}

}  // namespace check
