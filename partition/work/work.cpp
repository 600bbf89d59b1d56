#include "partition/work/work.hpp"

#include <utility>

#include "common/clock.hpp"

namespace dominomax {

Report run_task(const Assignment& assignment, const WorkerSettings& settings, WorkerCache& cache,
                TaskControl& control, Team& team) {
  const Stopwatch watch;
  Report report{Recalled{}};
  if (cache.directory != assignment.directory) cache = {assignment.directory, nullptr};
  const auto fail = [&](const char* cause) {
    report.outcome = Failed{cause};
    cache = {};
    team.leave();
  };
  const auto run_kind = [&](const auto& request) {
    if (auto outcome = run(request, {assignment, settings, cache, control, team, report}))
      report.outcome = std::move(*outcome);
  };
  try {
    std::visit(run_kind, assignment.request);
    team.any(false);  // A member that fails must find the others still listening.
  } catch (const TeamBroken&) {
    report.outcome = Recalled{};
  } catch (const std::bad_alloc&) {
    fail("out of memory; give a lower --memory");
  } catch (const std::exception& error) {
    fail(error.what());
  }
  report.costs.seconds = watch.seconds();
  report.costs.core_seconds = report.costs.seconds * settings.threads;
  report.costs.team_seconds = team.seconds();
  report.costs.bytes_sent = static_cast<std::int64_t>(team.bytes_sent());
  return report;
}

}  // namespace dominomax
