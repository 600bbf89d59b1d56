#include "partition/estimate.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/clock.hpp"
#include "partition/unit_file.hpp"
#include "search/probe.hpp"

namespace dominomax {
namespace {

/// Small enough for a probe to take about a second.
constexpr std::size_t kProbeStates = 40000;

/// Probes one open unit, picked in proportion to its states, and scales up to all of them.
std::optional<double> probe_once(const Course& course, const std::vector<Part>& open,
                                 const Path& directory, Random& random, const ShouldStop& stop) {
  double states = 0;
  for (const Part& part : open) states += static_cast<double>(part.size);
  auto part = open.begin();
  for (double rest = states * random.fraction(); part + 1 != open.end(); ++part) {
    rest -= static_cast<double>(part->size);
    if (rest < 0) break;
  }
  const Unit unit = part->states_file.empty() ? Unit::root(course)
                                              : read_unit(directory / part->states_file, course);
  const std::optional<double> seconds = probe(course, unit, kProbeStates, random, stop);
  return seconds ? std::optional(*seconds * states / static_cast<double>(part->size))
                 : std::nullopt;
}

}  // namespace

std::optional<Estimate> estimate_work_left(const Ledger& ledger, const Path& directory,
                                           double seconds) {
  if (!ledger.priced()) return std::nullopt;
  const auto found = ledger.sweeps().find(ledger.upper());
  const SweepLedger sweep =
      found == ledger.sweeps().end() ? SweepLedger(ledger.upper(), {}) : found->second;
  std::vector<Part> open;
  for (const UnitEntry& unit : sweep.units()) {
    if (unit.state == UnitState::kWaiting) open.push_back(unit.part);
  }

  const Course course = ledger.pricing().course(sweep.target(), sweep.rules());
  const Stopwatch watch;
  const ShouldStop late = [&] { return watch.seconds() > seconds; };
  Random random(open.size());
  std::vector<double> hours;
  tbb::task_arena(1).execute([&] {
    for (int tries = 0; tries < 200 && !late(); ++tries) {
      try {
        if (const auto one = probe_once(course, open, directory, random, late))
          hours.push_back(*one / 3600);
      } catch (const std::runtime_error&) {
        continue;  // A live run has moved on, and removed that unit's file.
      }
    }
  });
  if (hours.empty()) return std::nullopt;

  // Probes mostly miss the rare states that cost the most, so the range reaches further up than
  // down. tests/bench/estimates.py compares it with finished runs.
  const auto count = static_cast<double>(hours.size());
  const double mean = std::accumulate(hours.begin(), hours.end(), 0.0) / count;
  const double spread = 4 + 8 / std::sqrt(count);
  return Estimate{mean, mean / spread, mean * spread * spread, static_cast<int>(hours.size())};
}

}  // namespace dominomax
