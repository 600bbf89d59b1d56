#include "partition/work/work.hpp"

#include <utility>

#include "common/clock.hpp"

namespace dominomax {

Report run_task(const Assignment& assignment, const WorkerSettings& settings, WorkerCache& cache,
                TaskControl& control, Team& team) {
  Stopwatch watch;
  Report report{Recalled{}};
  WorkerSettings own = settings;
  own.board_bytes = assignment.board_bytes;
  const Meter meter([&] {
    control.note_movement();
    return control.stop.load(std::memory_order_relaxed);
  });
  Ticks reported = 0;
  const TaskContext context{assignment, own, cache, control, team, report, watch, meter, reported};
  const auto fail = [&](const char* cause) {
    report.outcome = Failed{cause};
    cache = {};
    team.leave();
  };
  const auto run_kind = [&](const auto& request) {
    if (auto outcome = run(request, context)) report.outcome = std::move(*outcome);
  };
  try {
    // Another part's windows would only take memory.
    if (std::exchange(cache.placements, assignment.pricing.placements.size()) !=
        assignment.pricing.placements.size())
      cache.windows.reset();
    std::visit(run_kind, assignment.request);
    team.any(false);  // A member that fails must find the others still listening.
  } catch (const TeamBroken&) {
    report.outcome = Recalled{};
  } catch (const std::bad_alloc&) {
    fail("out of memory; give a lower --memory");
  } catch (const std::exception& error) {
    fail(error.what());
  }
  context.charge();
  report.costs.team_seconds = team.traffic().seconds;
  report.costs.bytes_sent = team.traffic().bytes;
  report.costs.trips = team.traffic().trips;
  if (team.size() == 1) report.costs.stages = 0;
  return report;
}

}  // namespace dominomax
