#include "check/passes.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <iterator>

#include "check/base/checksum.hpp"

namespace check {
namespace {

namespace fs = std::filesystem;

fs::path cache_directory() {
  const fs::path cache = variable("XDG_CACHE_HOME");
  const fs::path home = variable("HOME");
  if (!cache.is_absolute() && !home.is_absolute()) return {};
  return (cache.is_absolute() ? cache : home / ".cache") / "dominomax/passes";
}

std::vector<char> bytes_in(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

/// Some file systems keep whole seconds, so the files that make the claims also give a checksum.
Json stamp_of(const fs::path& path) {
  constexpr off_t kMostSummed = off_t{1} << 28U;
  struct stat file {};
  if (::stat(path.c_str(), &file) != 0 || !S_ISREG(file.st_mode)) return nullptr;
  const bool claims = path.extension() == ".json" && path.parent_path().filename() != "proof" &&
                      file.st_size < kMostSummed;
  return {file.st_ino,
          file.st_size,
          file.st_mtim.tv_sec,
          file.st_mtim.tv_nsec,
          file.st_ctim.tv_sec,
          file.st_ctim.tv_nsec,
          claims ? checksum_of(bytes_of(bytes_in(path))) : 0};
}

bool are_current(const Json& stamps) {
  for (const auto& [path, stamp] : stamps.items()) {
    if (stamp.is_null() || stamp != stamp_of(path)) return false;
  }
  return true;
}

}  // namespace

Pass::Pass(const fs::path& file) {
  std::error_code ignored;
  file_ = fs::weakly_canonical(fs::absolute(file).parent_path(), ignored) / file.filename();
  if (const fs::path cache = cache_directory(); !cache.empty())
    entry_ = cache / std::to_string(checksum_of(bytes_of(file_.native())));
  note(file_);
  note("/proc/self/exe");  // Another checker may know better.
}

void Pass::note(const fs::path& file) {
  stamps_.emplace(fs::absolute(file).string(), stamp_of(file));
}

void Pass::note_files_in(const Json& content, const fs::path& directory) {
  if (content.contains("file") && content["file"].is_string())
    note(directory / content["file"].get<std::string>());
  for (const Json& part : content) {
    if (part.is_structured()) note_files_in(part, directory);
  }
}

// CBOR takes any bytes in a path, and JSON only UTF-8.
void Pass::remember(const std::string& text) const {
  if (entry_.empty() || !are_current(stamps_)) return;
  std::error_code ignored;
  fs::create_directories(entry_.parent_path(), ignored);
  const fs::path partial = entry_.string() + '.' + std::to_string(::getpid());
  std::ofstream file(partial, std::ios::binary);
  Json::to_cbor({{"file", file_.string()}, {"stamps", stamps_}, {"text", text}}, file);
  file.close();
  fs::rename(partial, entry_, ignored);
}

std::optional<std::string> Pass::recall() const {
  const Json entry = Json::from_cbor(bytes_in(entry_), true, false);
  if (!entry.is_object() || entry.value("file", "") != file_.string() ||
      !are_current(entry.at("stamps")))
    return std::nullopt;
  return entry.at("text");
}

}  // namespace check
