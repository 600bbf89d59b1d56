#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "check/base/options.hpp"

namespace check {

/// The parts of a check that run at once, and share each layer. They pass states through files in
/// a directory, which is trusted. Without one, this is a team of one.
///
/// In each *round*, every member writes one file with a run of bytes for each member.
class Team {
 public:
  /// `subject` is what is being checked. All members must have the same.
  Team(const Options& options, const std::function<std::string()>& subject);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  /// If a failure ends it, the others fail too, and do not wait.
  ~Team();

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t member() const { return member_; }

  using Bytes = std::span<const std::byte>;
  using Sink = std::function<void(Bytes)>;
  /// One round. `send(to, sink)` is to give the sink this member's run for that one, and `receive`
  /// gets the runs for this one, in pieces of at most `piece` bytes. Returns whether any member has
  /// sent anything.
  bool exchange(const std::function<void(std::size_t, const Sink&)>& send, std::size_t piece,
                const Sink& receive);
  /// Every member's text.
  std::vector<std::string> tell(const std::string& text);
  bool agree_on(const std::string& text);

 private:
  [[nodiscard]] std::filesystem::path file_of(std::size_t member, std::size_t round) const;
  void write(const std::function<void(std::size_t, const Sink&)>& send) const;
  void await(std::size_t member) const;

  const Options* options_;
  std::size_t size_;
  std::size_t member_;
  std::size_t round_ = 0;
};

}  // namespace check
