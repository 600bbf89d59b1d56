#pragma once

#include <algorithm>
#include <climits>
#include <optional>
#include <set>

#include "common/tuning.hpp"
#include "partition/ledger/ledger.hpp"
#include "partition/ledger/tasks.hpp"
#include "partition/schedule/policy.hpp"
#include "search/patchwork/allowance.hpp"

namespace dominomax {

/// The maximum, or the count, of one part of a board. Its ledger has what lasts; the rest is what
/// this run has learnt, and may be lost.
struct Goal {
  const Policy* policy = nullptr;
  PartLedger* part = nullptr;
  PartCount* count = nullptr;  ///< Null for a maximum. Otherwise `part` is its work.

  std::optional<int> assumed_upper{};  ///< A packing this large ends the search, unproven.
  const Ledger* whole = nullptr;       ///< Of the board, while a ring may help.
  bool advised = false;
  std::optional<int> aim{};
  std::optional<int> likely_upper{};  ///< Targets above it are so easy that one sweep does for all.

  std::multiset<std::size_t> running{};  ///< The kinds of the tasks that are out.
  Ticks served = 0;                      ///< What it has had or been promised.
  Ticks promised_to_finders = 0;
  Ticks first_find = 0;  ///< Most of that goes to building windows.
  Ticks last_find = 0;
  std::set<int> motions_out{};  ///< The codes of those that patchworks are counting.
  int symmetry_failures = 0;
  mutable std::optional<bool> outline_suits{};  ///< It is worked out when it is first needed.

  [[nodiscard]] bool counting() const { return count != nullptr; }

  [[nodiscard]] Counting sweep_counts() const {
    if (!counting()) return Counting::kNone;
    return count->all() ? Counting::kHalfTurned : Counting::kAll;
  }

  /// The highest, which is by far the cheapest to refute. Refuting an assumed bound is a real
  /// proof too, since any larger packing contains one of that size.
  [[nodiscard]] int target() const {
    if (counting()) return count->maximum;
    const int skipped = likely_upper ? std::max(*likely_upper, part->lower()) + 1 : INT_MAX;
    const int highest = std::min({part->upper(), assumed_upper.value_or(INT_MAX), skipped});
    const int least = part->instance().least_worth;
    if (part->lower() >= least || highest < least) return highest;
    // There may be no packing at all, so the steps grow. A target far below the optimum is costly.
    return std::max(least,
                    std::min(highest, part->upper() - (part->price_bound() - part->upper()) / 8));
  }
  [[nodiscard]] bool finished() const {
    return counting() ? count->complete() : part->lower() >= target();
  }
  /// How far the incumbent is below the aim, where there is one.
  [[nodiscard]] std::optional<int> shortfall() const {
    return aim ? std::optional(*aim - part->lower()) : std::nullopt;
  }

  [[nodiscard]] bool has_finders() const { return !counting() && policy->finders != Finders::kOff; }
  [[nodiscard]] bool finders_may_succeed() const {
    return has_finders() && shortfall().value_or(1) > 0;
  }

  template <class Kind>
  [[nodiscard]] int count_running() const {
    return static_cast<int>(running.count(Request(Kind{}).index()));
  }
  template <class Kind>
  [[nodiscard]] bool is_running() const {
    return count_running<Kind>() > 0;
  }
};

/// A request that has been handed out, with what is needed to record its outcome.
struct Task {
  Request request;
  int target = 0;
  Ticks charge = 0;  ///< What it is expected to take.
  int unit = 0;      ///< This and the next are a sweep's.
  int epoch = 0;
  int ranks = 0;  ///< That it wants. Unless that is none, it also takes any that are idle.

  template <class Kind>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Kind>(request);
  }
};

/// Takes the steps that need no rank, and then the task that is due, if any can start now.
/// With `spare`, it takes a finder for a rank that has nothing else to do.
std::optional<Task> begin_task(Goal& goal, bool spare);

/// Whether a task's outcome, but for any packing, is no longer of use.
bool is_moot(const Goal& goal, const Task& task);

/// Enters a sweep's checkpoint in the ledger. The task goes on.
void carry_on(Goal& goal, Task& task, Report report, bool moot);

/// Enters a task's costs and outcome in the ledger. Of a moot sweep it takes only a packing.
void end_task(Goal& goal, const Task& task, Report report, bool moot);

}  // namespace dominomax
