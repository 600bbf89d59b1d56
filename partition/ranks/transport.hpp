#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "search/team/team.hpp"

namespace dominomax {

/// A rank that has been silent for longer than --rank-timeout.
struct LostRank {
  int rank = 0;
  std::string cause;  ///< Names it, and its host.
};

/// Carries bytes to other ranks, in order, and never blocks. Only a rank's main thread sends and
/// receives. This base is a world of one rank.
class Transport {
 public:
  struct Received {
    int from = 0;
    std::string bytes;
  };

  Transport() = default;
  Transport(const Transport&) = delete;
  Transport& operator=(const Transport&) = delete;
  virtual ~Transport() = default;

  [[nodiscard]] virtual int rank() const { return 0; }
  [[nodiscard]] virtual int ranks() const { return 1; }

  virtual void send(int /*to*/, std::string_view /*bytes*/) {}
  virtual std::optional<Received> receive() { return std::nullopt; }

  /// Once there is one, the run must end, and no wait for that rank's team will.
  [[nodiscard]] virtual std::vector<LostRank> lost() const { return {}; }
  /// A kill is on its way, so a silent rank gets only a few seconds.
  virtual void hurry() {}

  /// For a task's thread. Every one of `ranks` must ask.
  virtual std::unique_ptr<Team> team(const std::vector<int>& /*ranks*/) {
    return std::make_unique<Team>();
  }
};

}  // namespace dominomax
