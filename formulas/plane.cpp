#include "formulas/plane.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "formulas/ring.hpp"
#include "search/chain/beam.hpp"
#include "search/parallel.hpp"
#include "search/prices/simplex.hpp"

namespace dominomax::formulas {
namespace {

/// Prices for some classes of sites, such that each item's sites pay for its worth.
class PriceProblem {
 public:
  explicit PriceProblem(std::vector<Demand> demands) : demands_(std::move(demands)) {}

  void add(int worth, std::vector<int> classes) {
    std::ranges::sort(classes);
    items_.emplace(worth, std::move(classes));
    most_ = std::max<double>(most_, 4 * std::abs(worth));
  }

  /// The cheapest, with so many sites in each class. Each variable is how far a price lies below
  /// its highest, since the highest prices pay for everything.
  [[nodiscard]] std::vector<double> solve(const std::vector<double>& counts,
                                          const Meter& meter) const {
    std::vector<Inequality> rows;
    for (const auto& [worth, classes] : items_) {
      Inequality& row =
          rows.emplace_back(Inequality{std::vector<double>(counts.size()), -1.0 * worth});
      for (const int each : classes) {
        ++row.factors[each];
        row.limit += highest(each);
      }
    }
    for (int each = 0; each < std::ssize(counts); ++each) {
      rows.push_back({std::vector<double>(counts.size()), highest(each) - lowest(each)});
      rows.back().factors[each] = 1;
    }
    std::vector<double> prices = simplex(counts, rows, meter);
    for (int each = 0; each < std::ssize(counts); ++each)
      prices[each] = highest(each) - prices[each];
    return prices;
  }

  /// As fractions, if they are simple ones and valid.
  [[nodiscard]] std::optional<PeriodicPrices> exact(const std::vector<double>& prices,
                                                    int period) const {
    constexpr Cost kMostScale = 10'000;
    const std::optional<Cost> scale = common_denominator(prices, kMostScale);
    if (!scale) return std::nullopt;
    PeriodicPrices made{period, *scale};
    for (int each = 0; each < std::ssize(prices); ++each)
      made.values.push_back(std::llround(std::clamp(prices[each], lowest(each), highest(each)) *
                                         static_cast<double>(*scale)));
    for (const auto& [worth, classes] : items_) {
      Cost cost = 0;
      for (const int each : classes) cost += made.values[each];
      if (cost < worth * *scale) return std::nullopt;
    }
    return made;
  }

  [[nodiscard]] std::vector<double> highest() const {
    std::vector<double> all(demands_.size());
    for (int each = 0; each < std::ssize(all); ++each) all[each] = highest(each);
    return all;
  }

 private:
  [[nodiscard]] double highest(int each) const { return is_exclusive(demands_[each]) ? most_ : 0; }
  [[nodiscard]] double lowest(int each) const { return is_needed(demands_[each]) ? -most_ : 0; }

  std::vector<Demand> demands_;
  std::set<std::pair<int, std::vector<int>>> items_;
  double most_ = 0;
};

/// A ring sees only the waste of sites that have a price, so this takes the mean of the extremes.
PeriodicPrices even_prices(const Plane& plane) {
  constexpr double kTilt = 1e-4;
  PriceProblem problem(plane.demands);
  for (const Plane::Piece& piece : plane.pieces) {
    std::vector<int> kinds;
    kinds.reserve(piece.sites.size());
    for (const Plane::Site& site : piece.sites) kinds.push_back(site.kind);
    problem.add(piece.worth, std::move(kinds));
  }
  const std::vector<double> ones(plane.demands.size(), 1);
  std::set<std::vector<double>> extremes;
  for (std::size_t i = 0; i < 2 * ones.size(); ++i) {
    std::vector<double> counts = ones;
    counts[i / 2] += i % 2 == 0 ? kTilt : -kTilt;
    std::vector<double> prices = problem.solve(counts, Meter());
    for (double& price : prices) price = std::ldexp(std::round(std::ldexp(price, 40)), -40);
    extremes.insert(std::move(prices));
  }
  std::vector<double> mean(ones.size());
  for (const std::vector<double>& prices : extremes) {
    for (std::size_t i = 0; i < mean.size(); ++i)
      mean[i] += prices[i] / static_cast<double>(extremes.size());
  }
  for (const std::vector<double>& prices : {mean, problem.solve(ones, Meter())}) {
    if (const auto made = problem.exact(prices, 1)) return *made;
  }
  return problem.exact(problem.highest(), 1).value();
}

/// With the narrow way round the torus as its columns.
chain::PricedChain chain_on(const Plane& plane, Torus torus) {
  const int kinds = static_cast<int>(plane.demands.size());
  const bool by_rows = torus.cols <= torus.rows;
  const auto site_at = [&](Place place, int kind) {
    const int cell = torus.cell_of(place);
    return kinds * (by_rows ? cell : cell % torus.cols * torus.rows + cell / torus.cols) + kind;
  };
  chain::PricedChain priced;
  for (int site = 0; site < kinds * torus.area(); ++site) {
    priced.chain.demands.push_back(plane.demands[site % kinds]);
    priced.prices.push_back(plane.prices.values[site % kinds]);
  }
  for (int number = 0; number < torus.area() * std::ssize(plane.pieces); ++number) {
    const Plane::Piece& piece = plane.pieces[number / torus.area()];
    const Place origin{number % torus.area() / torus.cols, number % torus.cols};
    chain::Item item{number, piece.worth * plane.prices.scale, {}};
    for (const auto& [kind, place] : piece.sites)
      item.sites.push_back(site_at(origin + place, kind));
    std::ranges::sort(item.sites);
    const auto meets_itself = [&](int one, int other) {
      return one == other && is_exclusive(priced.chain.demands[one]);
    };
    if (std::ranges::adjacent_find(item.sites, meets_itself) != item.sites.end()) continue;
    item.sites.erase(std::unique(item.sites.begin(), item.sites.end()), item.sites.end());
    priced.chain.items.push_back(std::move(item));
  }
  std::ranges::stable_sort(priced.chain.items, {}, &chain::Item::sites);
  return priced;
}

std::optional<Motif> motif_on(const Plane& plane, Torus torus, std::size_t width,
                              const std::optional<Fraction>& least, const Meter& meter) {
  const Big worth = least ? -rounded_down(-*least * torus.area()) : Big(kNoWorth);
  if (worth > plane.price_bound() * torus.area()) return std::nullopt;
  Random random(width);
  const auto found = chain::beam(chain_on(plane, torus), width,
                                 static_cast<Cost>(worth) * plane.prices.scale, random, meter);
  if (!found) return std::nullopt;
  Motif motif{torus, {}, static_cast<int>(found->worth / plane.prices.scale)};
  for (const int number : found->items)
    motif.pieces.push_back({number % torus.area() / torus.cols, number % torus.cols,
                            plane.pieces[number / torus.area()].form});
  return motif;
}

}  // namespace

Plane::Plane(const Model& model) : diameter(diameter_of(model.as_rule())) {
  Problem problem = Problem::square(2 * diameter + 1);
  problem.model = as_ruled(model);
  Rule& rule = *problem.model.rule;
  rule.symmetry = KeptBy::kNone;
  rule.wrap = Wrap::kNone;
  rule.kept.clear();
  const FramedBoard board(problem, Frame::round(problem));
  demands.assign(board.kinds, Demand::kAtMostOnce);
  for (const FramedBoard::Site& site : board.sites) demands[site.kind] = site.demand;
  const Place middle{diameter, diameter};
  for (const auto& [first, worth, sites] : board.items) {
    if (Place{first.row, first.col} != middle) continue;
    Piece& piece = pieces.emplace_back(Piece{first.form, worth});
    for (const int site : sites)
      piece.sites.push_back({board.sites[site].kind, board.sites[site].place - middle});
  }
  prices = even_prices(*this);
}

Fraction Plane::price_bound() const {
  return Fraction(std::reduce(prices.values.begin(), prices.values.end())) / prices.scale;
}

std::vector<Torus> tori_up_to(int area) {
  std::vector<Torus> tori;
  for (int cells = 1; cells <= area; ++cells) {
    for (int cols = 1; cols <= cells; ++cols) {
      for (int skew = 0; cells % cols == 0 && skew < cols; ++skew)
        tori.push_back({cells / cols, cols, skew});
    }
  }
  return tori;
}

std::vector<Torus> tori_for(Shape shape, int period, int most_area) {
  const Place other = shape == Shape::kDiamond ? Place{period / 2, period / 2} : Place{period, 0};
  std::vector<Torus> tori = tori_up_to(std::min(most_area, period * period));
  std::erase_if(tori, [&](const Torus& torus) {
    return torus.cell_of({0, period}) != 0 || torus.cell_of(other) != 0;
  });
  return tori;
}

std::vector<Motif> densest_motifs(const Plane& plane, const std::vector<Torus>& tori,
                                  std::size_t width, std::optional<Fraction> least,
                                  const Meter& meter) {
  constexpr std::size_t kAtATime = 32;
  std::vector<Motif> best;
  for (std::size_t first = 0; first < tori.size() && !meter.stopped(); first += kAtATime) {
    std::vector<std::optional<Motif>> found(std::min(kAtATime, tori.size() - first));
    for_each_index(found.size(), [&](std::size_t i) {
      found[i] = motif_on(plane, tori[first + i], width, least, meter);
    });
    for (std::optional<Motif>& motif : found) {
      if (!motif || (least && motif->density() < *least)) continue;
      if (std::exchange(least, motif->density()) != motif->density()) best.clear();
      best.push_back(std::move(*motif));
    }
  }
  return best;
}

std::optional<PeriodicPrices> periodic_prices(Boards& boards, int n, int period,
                                              const Meter& meter) {
  // The counts are those of a board so many periods larger, by Newton's formula.
  constexpr double kPeriods = 100;
  constexpr double kSecond = kPeriods * (kPeriods - 1) / 2;
  constexpr std::array kWeights{1 - kPeriods + kSecond, kPeriods - 2 * kSecond, kSecond};
  const std::shared_ptr<const FramedBoard> board = boards(n);
  std::vector<Demand> demands(board->kinds * period * period, Demand::kNone);
  std::vector<double> counts(demands.size());
  for (int i = 0; i < 3; ++i) {
    const std::shared_ptr<const FramedBoard> larger = boards(n + i * period);
    for (const FramedBoard::Site& site : larger->sites) {
      const int number = price_number(larger->frame, site, period);
      demands.at(number) = site.demand;
      counts[number] += kWeights[i];
    }
  }
  PriceProblem problem(std::move(demands));
  for (const FramedBoard::Item& item : board->items) {
    std::vector<int> numbers;
    numbers.reserve(item.sites.size());
    for (const int site : item.sites)
      numbers.push_back(price_number(board->frame, board->sites[site], period));
    problem.add(item.worth, std::move(numbers));
  }
  return problem.exact(problem.solve(counts, meter), period);
}

}  // namespace dominomax::formulas
