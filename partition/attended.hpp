#pragma once

#include <atomic>
#include <boost/scope_exit.hpp>
#include <future>

#include "common/clock.hpp"
#include "common/tuning.hpp"
#include "search/meter.hpp"

namespace dominomax {

/// Runs `work` on a thread of its own. Meanwhile it asks `goes_on`, many times a second, and the
/// meter of the work stops once that says no.
template <class GoesOn, class Work>
auto attended(const GoesOn& goes_on, const Work& work) {
  std::atomic<bool> stopped = false;
  auto outcome =
      std::async(std::launch::async, [&] { return work(Meter([&] { return stopped.load(); })); });
  BOOST_SCOPE_EXIT_ALL(&stopped) { stopped = true; };
  while (outcome.wait_for(Seconds(tuning.longest_poll)) != std::future_status::ready)
    stopped = stopped || !goes_on();
  return outcome.get();
}

}  // namespace dominomax
