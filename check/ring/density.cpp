#include <algorithm>
#include <numeric>

#include "check/ring/formula.hpp"
#include "check/ring/ring.hpp"
#include "check/rule/compile.hpp"

// "Densities", in docs/certificates.md.
namespace check {
namespace {

/// A packing of a torus that is wider than any neighbourhood repeats to one of the plane.
Ratio density_of_pattern(Json file, int diameter) {
  const Json pattern = file.at("pattern");
  const auto number = [&](const char* field, Int least) {
    return static_cast<int>(integer(pattern.at(field), least, kMaxSide, "a side of the pattern"));
  };
  const int rows = number("rows", 1);
  const int cols = number("cols", 1);
  const int skew = number("skew", 0);
  const auto enough = [&](int side) { return (2 * diameter / side + 1) * side; };
  const int all_rows = enough(rows * cols / std::gcd(cols, skew));
  const int all_cols = enough(cols);
  file["rule"]["wrap"] = "both";
  const Rule rule = rule_on(file, "rectangle", all_rows, all_cols);
  std::vector<Rule::Spot> spots;
  for (const auto& [corner, form] : spots_from(pattern.at("pieces"), rule)) {
    for (int down = 0; down * rows < all_rows; ++down) {
      for (int right = 0; right < all_cols; right += cols)
        spots.push_back({plus(corner, {down * rows, down * skew + right}), form});
    }
  }
  return Ratio(worth_of_spots(rule, spots)) / (all_rows * all_cols);
}

Ratio bound_by_band(const Json& file, int diameter, const Options& options) {
  constexpr Int kMostShare = Int{1} << 36U;
  const Json& band = file.at("band");
  const int height = static_cast<int>(integer(band.at("height"), 1, kMaxSide, "the band's height"));
  const Int scale = integer(band.at("scale"), 1, Int{1} << 24U, "the scale");
  // The band lies so deep in a rectangle that it cannot tell it from the plane.
  const int margin = 2 * diameter;
  const int cols = 4 * diameter + 3;
  const Rule rule = rule_on(file, "rectangle", height + 2 * margin, cols + 2 * margin);
  const Takings takings = takings_of(rule, file.at("cliques"));
  std::map<std::tuple<int, int, std::size_t>, const Takings::Site*> own;
  for (const auto& [key, site] : takings.sites) {
    const auto [row, col] = minus(key.first, {margin, margin});
    if (site.demand != Demand::kNone && row >= 0 && row < height && col >= 0 && col < cols)
      own[{col, row, key.second}] = &site;
  }
  std::map<std::size_t, Item> traces;
  std::vector<Demand> demands;
  for (const auto& [key, site] : own) {
    for (const std::size_t orbit : site->orbits)
      traces.try_emplace(orbit, Item{{}, 0, {0, std::get<0>(key)}})
          .first->second.sites.push_back(static_cast<int>(demands.size()));
    demands.push_back(site->demand);
  }
  std::vector<Item> items;
  std::map<int, Int> unpaid;
  for (auto& [orbit, item] : traces) {
    const auto [spot, worth] = takings.orbits[orbit];
    const Json& share = band.at("shares").at(spot.form).at(spot.corner.first - margin + diameter);
    item.worth = integer(share, -kMostShare, kMostShare, "a share");
    items.push_back(item);
    if (spot.corner.second == margin + cols / 2)
      unpaid.try_emplace(spot.form, worth * scale).first->second -= item.worth;
  }
  for (const auto& [form, left] : unpaid)
    require(left <= 0, "the shares do not pay for every form");

  const Int gain = integer(band.at("gain"), -kMostShare, kMostShare, "a gain");
  if (const std::optional<Route> route = route_of(items, demands, 0)) {
    const auto column_at = [&](int position) -> std::size_t {
      return std::ranges::lower_bound(route->places, std::pair(0, position)) -
             route->places.begin();
    };
    Sweeper(options.memory)
        .most_of(*route, {{column_at(cols / 2), column_at(cols / 2 + 1), gain}},
                 integer(band.at("patience"), 0, 10'000, "the patience"));
  }
  return Ratio(gain) / scale;
}

}  // namespace

std::string establish_density(const Json& file, const Options& options) {
  require_format(file, "dominomax-density", 1);
  require(file.at("rule").at("symmetry").is_null() && file["rule"].at("wrap").is_null() &&
              file["rule"].at("kept").empty(),
          "the plane has no symmetry, no wrap and no pieces that are kept");
  require_unshifted(file.at("cliques"));
  const Rule rule = rule_on(file, "square", 1, 1);
  const int diameter = diameter_of(rule);
  const auto shown = [&](const Ratio& worth) { return (rule.seeks_fewest ? -worth : worth).str(); };
  const Json found =
      file.at("pattern").is_null() ? Json() : Json(shown(density_of_pattern(file, diameter)));
  const std::string bound = shown(bound_by_band(file, diameter, options));
  require(file.at(rule.seeks_fewest ? "upper" : "lower") == found,
          "the pattern has another density than is stated");
  require(file.at(rule.seeks_fewest ? "lower" : "upper") == bound,
          "the band proves another bound than is stated");
  require(file.at("status") == (found == bound ? "proven" : "open"),
          "the status does not fit the bounds");
  const std::string lead = "the plane" + rule.title.substr(rule.title.find(' ')) + ": the " +
                           (rule.seeks_fewest ? "fewest" : "most") + " for each cell is ";
  if (found == bound) return "proven: " + lead + "exactly " + bound;
  const auto side = [&](const char* field, const std::string& words) {
    return file[field].is_null() ? "" : words + file[field].get<std::string>();
  };
  return "open: " + lead + side("lower", "at least ") + (found.is_null() ? "" : " and ") +
         side("upper", "at most ") + "; it is not settled";
}

}  // namespace check
