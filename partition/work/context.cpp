#include "partition/work/context.hpp"

#include <utility>

namespace dominomax {

void TaskContext::charge_time() const {
  report.costs.seconds = std::exchange(watch, {}).seconds();
  report.costs.core_seconds = report.costs.seconds * settings.threads;
}

void TaskContext::hand_in(Outcome outcome) const {
  charge_time();
  report.outcome = std::move(outcome);
  report.is_checkpoint = true;
  control.checkpoints.push(std::exchange(report, {Recalled{}}));
}

Surveyor* TaskContext::surveyor(const Survey& survey) const {
  if (!survey) return nullptr;
  Grid grid = pricing().grid();
  if (!Surveyor::suits(grid)) return nullptr;
  std::unique_ptr<Surveyor>& kept = cache.surveyor;
  if (!kept || kept->grid() != grid || kept->prices().values() != pricing().values) {
    Prices prices = pricing().prices(grid);
    kept.reset();
    kept = std::make_unique<Surveyor>(std::move(grid), std::move(prices), settings.window_memory());
  }
  kept->allow_for(*survey / team.size());
  return kept.get();
}

}  // namespace dominomax
