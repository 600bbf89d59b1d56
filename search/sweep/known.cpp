#include "search/sweep/known.hpp"

#include <fmt/format.h>

#include <array>
#include <set>

namespace dominomax {
namespace {

/// The price of the first sites, less what the early placements save of it.
Cost early_waste_of(const SweepSetup& setup, const std::vector<Anchored>& placements) {
  const Grid& grid = setup.grid();
  Cost waste = setup.prices().total() - setup.prices().total_from(grid.size() / 2);
  for (const Anchored each : placements) {
    if (grid.is_early(each)) waste += setup.prices().excess(grid, each);
    for (const int offset : grid.offsets(each.form))
      waste -= each.anchor + offset < grid.size() / 2 ? setup.prices()[each.anchor + offset] : 0;
  }
  return waste;
}

}  // namespace

KnownPacking::KnownPacking(const SweepSetup& setup, Selection packing, Team& team)
    : setup_(&setup), team_(&team) {
  if (setup.grid().is_regular()) packing.resize(setup.target());
  placements_ = setup.grid().placements_in(packing);
  require(placements_.size() == packing.size(), "a ban or the exclusion rule", 0);
  if (!setup.rules().mirror || early_waste_of(setup, placements_) <= setup.slack() / 2) return;
  for (Anchored& each : placements_) each = setup.grid().turned(each).value();
}

void KnownPacking::require(bool is_alive, const std::string& step, int position) const {
  if (team_->any(is_alive) || !is_here_) return;
  throw std::logic_error(
      fmt::format("{} has ruled out the known packing, at position {} of the sweep for {}", step,
                  position, setup_->target()));
}

// A state stands for it if it equals or dominates the packing's own state.
Layer KnownPacking::standing_for_it(const StoredLayer& stored) const {
  const Grid& grid = setup_->grid();
  const Prices& prices = setup_->prices();
  const int position = stored.position();
  std::set<int> covered;
  Cost most_waste = prices.total() - prices.total_from(position);
  for (const Anchored each : placements_) {
    if (each.anchor >= position) continue;
    most_waste -= grid.worth(each.form);
    for (const int offset : grid.offsets(each.form)) covered.insert(each.anchor + offset);
  }
  std::vector<std::array<bool, 2>> allowed;  // Whether each site may be free, and whether taken.
  const auto covers = [&](int site) { return covered.contains(site); };
  for (int site = position; site < position + grid.span(); ++site) {
    const Demand demand = grid.demand(site);
    allowed.push_back(
        {!is_needed(demand) || !covers(site),
         !is_exclusive(demand) || covers(site) || setup_->closes(site, position, covers)});
  }

  Layer standing = stored.without_states();
  stored.for_each_wave([&](const Layer& wave) {
    for (std::size_t i = 0; i < wave.size(); ++i) {
      Cost waste = wave.waste(i);
      int bit = 0;
      for (; bit < grid.span() && allowed[bit].at(wave.covers(i, bit) ? 1 : 0); ++bit)
        waste -= wave.covers(i, bit) ? prices[position + bit] : 0;
      if (bit == grid.span() && waste <= most_waste)
        append(standing.data, {wave.state(i), wave.stride()});
    }
    return true;
  });
  return standing;
}

void KnownPacking::before_stage(const StoredLayer& stored, const Pruner& pruner) {
  Layer standing = standing_for_it(stored);
  is_here_ = team_->any(!standing.empty());
  for (Bound* bound : pruner.chosen()) {
    Margins margins = initial_margins(*setup_, standing);
    bound->prune(standing, margins, Meter());
    drop_negative(standing, margins);
    require(!standing.empty(), bound->name(), stored.position());
  }
}

void KnownPacking::after_stage(const StoredLayer& stored) const {
  require(!standing_for_it(stored).empty(), "a rule of the stage", stored.position());
}

}  // namespace dominomax
