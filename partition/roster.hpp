#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <random>
#include <vector>

#include "common/clock.hpp"
#include "partition/ranks/post.hpp"
#include "partition/strand.hpp"

namespace dominomax {

/// A lease that is out.
struct Held {
  std::size_t campaign = 0;
  Assignment assignment;
  std::vector<int> ranks{};
  std::optional<Report> report{};  ///< Joined from the members that have answered.
  std::size_t answers = 0;
  bool regrouping = false;
  bool recalled = false;
};

/// Which ranks hold which lease, and which are idle.
class Roster {
 public:
  explicit Roster(Post& post);

  /// Returns whether that was the last rank to say hello.
  bool greet(int rank, const Hello& hello);
  [[nodiscard]] bool complete() const { return greeted_ == ranks_.size(); }
  /// Says how many ranks and threads there are, and warns if they crowd their CPUs.
  void describe(Observer& observer) const;

  [[nodiscard]] const std::map<std::uint64_t, Held>& leases() const { return leases_; }
  [[nodiscard]] std::size_t idle() const { return idle_.size(); }
  /// For how long the rank that is next in line has been idle.
  [[nodiscard]] double idle_seconds() const { return ranks_[idle_.front()].since_report.seconds(); }

  /// Moves up to `count` idle ranks into a team.
  void enlist(Held& held, std::size_t count);
  void send(Held held, const Pricing& pricing);
  void recall(std::uint64_t lease, bool save);
  void regroup(std::uint64_t lease);

  /// Returns whether it is of real work, and not of a finder that fills time.
  bool hear(int rank, const Heartbeat& heartbeat);
  /// The heartbeat of a whole team.
  [[nodiscard]] Heartbeat heartbeat(const Held& held) const;
  /// Once all members have answered, returns the lease with their report, and frees them.
  std::optional<Held> take(int rank, Report report);

 private:
  struct Rank {
    Hello hello;
    std::uint64_t lease = 0;
    Heartbeat heartbeat;
    Stopwatch since_report;
  };

  Post* post_;
  std::vector<Rank> ranks_;
  std::size_t greeted_ = 0;
  std::deque<int> idle_;
  std::map<std::uint64_t, Held> leases_;
  std::mt19937_64 ids_;
};

}  // namespace dominomax
