#pragma once

#include <map>
#include <vector>

namespace dominomax {

/// For how long each of some ranks has been silent. It reads no clock: it is told of the time that
/// passes, so time in which this process was suspended counts against no one.
class Silences {
 public:
  explicit Silences(double timeout) : timeout_(timeout) {}

  [[nodiscard]] double timeout() const { return timeout_; }
  /// Lowers the timeout, and gives every rank the whole of it from now.
  void shorten(double timeout);

  /// Calls nest: a rank is watched until it has been released as often.
  void watch(int rank) { ++ranks_[rank].watchers; }
  void release(int rank);
  void hear(int rank);

  /// Returns the ranks to ask for a sign of life now.
  std::vector<int> pass(double seconds);
  /// The ranks that have been silent for the whole timeout.
  [[nodiscard]] std::vector<int> lost() const;

 private:
  struct Rank {
    int watchers = 0;
    double silent = 0;
    double since_asked = 0;
  };

  double timeout_;
  std::map<int, Rank> ranks_;
};

}  // namespace dominomax
