#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "common/clock.hpp"
#include "partition/campaign.hpp"
#include "partition/ranks/post.hpp"
#include "partition/storage/lock.hpp"

namespace dominomax {

/// Rank 0's second task: it owns the ledgers, and shares the ranks among the boards.
class Coordinator {
 public:
  /// Locks the directory and reads its checkpoints. Throws InputError if it must not go on.
  Coordinator(Plan plan, Post& post, Observer& observer);
  Coordinator(const Coordinator&) = delete;
  Coordinator& operator=(const Coordinator&) = delete;
  ~Coordinator() = default;

  void receive(Letter letter);
  /// Hands out work, saves and reports. Call it after each batch of letters.
  void tick();
  /// Recalls all work and saves at once. After a signal, the run ends within a second.
  void stop(Stop cause);

  /// Whether nothing is left but to call finish.
  [[nodiscard]] bool over() const;
  /// Saves, gives the remaining results, and returns whether every board is finished.
  /// Throws if a rank or a write has failed, after saving what it could.
  bool finish();

 private:
  struct Held {
    std::uint64_t lease = 0;
    std::size_t campaign = 0;
    Assignment assignment;
    Heartbeat heartbeat;
    bool split_asked = false;
    bool recalled = false;
  };
  struct Rank {
    Hello hello;
    std::optional<Held> held;
    Stopwatch since_report;
  };

  /// Seconds, summed over the ranks.
  struct Spent {
    double tasks = 0;
    double states = 0;
    double proofs = 0;
    double ledgers = 0;
  };

  void greet(int rank, const Hello& hello);
  void take(int rank, Report report);
  void fail(const std::string& cause);
  [[nodiscard]] Campaign* neediest(const std::vector<bool>& passed);
  bool assign(std::optional<Assignment> (Campaign::*choose)());
  void rebalance();
  void recall(int rank, bool save);
  void save(Campaign& campaign, bool last);
  void save_new_work();
  void publish(bool all);
  [[nodiscard]] Progress progress() const;

  Plan plan_;
  Post* post_;
  Observer* observer_;
  std::optional<DirectoryLock> lock_;
  std::vector<Campaign> campaigns_;
  std::vector<Rank> ranks_;
  std::deque<int> idle_;
  int greeted_ = 0;
  int busy_ = 0;
  std::size_t published_ = 0;
  std::int64_t states_ = 0;
  Spent spent_;
  std::mt19937_64 ids_;

  std::optional<double> give_up_at_;  ///< Once stopping: when to wait no longer for the ranks.
  std::optional<std::string> failure_;
  Stopwatch clock_;
  double next_save_ = 0;
  double next_progress_ = 0;
  double next_rebalance_ = 0;
};

}  // namespace dominomax
