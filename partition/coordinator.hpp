#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>

#include "common/clock.hpp"
#include "partition/campaign.hpp"
#include "partition/roster.hpp"

namespace dominomax {

/// Rank 0's second task: it owns the ledgers, and shares the ranks among the boards.
class Coordinator {
 public:
  /// Locks the boards and reads their checkpoints. Throws InputError if it must not go on.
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
  void note_movement();
  void note_lost_ranks();
  void take(Held held);
  void fail(const std::string& cause);
  /// The task of the unfinished board that has had the least time, so that none starves.
  std::optional<Held> choose(bool spare);
  void send(Held held);
  void assign();
  bool recall_spares();
  void regroup();
  void save(Campaign& campaign, bool last);
  void save_new_work();
  void publish(bool all);
  [[nodiscard]] Progress progress() const;
  void note_costs() const;

  Plan plan_;
  Observer* observer_;
  Post* post_;
  std::optional<RunLock> lock_;
  std::deque<Campaign> campaigns_;
  Roster roster_;
  std::size_t published_ = 0;
  Costs costs_;
  double ledger_seconds_ = 0;
  Peak peak_;

  std::optional<double> give_up_at_;  ///< Once stopping: when to wait no longer for the ranks.
  std::optional<std::string> failure_;
  std::set<int> lost_;
  Stopwatch clock_;
  Stopwatch since_movement_;
  double next_save_ = 0;
  double next_progress_ = 0;
  double next_regroup_ = 0;
};

}  // namespace dominomax
