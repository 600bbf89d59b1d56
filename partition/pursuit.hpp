#pragma once

#include <climits>

#include "partition/strand.hpp"

namespace dominomax {

/// The settling of one part: it shares the time among the finders and the ways to a bound.
class Pursuit : public Strand {
 public:
  Pursuit(const Plan& plan, PartLedger& part, Path directory, std::optional<int> assumed_upper)
      : Strand(plan, part, std::move(directory), false), assumed_upper_(assumed_upper) {}

  /// Lets finders stretch the incumbent of another part.
  void learn_from(const Pursuit& smaller) { smaller_ = &smaller; }

  [[nodiscard]] bool finished() const override { return part().lower() >= target(); }
  /// The highest, which is by far the cheapest to refute. Refuting an assumed bound is a real
  /// proof too, since any larger packing contains one of that size.
  [[nodiscard]] int target() const override {
    return std::min(part().upper(), assumed_upper_.value_or(INT_MAX));
  }
  /// Whether more time for its finders is unlikely to give anything.
  [[nodiscard]] bool is_long_shot() const;

 protected:
  std::optional<Assignment> choose() override;
  std::optional<Assignment> choose_spare() override;
  void take_findings(const Assignment& assignment, Report& report) override;

 private:
  void take_advice();
  [[nodiscard]] std::optional<int> shortfall() const;
  [[nodiscard]] bool finder_is_due() const;
  [[nodiscard]] bool round_is_due();
  [[nodiscard]] double slice() const;
  Assignment find();

  std::optional<int> assumed_upper_;
  const Pursuit* smaller_ = nullptr;
  bool advised_ = false;
  std::optional<int> aim_;
  double swept_here_ = 0;  ///< Seconds, in this run.
  double find_promised_ = 0;
  double last_find_seconds_ = 0.05;
};

}  // namespace dominomax
