#include "search/bounds/bounds.hpp"

#include <memory>
#include <vector>

#include "search/bounds/repricer.hpp"

namespace dominomax {

MakeBounds usual_bounds(Windows* windows) {
  return [windows](const SweepSetup& setup, Team& team) {
    std::vector<std::unique_ptr<Bound>> bounds;
    if (windows != nullptr) bounds.push_back(windows->bound_for(setup, team));
    if (setup.rules().repricing) bounds.push_back(repricer_for(setup, team));
    return bounds;
  };
}

}  // namespace dominomax
