#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "partition/census.hpp"
#include "partition/pursuit.hpp"
#include "partition/storage/store.hpp"

namespace dominomax {

/// The work on one board within a run: its strands, and the files that they leave.
class Campaign {
 public:
  /// `lock` is null if the plan saves nothing.
  Campaign(const Plan& plan, const Plan::Entry& entry, RunLock* lock, Observer& observer);
  Campaign(const Campaign&) = delete;
  Campaign& operator=(const Campaign&) = delete;
  ~Campaign() = default;

  /// Lets finders stretch the incumbent of another board.
  void learn_from(const Campaign& smaller);

  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  [[nodiscard]] const Strand& strand_of(const Assignment& assignment) const {
    return *strands_[assignment.strand];
  }
  /// A count that this run was asked to confirm is given only once it has been.
  [[nodiscard]] Result result() const {
    Result result = ledger_.result(assumes_, false);
    if (!finished_) result.count.reset();
    return result;
  }
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] bool saved() const { return !dirty_; }
  /// Whether this run has come to it.
  [[nodiscard]] bool reached() const { return reached_; }
  /// The time that it has had or been promised in this run. The board with the least goes next.
  [[nodiscard]] double served() const;
  [[nodiscard]] bool has_waiting_unit() const;

  /// The task that is due, if any can start now; or a finder to fill the time.
  std::optional<Assignment> next(bool spare);
  [[nodiscard]] bool is_moot(const Assignment& assignment) const;
  /// Returns whether other tasks may have become moot.
  bool take(const Assignment& assignment, Report report);

  /// Throws if its counts differ.
  void require_sound() const;

  /// Writes what has changed. With `last`, the result also gets its final core-hours.
  void save(bool last);

 private:
  [[nodiscard]] bool is_counting() const {
    return plan_->count && ledger_.lower() == ledger_.upper();
  }
  /// Draws the conclusions of a change to the ledger. Returns whether the bounds have moved.
  bool settle();

  const Plan* plan_;
  Plan count_plan_;
  Observer* observer_;
  bool assumes_;
  Store store_;
  Ledger ledger_;
  std::deque<Pursuit> pursuits_;
  std::deque<Census> censuses_;
  std::vector<Strand*> strands_;  ///< Both kinds, in that order.
  std::pair<int, int> bounds_;
  bool finished_ = false;
  bool reached_ = false;
  bool dirty_ = false;
  bool worked_ = false;
  bool advanced_ = false;
};

}  // namespace dominomax
