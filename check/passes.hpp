#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "check/base/input.hpp"

namespace check {

/// What this checker has passed for this user, so that a table can ask again at no cost.
///
/// It lies in the user's cache, and never beside a certificate, where a sender could forge it. It
/// names each file that a pass rests on, with the inode, the size and the times. Any write changes
/// the last of those.
class Pass {
 public:
  /// Notes the file as it now stands. Call it before the file is read.
  explicit Pass(const std::filesystem::path& file);

  /// Both note other files that the pass will rest on, also before they are read.
  void note(const std::filesystem::path& file);
  void note_files_in(const Json& content, const std::filesystem::path& directory);
  /// Remembers a verdict, unless a file has changed since it was noted. A failure is no error.
  void remember(const std::string& text) const;
  /// The verdict that was remembered, if no file has changed since.
  [[nodiscard]] std::optional<std::string> recall() const;

 private:
  std::filesystem::path file_;
  std::filesystem::path entry_;   ///< Empty if the user has no cache.
  Json stamps_ = Json::object();  ///< By path.
};

}  // namespace check
