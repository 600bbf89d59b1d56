#pragma once

#include <deque>
#include <optional>
#include <utility>

#include "partition/ranks/messages.hpp"

namespace dominomax {

struct Letter {
  int from = 0;
  Message message;
};

/// Carries messages between ranks, in order, and never blocks. Only a rank's main thread uses it.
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

 private:
  std::deque<Message> own_;
};

}  // namespace dominomax
