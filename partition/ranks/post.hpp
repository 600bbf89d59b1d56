#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "partition/ranks/messages.hpp"

namespace dominomax {

struct Letter {
  int from = 0;
  Message message;
};

/// A rank that has been silent for longer than --rank-timeout.
struct LostRank {
  int rank = 0;
  std::string cause;  ///< Names it, and its host.
};

/// Carries messages between ranks, in order, and never blocks. Only a rank's main thread does that.
/// This base is a world of one rank.
class Post {
 public:
  Post() = default;
  Post(const Post&) = delete;
  Post& operator=(const Post&) = delete;
  virtual ~Post() = default;

  [[nodiscard]] virtual int rank() const { return 0; }
  [[nodiscard]] virtual int ranks() const { return 1; }

  virtual void send(int /*to*/, Message message) { own_.push_back(std::move(message)); }

  virtual std::optional<Letter> receive() {
    if (own_.empty()) return std::nullopt;
    Letter letter{rank(), std::move(own_.front())};
    own_.pop_front();
    return letter;
  }

  /// Once there is one, the run must end, and no wait for that rank's team will.
  [[nodiscard]] virtual std::vector<LostRank> lost() const { return {}; }
  /// A kill is on its way, so a silent rank gets only a few seconds.
  virtual void hurry() {}

  /// For a task's thread. Every one of `ranks` must ask.
  virtual std::unique_ptr<Team> team(const std::vector<int>& /*ranks*/) {
    return std::make_unique<Team>();
  }

 private:
  std::deque<Message> own_;
};

}  // namespace dominomax
