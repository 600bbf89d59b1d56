#include "check/base/journal.hpp"

#include <algorithm>
#include <utility>

#include "check/base/checksum.hpp"

namespace check {
namespace {

constexpr std::string_view kHeading = "dominomax-check journal, version 2\n";

}  // namespace

Journal::Journal(const std::filesystem::path& directory, std::string subject, Int part)
    : subject_(std::string(kHeading) + std::move(subject)) {
  if (directory.empty()) return;
  path_ = directory / (std::to_string(checksum_of(bytes_of(subject_))) + ".journal");
  partial_ = path_.string() + ".partial-" + std::to_string(part);
}

// The file is a run of lists, each after its length in bytes. Then come an end mark and a checksum.
bool Journal::open() {
  if (path_.empty()) return false;
  file_ = std::fstream(path_, std::ios::in | std::ios::binary);
  if (!file_) return false;
  std::size_t sum = 0;
  for (std::size_t size = read_size(); size != SIZE_MAX; size = read_size()) {
    if (!file_ || size > std::filesystem::file_size(path_)) return false;
    std::string bytes(size, '\0');
    file_.read(bytes.data(), std::ssize(bytes));
    sum = checksum_of(bytes_of(bytes), sum + size);
  }
  if (read_size() != sum || !file_.seekg(0)) return false;
  return std::ranges::equal(read<char>(), subject_);
}

std::filesystem::path Journal::copy_of(std::size_t number) const {
  return path_.string() + ".files/" + std::to_string(number);
}

std::filesystem::path Journal::keep(const std::filesystem::path& file, std::size_t number) const {
  if (path_.empty() || !std::filesystem::is_regular_file(file)) return file;
  std::filesystem::path copy = copy_of(number);
  std::filesystem::create_directories(copy.parent_path());
  // The entry may still speak of an earlier copy. It must not come to speak of this one.
  if (std::filesystem::exists(copy) && !is_as_kept(file, number)) std::filesystem::remove(path_);
  std::filesystem::remove(copy);
  std::filesystem::copy_file(file, copy);
  return copy;
}

bool Journal::is_as_kept(const std::filesystem::path& file, std::size_t number) const {
  if (!std::filesystem::is_regular_file(file)) return false;
  std::ifstream now(file, std::ios::binary);
  std::ifstream kept(copy_of(number), std::ios::binary);
  using Bytes = std::istreambuf_iterator<char>;
  return now && kept && std::equal(Bytes(now), Bytes(), Bytes(kept), Bytes());
}

std::size_t Journal::read_size() {
  std::size_t size = 0;
  file_.read(reinterpret_cast<char*>(&size), sizeof size);
  return size;
}

void Journal::write_bytes(std::string_view bytes) {
  const std::size_t size = bytes.size();
  file_.write(reinterpret_cast<const char*>(&size), sizeof size) << bytes;
  checksum_ = checksum_of(bytes_of(bytes), checksum_ + size);
}

void Journal::save(const std::function<void()>& fill) {
  const auto start = std::chrono::steady_clock::now();
  if (path_.empty()) return;
  std::filesystem::create_directories(path_.parent_path());
  file_ = std::fstream(partial_, std::ios::out | std::ios::binary);
  checksum_ = 0;
  write_bytes(subject_);
  fill();
  for (const std::size_t word : {SIZE_MAX, checksum_})
    file_.write(reinterpret_cast<const char*>(&word), sizeof word);
  file_.close();
  within_limit(file_.good(), "the journal cannot be written");
  std::filesystem::rename(partial_, path_);
  next_save_ = start + 20 * (std::chrono::steady_clock::now() - start);
}

}  // namespace check
