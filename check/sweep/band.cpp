#include "check/sweep/band.hpp"

#include <algorithm>
#include <set>

namespace check {

bool Band::fits(const SweepSetup& setup, std::size_t words) const {
  for (std::size_t i = 64 * words - 1; i < sites.size(); ++i) {
    if (sites[i] - sites[i - (64 * words - 1)] <= setup.span) return false;
  }
  return true;
}

void Band::seek_period(const SweepSetup& setup, Int line) {
  if (!setup.is_plain || sites.empty() || line == 0) return;
  std::set<Int> columns;
  for (const Int site : sites) columns.insert(site % line);

  Band padded{{}, traces, std::ssize(columns)};
  std::vector<Int> steps;
  for (Int number = sites.front(); number <= sites.back(); ++number) {
    if (!columns.contains(number % line)) continue;
    if (number == sites[steps.size()]) {
      steps.push_back(std::ssize(padded.sites));
    } else if (setup.is_site[number]) {
      return;
    }
    padded.sites.push_back(number);
  }

  std::set<Trace> real;
  std::set<Trace> in_one_line;
  for (Trace& trace : padded.traces) {
    for (Int& step : trace) step = steps[step];
    real.insert(trace);
    Trace moved = trace;
    for (Int& step : moved) step -= trace.front() / padded.period * padded.period;
    in_one_line.insert(moved);
  }

  const Int length = std::ssize(padded.sites);
  // It asks less than the solver, so that it never needs far more memory than that did.
  const bool is_full = 5 * std::ssize(real) * padded.period >= 3 * std::ssize(in_one_line) * length;
  if (is_full && length >= 3 * padded.period && length < kMostPlainSteps &&
      padded.fits(setup, kMostWords))
    *this = std::move(padded);
}

}  // namespace check
