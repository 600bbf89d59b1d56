#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <variant>

#include "partition/ranks/transport.hpp"
#include "partition/schedule/schedule.hpp"
#include "partition/work/context.hpp"

/// Everything that the coordinator and the workers say to each other. No message holds states:
/// those pass only within a team.
namespace dominomax {

// The coordinator sends an Assignment, which each of its ranks answers with one last Report; any
// later Instruction about it; and this.

/// The run is over.
struct Exit {};

// A worker sends its Reports, and these.

/// The first message of each rank.
struct Hello {
  int threads = 0;
  int cpus = 0;
};

/// A task has moved, and has come this far.
struct Heartbeat {
  int position = 0;  ///< Of a sweep.
  std::int64_t states = 0;
  double share = 0;  ///< Of a round of peeling.
};

/// This rank has had a signal. After an urgent one, a kill follows within a second.
struct Interrupted {
  bool urgent = true;
};

using Message = std::variant<Assignment, Instruction, Exit, Hello, Heartbeat, Report, Interrupted>;

/// Sends messages over a transport. Those to this rank itself are never made into bytes.
class Mailbox {
 public:
  struct Received {
    int from = 0;
    Message message;
  };

  explicit Mailbox(Transport& transport) : transport_(&transport) {}
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  virtual ~Mailbox() = default;

  [[nodiscard]] Transport& transport() const { return *transport_; }
  virtual void send(std::span<const int> ranks, Message message);
  void send_to_coordinator(Message message) { send(std::array{0}, std::move(message)); }
  virtual std::optional<Received> receive();

 private:
  Transport* transport_;
  std::deque<Message> own_;
};

}  // namespace dominomax
