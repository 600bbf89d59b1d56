#pragma once

#include <optional>
#include <set>

#include "partition/plan.hpp"
#include "partition/ranks/messages.hpp"

namespace dominomax {

/// A task that is handed out, as the coordinator remembers it.
struct Assignment {
  Task task;
  int target = 0;
  int strand = 0;
  int unit = 0;
  int epoch = 0;
  int ranks = 0;       ///< As in a Parcel.
  double charge = 0;   ///< The seconds that it is expected to take.
  bool spare = false;  ///< A finder that only fills time until a unit is free.

  template <class Kind>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Kind>(task);
  }
};

/// One line of work on one part of a board. This base has the steps that settling and counting
/// share: prices, the order, rounds of peeling, and units.
class Strand {
 public:
  Strand(const Plan& plan, PartLedger& part, Path directory, bool counting)
      : plan_(&plan), part_(&part), directory_(std::move(directory)), counting_(counting) {}
  Strand(const Strand&) = delete;
  Strand& operator=(const Strand&) = delete;
  virtual ~Strand() = default;

  [[nodiscard]] const PartLedger& part() const { return *part_; }
  /// The time that it has had or been promised in this run.
  [[nodiscard]] double seconds() const { return seconds_; }
  [[nodiscard]] virtual bool finished() const = 0;
  [[nodiscard]] virtual int target() const = 0;
  [[nodiscard]] bool has_waiting_unit() const;

  /// The task that is due, if any can start now.
  std::optional<Assignment> next() { return charged(finished() ? std::nullopt : choose()); }
  /// A finder for a rank that has nothing else to do.
  std::optional<Assignment> spare() { return charged(finished() ? std::nullopt : choose_spare()); }

  [[nodiscard]] bool is_moot(const Assignment& assignment) const;
  void take(const Assignment& assignment, Report report);

 protected:
  /// Patchwork suits parts with few bricks to a point. The first kind gets most of the time.
  enum class Density : std::uint8_t { kSparse, kMiddling, kDense };

  virtual std::optional<Assignment> choose() = 0;
  virtual std::optional<Assignment> choose_spare() { return std::nullopt; }
  /// Takes what a task has found, whether or not it is moot.
  virtual void take_findings(const Assignment& assignment, Report& report) = 0;

  [[nodiscard]] const Plan& plan() const { return *plan_; }
  [[nodiscard]] PartLedger& ledger() { return *part_; }
  template <class Kind>
  [[nodiscard]] bool is_running() const {
    return running_.contains(Task(Kind{}).index());
  }
  /// The task, unless one of its kind is running.
  [[nodiscard]] std::optional<Assignment> once(Task task) const;

  [[nodiscard]] Density density() const;
  [[nodiscard]] bool outline_suits();
  [[nodiscard]] bool patch_is_due() const;
  [[nodiscard]] PatchTask patch_task() const;
  std::optional<Assignment> price(int lower, bool rough);
  /// A unit for `seconds`, once the order is chosen. A trial for that aims at `trial_target`.
  std::optional<Assignment> sweep(int trial_target, double seconds);

 private:
  std::optional<Assignment> charged(std::optional<Assignment> assignment);
  void take_unit(const Assignment& assignment, Report& report);

  const Plan* plan_;
  PartLedger* part_;
  Path directory_;
  bool counting_;
  std::multiset<std::size_t> running_;  ///< The kinds of the tasks that are out.
  double seconds_ = 0;
  std::optional<bool> outline_suits_;
};

}  // namespace dominomax
