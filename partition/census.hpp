#pragma once

#include "partition/storage/tally.hpp"
#include "partition/strand.hpp"

namespace dominomax {

/// The counting of one part's maximum packings: all of them, and those that each motion keeps.
class Census : public Strand {
 public:
  Census(const Plan& plan, Tally& tally, std::array<Place, 2> box, Path directory)
      : Strand(plan, tally.work, std::move(directory), true), tally_(&tally), box_(box) {}

  [[nodiscard]] bool finished() const override { return tally_->complete(); }
  [[nodiscard]] int target() const override { return tally_->maximum; }

 protected:
  std::optional<Assignment> choose() override;
  void take_findings(const Assignment& assignment, Report& report) override;

 private:
  Tally* tally_;
  std::array<Place, 2> box_;
  int failures_ = 0;  ///< Of patchworks for a motion, in this run.
};

}  // namespace dominomax
