#include "search/sweep/middle.hpp"

#include <tbb/blocked_range.h>
#include <tbb/parallel_reduce.h>

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "common/invariant.hpp"

namespace dominomax {
namespace {

class Middle {
 public:
  explicit Middle(const SweepSetup& setup)
      : setup_(&setup), last_(setup.grid().size() - 1), taken_(setup.grid().size()) {}

  /// The ways to finish a state.
  std::uint64_t ways_after(const Layer& layer, std::size_t state) {
    covered_.clear();
    for (int bit = 0; bit < setup_->grid().span(); ++bit) {
      if (layer.covers(state, bit)) covered_.push_back(bit);
    }
    return with(layer.position, covered_, false, setup_->slack() - Cost{2} * layer.waste(state));
  }

 private:
  std::uint64_t from(int site, Cost left) {
    const Grid& grid = setup_->grid();
    while (2 * site <= last_ && (!grid.is_site(site) || taken_[site] != 0)) ++site;
    if (2 * site > last_) return left == 0 ? 1 : 0;

    const bool centre = 2 * site == last_;
    std::uint64_t ways =
        with(site, std::array{0}, centre, left - (centre ? 1 : 2) * Cost{setup_->prices()[site]});
    for (int form = 0; form < grid.forms(); ++form) {
      const Anchored placement{site, form};
      if (!grid.usable(placement)) continue;
      const bool central = grid.turned(placement) == placement;
      ways += with(site, grid.offsets(form), central,
                   left - (central ? 1 : 2) * setup_->prices().excess(grid, placement));
    }
    return ways;
  }

  /// Takes the sites at these distances from `anchor`, and their images unless they are their own.
  std::uint64_t with(int anchor, std::span<const int> offsets, bool own_image, Cost left) {
    if (left < 0) return 0;
    const auto for_sites = [&](auto visit) {
      for (const int offset : offsets) {
        visit(anchor + offset);
        if (!own_image) visit(last_ - anchor - offset);
      }
    };
    bool fits = true;
    for_sites([&](int site) { fits = ++taken_[site] == 1 && site >= setup_->end() && fits; });
    const std::uint64_t ways = fits ? from(anchor, left) : 0;
    for_sites([&](int site) { --taken_[site]; });
    return ways;
  }

  const SweepSetup* setup_;
  int last_;
  std::vector<int> taken_;
  std::vector<int> covered_;
};

Big count_in(const SweepSetup& setup, const Layer& wave, const Meter& meter) {
  const bool is_whole = wave.position >= setup.grid().size();
  const auto add_up = [&](tbb::blocked_range<std::size_t> range, Big sum) {
    Middle middle(setup);
    for (std::size_t i = range.begin(); i < range.end() && !meter.stopped(); ++i) {
      invariant(!is_whole || wave.waste(i) == setup.slack(),
                "a count meets no packing above the maximum");
      if (const std::uint64_t ends = is_whole ? 1 : middle.ways_after(wave, i))
        sum += big_of(wave.ways(i)) * ends;
    }
    return sum;
  };
  return tbb::parallel_reduce(tbb::blocked_range<std::size_t>(0, wave.size()), Big(), add_up,
                              std::plus<>());
}

}  // namespace

std::optional<Big> count_at_end(const SweepSetup& setup, const StoredLayer& stored,
                                const Meter& meter, Team& team) {
  Big own;
  stored.for_each_wave([&](const Layer& wave) {
    own += count_in(setup, wave, meter);
    return true;
  });

  // A member that is stopped has nothing to say.
  Team::Words note;
  if (!meter.stopped()) append(note, words_of(own));
  Big all;
  for (const Team::Words& each : team.meet(std::move(note))) {
    if (each.empty()) return std::nullopt;
    all += big_of(each);
  }
  return all;
}

}  // namespace dominomax
