#include "search/sweep/probe.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <tuple>

#include "common/tuning.hpp"
#include "search/sweep/forecast.hpp"

namespace dominomax {
namespace {

/// The states of a whole sweep, from trials that make few. Empty unless two of them finish.
std::optional<double> states_foreseen(const Course& course, std::size_t max_states,
                                      const ShouldStop& stop) {
  double spent = 0;
  const SweepSettings settings{max_states, 1, [&](const Glance& glance) {
                                 const bool is_over = spent + static_cast<double>(glance.states) >
                                                      tuning::kTrialStates;
                                 return is_over ? Wish::kPause : Wish::kGoOn;
                               }};
  std::optional<double> foreseen;
  double before = 0;
  for (int left = tuning::kTrials - 1; left >= 0; --left) {
    const auto done = trial(course, course.waste_limit(0) * left / tuning::kTrials, settings, stop);
    if (!done) break;
    const double states = done->profile.states_in() + 1;
    if (before > 0)
      foreseen = states * std::pow(std::max(tuning::kLeastTrialGrowth, states / before), left);
    spent += before = states;
  }
  return foreseen;
}

}  // namespace

std::size_t cheapest_course(std::span<const Course> courses, std::size_t max_states,
                            const ShouldStop& stop) {
  std::vector<std::optional<double>> foreseen(courses.size());
  const auto at_once =
      std::min<std::size_t>(courses.size(), tbb::this_task_arena::max_concurrency());
  // The first trial can make others needless, also while they run.
  std::atomic<bool> first_is_cheap = false;
  std::atomic<bool> first_is_unknown = false;
  const auto is_needless = [&](std::size_t i) {
    const bool is_wider = courses[i].grid().span() > tuning::kAsNarrow * courses[0].grid().span();
    return first_is_cheap || (first_is_unknown && is_wider);
  };
  std::atomic<std::size_t> next = 0;
  tbb::parallel_for(std::size_t{0}, at_once, [&](std::size_t /*thread*/) {
    for (std::size_t i = next++; i < courses.size(); i = next++) {
      if (is_needless(i)) continue;
      // Isolation keeps a thread that waits inside one trial from starting another.
      tbb::this_task_arena::isolate([&] {
        foreseen[i] = states_foreseen(courses[i], max_states / at_once + 2,
                                      [&] { return is_needless(i) || stop(); });
      });
      if (i > 0) continue;
      first_is_unknown = !foreseen[0];
      first_is_cheap =
          foreseen[0].value_or(INFINITY) < tuning::kLeadOfFirstOrder * tuning::kTrialStates;
    }
  });
  std::size_t best = 0;
  double least = foreseen[0].value_or(INFINITY) / tuning::kLeadOfFirstOrder;
  for (std::size_t i = 1; i < courses.size(); ++i) {
    const double states = foreseen[i].value_or(INFINITY);
    if (!is_needless(i) && states < least) std::tie(best, least) = std::pair(i, states);
  }
  return best;
}

}  // namespace dominomax
