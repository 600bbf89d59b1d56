#include "check/ring/ring.hpp"

#include <algorithm>

#include "check/rule/compile.hpp"

// "Rings", in docs/certificates.md.
namespace check {
namespace {

constexpr Int kMostPrice = Int{1} << 24U;
constexpr Int kMostStatedGain = Int{1} << 50U;
constexpr Int kMostPatience = 10'000;

/// The items that take the sites of a ring, each less the prices of its other sites.
class Rimmed {
 public:
  Rimmed(const Rule& rule, const Json& cliques, const Frame& frame, const Json& ring)
      : frame_(frame) {
    require(ring.at("width").is_null() == frame.is_strip(),
            "a ring's width does not fit its board");
    if (!frame.is_strip()) {
      width = static_cast<int>(integer(ring["width"], 0, kMaxSide, "a ring's width"));
      period =
          static_cast<int>(integer(ring.at("period"), 1, kMaxSide, "the period of some prices"));
      scale = integer(ring.at("scale"), 1, kMostPrice, "the scale");
    }
    const Takings takings = takings_of(rule, cliques);
    for (const Takings::Orbit& orbit : takings.orbits) items_.push_back({{}, orbit.worth * scale});
    std::map<std::pair<std::array<int, 4>, std::size_t>, const Takings::Site*> own;
    for (const auto& [key, site] : takings.sites) {
      const auto [place, kind] = key;
      if (site.demand == Demand::kNone) continue;
      if (frame.is_strip() || frame.order(place)[2] < width) {
        require(own.try_emplace({frame.order(place), kind}, &site).second,
                "two sites are at one place");
      } else {
        charge(site, ring.at("prices").at(
                         (kind * period + residue(frame.depths(place)[0], period)) * period +
                         residue(frame.depths(place)[1], period)));
      }
    }
    for (const auto& [key, site] : own) add_site(*site, {key.first[0], key.first[1]});
    for (const Item& item : items_)
      require(!item.sites.empty() || item.worth <= 0, "the prices do not pay for every placement");
    std::erase_if(items_, [](const Item& item) { return item.sites.empty(); });
  }

  [[nodiscard]] std::optional<Route> route() const {
    return route_of(items_, demands_, frame_.is_strip() ? 0 : frame_.sides());
  }

  int width = 0;
  int period = 1;
  Int scale = 1;
  Int within = 0;  ///< The price of all other sites.

 private:
  void charge(const Takings::Site& site, const Json& value) {
    const Int price = integer(value, is_needed(site.demand) ? -kMostPrice : 0,
                              is_exclusive(site.demand) ? kMostPrice : 0, "a price");
    within += price;
    for (const std::size_t orbit : site.orbits) items_[orbit].worth -= price;
  }

  /// A lap starts from the easiest frontier, so there each half of "exactly once" is a site.
  void add_site(const Takings::Site& site, std::pair<int, int> column) {
    const bool is_halved = !frame_.is_strip() && site.demand == Demand::kExactlyOnce;
    for (const Demand demand : is_halved ? std::vector{Demand::kAtMostOnce, Demand::kAtLeastOnce}
                                         : std::vector{site.demand}) {
      for (const std::size_t orbit : site.orbits) {
        if (items_[orbit].sites.empty()) items_[orbit].column = column;
        items_[orbit].sites.push_back(static_cast<int>(demands_.size()));
      }
      demands_.push_back(demand);
    }
  }

  Frame frame_;
  std::vector<Item> items_;
  std::vector<Demand> demands_;
};

/// Of the ring's items, less the gains of any repeats.
std::optional<Int> most_on(Sweeper& sweeper, const std::optional<Route>& route,
                           const std::vector<Repeat>& repeats, const Json& ring) {
  if (!route) return std::nullopt;
  const Int patience =
      repeats.empty() ? 0 : integer(ring.at("patience"), 0, kMostPatience, "the patience");
  if (ring["width"].is_null()) return sweeper.most_of(*route, repeats, patience);
  const Int laps = integer(ring.at("laps"), 1, 64, "the laps");
  const Int gain = integer(ring.at("lap_gain"), -kMostStatedGain, kMostStatedGain, "a gain");
  sweeper.verify_laps(*route, repeats, patience, laps, gain);
  return floor_of(gain, laps);
}

/// The argument says that the next size has each of these columns twice. This looks.
void require_doubled(const Route& route, const std::vector<Repeat>& repeats,
                     const std::optional<Route>& next) {
  std::vector<Column> doubled = route.columns;
  for (std::size_t i = repeats.size(); i-- > 0;) {
    const Repeat& repeat = repeats[i];
    const auto at = [&](std::size_t index) {
      return route.columns.begin() + static_cast<std::ptrdiff_t>(index);
    };
    doubled.insert(doubled.begin() + static_cast<std::ptrdiff_t>(repeat.first), at(repeat.first),
                   at(repeat.end));
  }
  require(next && next->columns == doubled, "the columns of a side do not repeat");
}

}  // namespace

std::optional<Int> ring_bound(Sweeper& sweeper, const Rule& rule, const Json& cliques,
                              const Frame& frame, const Json& ring) {
  const Rimmed rimmed(rule, cliques, frame, ring);
  const std::optional<Int> most = most_on(sweeper, rimmed.route(), {}, ring);
  return most ? std::optional(floor_of(*most + rimmed.within, rimmed.scale)) : std::nullopt;
}

std::optional<Polynomial> ring_bound_for_all(Sweeper& sweeper, const Family& family, int from,
                                             int period, const Json& ring) {
  const Frame frame = family.frame(from);
  const auto rimmed_after = [&](int periods) {
    const int n = from + periods * period;
    return Rimmed(family.rule(n), family.cliques(), family.frame(n), ring);
  };
  const Rimmed first = rimmed_after(0);
  const int step = family.step(period);
  const int straight = first.width + 2 * family.reach();
  require(period % first.period == 0, "the prices have another period than the bound");
  require(frame.length() > 2 * straight + first.width + step, "a bound starts at too small a size");
  const std::optional<Route> route = first.route();
  if (!route) return std::nullopt;

  std::vector<Repeat> repeats;
  Int gains = 0;
  for (int side = 0; side < (frame.is_strip() ? 1 : frame.sides()); ++side) {
    const auto column_at = [&](int position) -> std::size_t {
      return std::ranges::lower_bound(route->places, std::pair(side, position)) -
             route->places.begin();
    };
    repeats.push_back(
        {column_at(straight), column_at(straight + step),
         integer(ring.at("gains").at(side), -kMostStatedGain, kMostStatedGain, "a gain")});
    require(repeats.back().first < repeats.back().end || repeats.back().gain >= 0,
            "an empty side gains less than nothing");
    gains += repeats.back().gain;
  }
  const Rimmed second = rimmed_after(1);
  require_doubled(*route, repeats, second.route());
  const std::optional<Int> most = most_on(sweeper, route, repeats, ring);
  if (!most) return std::nullopt;

  const auto bound_after = [&](int periods) {
    const Int within = frame.is_strip() ? 0
                       : periods == 0   ? first.within
                       : periods == 1   ? second.within
                                        : rimmed_after(periods).within;
    return Ratio(*most + periods * gains + within) / first.scale;
  };
  Polynomial bound =
      Polynomial::round(from + period, period, {bound_after(0), bound_after(1), bound_after(2)});
  // On that board each placement within has every neighbourhood that it can have on a larger one.
  require(bound(from + 3 * period) == bound_after(3), "the price within is no polynomial");
  return bound;
}

std::optional<Int> ring_bound_of(const Json& result, const Options& options) {
  const Rule rule(with_rule(result));
  const Json& ring = result.at("ring");
  const int rows = result.at("rows");
  const int cols = result.at("cols");
  const Frame frame =
      Frame::of(rule, result.at("shape"), rows, cols,
                ring.at("width").is_null() ? std::optional(rows > cols) : std::nullopt);
  Sweeper sweeper(options.memory);
  return ring_bound(sweeper, rule, result.at("cliques"), frame, ring);
}

}  // namespace check
