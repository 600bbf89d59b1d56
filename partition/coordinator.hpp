#pragma once

#include <deque>
#include <exception>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "common/clock.hpp"
#include "partition/messages.hpp"
#include "partition/needs.hpp"
#include "partition/neighbours.hpp"
#include "partition/plan.hpp"
#include "partition/storage/store.hpp"

namespace dominomax {

/// Rank 0's second job. It carries out what the schedule decides: it passes messages to and from
/// it, saves its ledgers, and tells the user.
///
/// Boards are opened smallest first, each when a rank has nothing else to do, and are closed when
/// they are finished. So a long range takes no more memory than a few of its boards.
class Coordinator {
 public:
  /// Locks the boards. Throws InputError if it must not go on.
  Coordinator(Plan plan, Mailbox& mailbox, Observer& observer);
  Coordinator(const Coordinator&) = delete;
  Coordinator& operator=(const Coordinator&) = delete;
  ~Coordinator() = default;

  void receive(Mailbox::Received received);
  /// Hands out work, saves and reports. Call it after each batch of messages.
  void attend();
  /// Recalls all work and saves at once. After a signal, the run ends within a second.
  void stop(Stop cause);

  /// Whether nothing is left but to call finish.
  [[nodiscard]] bool over() const;
  /// Saves, gives the remaining results, and returns whether every board is finished.
  /// Throws if a rank, a write or the opening of a board has failed, after saving what it could.
  bool finish();

 private:
  /// How far a board's files and its user have followed its ledger.
  struct Followed {
    std::size_t entry = 0;  ///< Of the plan.
    Needs needs;
    Store store;
    std::pair<int, int> bounds{};  ///< As last shown.
    /// The ledger's changes as of its last checkpoint, and as of the last result with all its
    /// costs. Below zero, those files were out of date from the start.
    std::int64_t checkpointed = 0;
    std::int64_t closed = 0;
    bool given = false;  ///< Whether its result has been passed on.
  };

  [[nodiscard]] const Problem& problem_of(std::size_t board) const {
    return plan_.boards[followed_[board].entry].problem;
  }
  [[nodiscard]] std::size_t ledger_bytes() const;
  [[nodiscard]] bool may_open() const;
  /// False if that fails, which stops the run.
  bool open_next();
  void open_board(std::size_t board);
  void share_packing(std::size_t board);
  void close_finished();
  void pass_over_unreached();
  void take(const Schedule::Ended& ended);
  Assignment assignment_for(LeaseId id, const Lease& lease);
  void tell_ranks();
  void show_bounds();
  void note_movement();
  void fail(std::exception_ptr cause);
  void fail(const std::string& cause) { fail(std::make_exception_ptr(std::runtime_error(cause))); }
  /// With `last`, the result also gets its final core-hours.
  void save(std::size_t number, bool last);
  void save_new_work();
  void give_result(std::size_t number);
  /// Results come out in the plan's order. A board may have none.
  void publish(std::size_t board, std::optional<Result> result);

  Plan plan_;
  Mailbox* mailbox_;
  Observer* observer_;
  double save_seconds_;
  double deadline_;
  std::optional<RunLock> lock_;  ///< Empty if nothing is saved.
  Schedule schedule_;
  std::deque<Followed> followed_;  ///< Smallest first. The schedule numbers them so.
  std::size_t opened_ = 0;
  Neighbours neighbours_;
  std::vector<Hello> hellos_;
  std::vector<Heartbeat> heartbeats_;
  std::map<std::size_t, std::optional<Result>> waiting_;  ///< By entry, for those before them.
  std::size_t published_ = 0;
  std::size_t finished_ = 0;
  Costs costs_;

  std::optional<double> give_up_at_;  ///< Once stopping: when to wait no longer for the ranks.
  std::exception_ptr failure_;
  Stopwatch clock_;
  Stopwatch since_movement_;
  double next_save_;
  double next_progress_ = 0;
};

}  // namespace dominomax
