#pragma once

#include <optional>
#include <set>
#include <vector>

#include "partition/plan.hpp"
#include "partition/ranks/messages.hpp"
#include "partition/storage/store.hpp"

namespace dominomax {

/// A task that a rank holds, as the coordinator remembers it.
struct Assignment {
  enum class Kind : std::uint8_t { kPrice, kFind, kSweep };
  Kind kind = Kind::kPrice;
  int target = 0;
  int unit = 0;
  double charge = 0;   ///< The seconds that it is expected to take.
  bool spare = false;  ///< A finder that only fills time until a unit is free.
};

/// The settling of one board within a run: which task is next, and what a report changes.
class Campaign {
 public:
  Campaign(const Plan& plan, const Plan::Entry& entry, Observer& observer);

  /// Lets finders stretch the incumbent of `other`, if that is the right diamond for it.
  /// `other` must not move afterwards.
  void consider_stretching(const Campaign& other);

  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  [[nodiscard]] bool finished() const {
    return ledger_.status(plan_->assume_paper) != Status::kOpen;
  }
  /// Whether this run has given it a task.
  [[nodiscard]] bool reached() const { return seconds_ > 0; }
  /// The time that it has had or been promised in this run. The board with the least goes next.
  [[nodiscard]] double served() const;
  /// The highest target, which is by far the cheapest to refute.
  [[nodiscard]] int target() const;
  [[nodiscard]] bool has_waiting_unit() const;

  /// The task that is due, if any can start now.
  std::optional<Assignment> next();
  /// A finder for a rank that has nothing else to do.
  std::optional<Assignment> spare();
  Task task_for(const Assignment& assignment);

  [[nodiscard]] bool is_moot(const Assignment& assignment) const;
  void take(const Assignment& assignment, Report report, int threads);

  /// Writes what has changed. With `last`, the result also gets its final core-hours.
  void save(bool last);

 private:
  [[nodiscard]] std::optional<int> shortfall() const;
  [[nodiscard]] bool meets_conjecture() const { return shortfall().value_or(1) <= 0; }
  [[nodiscard]] bool finder_is_due() const;
  [[nodiscard]] double slice() const;
  Assignment charged(Assignment assignment);
  void take_unit(const Assignment& assignment, Report& report);

  const Plan* plan_;
  Observer* observer_;
  const Campaign* smaller_ = nullptr;
  Store store_;
  Ledger ledger_;
  bool dirty_ = false;
  bool worked_ = false;
  bool pricing_ = false;
  double seconds_ = 0;
  double find_promised_ = 0;
  double last_find_seconds_ = 0.05;
  std::set<std::string> damaged_;  ///< Files of states that must be made anew.
};

}  // namespace dominomax
