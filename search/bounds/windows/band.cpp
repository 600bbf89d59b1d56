#include "search/bounds/windows/band.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

namespace dominomax {
namespace {

/// A band that has less of its lines' traces has far fewer nodes if it does not repeat.
constexpr double kLeastFilling = 2.0 / 3;

/// Equal traces are one if they are rivals, since only one can then be taken.
Band band_on(const Grid& grid, std::vector<int> positions, std::size_t period) {
  Band band{std::move(positions), std::vector<Band::Site>(period)};
  std::vector<int> index_of(grid.size(), -1);
  for (int site = 0; const int position : band.positions) {
    if (grid.is_site(position)) band.pattern[site % period].demand = grid.demand(position);
    index_of[position] = site++;
  }

  Band::Trace trace;
  for (int placement = 0; placement < std::ssize(grid.placements()); ++placement) {
    trace.clear();
    int first = 0;
    bool has_rivals = false;
    grid.for_each_site(grid.placements()[placement], [&](int position) {
      if (index_of[position] < 0) return;
      if (trace.empty()) first = index_of[position];
      trace.push_back(index_of[position] - first);
      has_rivals = has_rivals || is_exclusive(grid.demand(position));
    });
    if (trace.empty()) continue;

    std::vector<Band::Trace>& here = band.pattern[first % period].traces;
    auto same = has_rivals ? std::ranges::find(here, trace) : here.end();
    if (same == here.end()) same = here.insert(same, trace);
    band.members.push_back({placement, first, static_cast<int>(same - here.begin())});
  }
  return band;
}

/// The share of its traces that belong to a placement.
double filling_of(const Band& band) {
  std::vector<std::size_t> firsts{0};
  for (std::size_t site = 0; site < band.positions.size(); ++site)
    firsts.push_back(firsts.back() + band.pattern[site % band.pattern.size()].traces.size());
  std::vector<bool> is_real(firsts.back());
  for (const Band::Member& member : band.members)
    is_real[firsts[member.site] + member.trace] = true;
  return static_cast<double>(std::ranges::count(is_real, true)) /
         static_cast<double>(is_real.size());
}

// A site that is only made up may stay bare, so this needs a regular grid.
std::optional<Band> repeating(const Grid& grid, const std::vector<int>& sites, int line) {
  if (line == 0 || !grid.is_regular() || sites.empty()) return std::nullopt;
  std::set<int> columns;
  for (const int site : sites) columns.insert(site % line);

  std::vector<int> positions;
  std::size_t real = 0;
  for (int position = sites.front(); position <= sites.back(); ++position) {
    if (!columns.contains(position % line)) continue;
    positions.push_back(position);
    real += grid.is_site(position) ? 1 : 0;
  }
  // On a slanted board, a column of positions may pass through other windows.
  if (real > sites.size() || positions.size() < 3 * columns.size()) return std::nullopt;
  Band band = band_on(grid, std::move(positions), columns.size());
  return filling_of(band) < kLeastFilling ? std::nullopt : std::optional(std::move(band));
}

}  // namespace

Band Band::of(const Grid& grid, std::vector<int> sites, int line) {
  if (std::optional<Band> band = repeating(grid, sites, line)) return std::move(*band);
  const std::size_t count = sites.size();
  return band_on(grid, std::move(sites), count);
}

int Band::width(int span) const {
  std::size_t most = 0;
  for (std::size_t first = 0, last = 0; last < positions.size(); ++last) {
    while (positions[last] - positions[first] > span) ++first;
    most = std::max(most, last - first + 1);
  }
  return static_cast<int>(most);
}

}  // namespace dominomax
