#include "crew.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <fstream>
#include <thread>

#include "input.hpp"

namespace check {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::microseconds kShortestPause{100};
constexpr std::chrono::microseconds kLongestPause{200'000};

void mark_failure(const fs::path& directory) {
  std::error_code ignored;
  fs::create_directories(directory / "failed", ignored);
}

}  // namespace

Crew::Crew(const Options& options, const std::function<std::string()>& subject) try
    : options_(&options),
      size_(options.meeting.empty() ? 1 : options.parts),
      member_(options.meeting.empty() ? 0 : options.part - 1) {
  if (size_ == 1) return;
  fs::create_directories(options.meeting);
  within_limit(fs::create_directory(options.meeting / ("part-" + std::to_string(options.part))),
               "the directory of --meet has been used before; name a new one");
  within_limit(agree_on(std::to_string(size_) + subject()), "the parts differ in what they check");
} catch (...) {
  if (!options.meeting.empty()) mark_failure(options.meeting);
}

Crew::~Crew() {
  if (size_ > 1 && std::uncaught_exceptions() > 0) mark_failure(options_->meeting);
}

fs::path Crew::file_of(std::size_t member, std::size_t round) const {
  return options_->meeting / ("part-" + std::to_string(member + 1)) / std::to_string(round);
}

// A file starts with the place of each run, and of their end.
void Crew::write(const std::function<void(std::size_t, const Sink&)>& send) const {
  const fs::path partial = file_of(member_, round_).concat(".partial");
  std::ofstream file(partial, std::ios::binary);
  const Sink sink = [&](Bytes bytes) {
    file.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
  };
  std::vector<Int> starts(size_ + 1);
  sink(std::as_bytes(std::span(starts)));
  for (std::size_t to = 0; to <= size_; ++to) {
    starts[to] = file.tellp();
    if (to < size_) send(to, sink);
  }
  file.seekp(0);
  sink(std::as_bytes(std::span(starts)));
  file.close();
  within_limit(file.good(), "the directory of --meet cannot be written");
  fs::rename(partial, file_of(member_, round_));
  // All have written the last round, and so have read the one before.
  if (round_ >= 2) fs::remove(file_of(member_, round_ - 2));
}

void Crew::await(std::size_t member) const {
  for (auto pause = kShortestPause; !fs::exists(file_of(member, round_));) {
    // One that has failed has written its last file before that.
    within_limit(!fs::exists(options_->meeting / "failed") || fs::exists(file_of(member, round_)),
                 "another part has given no pass");
    if (pause == kLongestPause)
      options_->progress("waiting for part " + std::to_string(member + 1));
    std::this_thread::sleep_for(pause);
    pause = std::min(kLongestPause, pause + pause / 4);
  }
}

bool Crew::exchange(const std::function<void(std::size_t, const Sink&)>& send, std::size_t piece,
                    const Sink& receive) {
  write(send);
  bool any = false;
  std::vector<Int> starts(size_ + 1);
  std::vector<std::byte> bytes;
  for (std::size_t from = 0; from < size_; ++from) {
    await(from);
    std::ifstream file(file_of(from, round_), std::ios::binary);
    const auto read = [&](std::span<std::byte> into) {
      within_limit(file.read(reinterpret_cast<char*>(into.data()), std::ssize(into)).good(),
                   "a file of another part cannot be read");
    };
    read(std::as_writable_bytes(std::span(starts)));
    any = any || starts.back() > starts.front();
    file.seekg(starts[member_]);
    for (std::size_t left = starts[member_ + 1] - starts[member_]; left > 0; left -= bytes.size()) {
      bytes.resize(std::min(left, piece));
      read(bytes);
      receive(bytes);
    }
  }
  ++round_;
  return any;
}

std::vector<std::string> Crew::tell(const std::string& text) {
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
bool Crew::agree_on(const std::string& text) {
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
