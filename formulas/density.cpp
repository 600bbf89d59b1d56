#include "formulas/density.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "search/chain/transfer.hpp"
#include "search/prices/simplex.hpp"

namespace dominomax::formulas {
namespace {

using Shares = std::vector<double>;

/// It has many small factors.
constexpr Cost kFineScale = 5040;
constexpr int kBandColumns = 96;

/// Seeks the shares of one height. The band's best cycles are the constraints of an LP, whose
/// solution within a box round the best shares so far is the next to be tried.
class BandSearch {
 public:
  BandSearch(const Plane& plane, int height, std::size_t memory, const Meter& meter)
      : plane_(&plane), height_(height), meter_(&meter), transfer_(memory) {
    const int kinds = static_cast<int>(plane.demands.size());
    const int cols = 4 * plane.diameter + 3;
    for (int site = 0; site < cols * height * kinds; ++site)
      chain_.demands.push_back(plane.demands[site % kinds]);
    for (int form = 0; form < std::ssize(plane.pieces); ++form) {
      for (int row = -plane.diameter; row < height + plane.diameter; ++row)
        add_trace(form, row, cols);
    }
    std::ranges::stable_sort(chain_.items, {}, &chain::Item::sites);
    columns_ = chain::columns_of(chain_).value_or(columns_);
    const auto is_before = [&](const chain::Column& column) {
      return chain_.items[column.first_item].position < cols / 2;
    };
    middle_ = std::ranges::count_if(columns_, is_before);
  }

  /// Lowers `best` while it can, down to the target.
  void run(Band& best, const std::optional<Fraction>& target) {
    constexpr double kFirstRadius = 0.05;
    constexpr double kNear = 2e-3;
    if (middle_ == columns_.size()) return;
    Shares centre = first_;
    double value = try_shares(centre, best);
    double radius = kFirstRadius * most_worth_ / height_;
    const double floor = target ? static_cast<double>(*target) : -HUGE_VAL;
    while (!meter_->stopped() && best.bound() != target) {
      const auto [shares, hope] = next_shares(centre, radius, floor);
      const std::size_t known = cycles_.size();
      const double own = try_shares(shares, best);
      if (own < value - 1e-9) {
        if (value - own > (value - hope) / 2) radius = std::min(2 * radius, most_worth_);
        centre = shares;
        value = own;
      } else if (cycles_.size() == known) {
        break;
      }
    }
    // A vertex that the box does not cut off has simple fractions.
    for (std::size_t known = 0; value < floor + kNear && best.bound() != target &&
                                !meter_->stopped() &&
                                std::exchange(known, cycles_.size()) < cycles_.size();)
      try_shares(next_shares(Shares(centre.size()), most_worth_, floor).first, best);
  }

 private:
  struct Trace {
    int form = 0;
    int row = 0;
  };

  void add_trace(int form, int row, int cols) {
    const Plane::Piece& piece = plane_->pieces[form];
    const int kinds = static_cast<int>(plane_->demands.size());
    const auto price_of = [&](const Plane::Site& site) {
      return static_cast<double>(plane_->prices.values[site.kind]) /
             static_cast<double>(plane_->prices.scale);
    };
    double excess = -piece.worth;
    for (const Plane::Site& site : piece.sites) excess += price_of(site);
    std::vector<Plane::Site> own = piece.sites;
    std::erase_if(own, [&](const Plane::Site& site) {
      return site.place.row + row < 0 || site.place.row + row >= height_;
    });
    if (own.empty()) return;
    for (int col = -plane_->diameter; col < cols + plane_->diameter; ++col) {
      chain::Item item{static_cast<int>(traces_.size()), 0, {}};
      for (const auto& [kind, place] : own) {
        if (place.col + col >= 0 && place.col + col < cols)
          item.sites.push_back(((place.col + col) * height_ + place.row + row) * kinds + kind);
      }
      if (item.sites.empty()) continue;
      std::ranges::sort(item.sites);
      item.position = item.sites.front() / (height_ * kinds);
      chain_.items.push_back(std::move(item));
    }
    traces_.push_back({form, row});
    double& share = first_.emplace_back();
    for (const Plane::Site& site : own)
      share += (price_of(site) - excess / static_cast<double>(piece.sites.size())) / height_;
    most_worth_ = std::max<double>(most_worth_, std::abs(piece.worth));
  }

  /// Whole numbers that pay for each form.
  [[nodiscard]] std::vector<Cost> rounded(const Shares& shares, Cost scale) const {
    std::vector<Cost> whole;
    std::vector<Cost> missing;
    missing.reserve(plane_->pieces.size());
    for (const Plane::Piece& piece : plane_->pieces) missing.push_back(piece.worth * scale);
    for (std::size_t i = 0; i < shares.size(); ++i)
      missing[traces_[i].form] -=
          whole.emplace_back(std::llround(shares[i] * static_cast<double>(scale)));
    for (std::size_t i = 0; std::ranges::max(missing) > 0; i = (i + 1) % whole.size()) {
      if (missing[traces_[i].form]-- > 0) ++whole[i];
    }
    return whole;
  }

  /// Returns the bound that they give, and learns the cycles that reach it.
  double try_shares(const Shares& shares, Band& best) {
    const Cost scale = common_denominator(shares, kFineScale).value_or(2 * kFineScale);
    const std::vector<Cost> whole = rounded(shares, scale);
    for (chain::Item& item : chain_.items) item.worth = whole[item.number];
    const std::array<chain::Transfer::Block, 1> block{{{middle_, middle_ + 1}}};
    const int column = transfer_.spell(chain_, columns_, block, *meter_)[middle_];
    const auto round = [&](const chain::Future& future) {
      return transfer_.before(std::array{column}, column, future, *meter_);
    };
    const auto [gain, rounds] =
        chain::Transfer::rate(transfer_.flat(column), round, kBandColumns, *meter_);
    Band band{height_, scale * rounds,
              std::vector(plane_->pieces.size(), std::vector<Cost>(height_ + 2 * plane_->diameter)),
              gain, 8 * kBandColumns};
    for (std::size_t i = 0; i < whole.size(); ++i)
      band.shares[traces_[i].form][traces_[i].row + plane_->diameter] = whole[i] * rounds;
    const auto bound = static_cast<double>(band.bound());
    if (band.bound() < best.bound()) best = std::move(band);
    learn_cycles(column);
    return bound;
  }

  void learn_cycles(int column) {
    const std::vector<int> word(kBandColumns, column);
    const chain::Future end = transfer_.flat(column);
    const chain::Values values = *transfer_.before(word, column, end, *meter_).values;
    const auto start = std::ranges::max_element(values);
    if (*start == chain::kDead) return;
    const chain::Transfer::Trace trace = transfer_.trace(
        word, column, end, static_cast<std::uint32_t>(start - values.begin()), *meter_);
    std::map<std::uint32_t, int> last_seen;
    for (int at = 0; at < kBandColumns; last_seen[trace.states[at]] = at, ++at) {
      const auto seen = last_seen.find(trace.states[at]);
      if (seen == last_seen.end()) continue;
      Shares uses(traces_.size());
      for (int i = seen->second + 1; i <= at; ++i) {
        for (const int move : trace.moves[i])
          ++uses[chain_.items[columns_[middle_].first_item + move].number];
      }
      for (double& use : uses) use /= at - seen->second;
      cycles_.insert(std::move(uses));
    }
  }

  /// The shares within the radius on which the known cycles gain least, and that gain. Each
  /// variable is how far a share, or the gain, lies below its highest.
  [[nodiscard]] std::pair<Shares, double> next_shares(const Shares& centre, double radius,
                                                      double floor) const {
    const std::size_t count = centre.size();
    Shares highest = centre;
    for (double& share : highest) share += radius;
    const double top = most_worth_ * 4 * static_cast<double>(count);
    std::vector<Inequality> rows;
    rows.reserve(plane_->pieces.size());
    for (const Plane::Piece& piece : plane_->pieces)
      rows.push_back({Shares(count + 1), -1.0 * piece.worth});
    for (std::size_t i = 0; i < count; ++i) {
      rows[traces_[i].form].factors[i] = 1;
      rows[traces_[i].form].limit += highest[i];
    }
    for (std::size_t i = 0; i <= count; ++i) {
      rows.push_back({Shares(count + 1), i < count ? 2 * radius : top - std::max(floor, -top)});
      rows.back().factors[i] = 1;
    }
    for (const Shares& uses : cycles_) {
      Inequality& row = rows.emplace_back(Inequality{uses, top});
      for (std::size_t i = 0; i < count; ++i) row.limit += (row.factors[i] *= -1) * highest[i];
      row.factors.push_back(1);
    }
    Shares gains(count + 1);
    gains.back() = 1;
    const Shares below = simplex(gains, rows, *meter_);
    for (std::size_t i = 0; i < count; ++i) highest[i] -= below[i];
    return {highest, top - below.back()};
  }

  const Plane* plane_;
  int height_;
  const Meter* meter_;
  chain::Transfer transfer_;
  chain::Chain chain_;  ///< An item's number is that of its trace.
  std::vector<chain::Column> columns_;
  std::size_t middle_ = 0;
  std::vector<Trace> traces_;
  Shares first_;  ///< Those of the even prices.
  double most_worth_ = 0;
  std::set<Shares> cycles_;  ///< How often each has each trace, for each column.
};

/// One row, in which each trace has the price of its sites.
Band band_of_prices(const Plane& plane) {
  const std::vector<Cost>& prices = plane.prices.values;
  Band band{1, plane.prices.scale, {}, std::reduce(prices.begin(), prices.end()), 8 * kBandColumns};
  for (const Plane::Piece& piece : plane.pieces) {
    std::vector<Cost>& shares = band.shares.emplace_back(1 + 2 * plane.diameter);
    for (const auto& [kind, place] : piece.sites)
      shares[plane.diameter - place.row] += prices[kind];
  }
  return band;
}

}  // namespace

std::optional<Fraction> PlaneBounds::lower() const {
  if (model.seeks_fewest()) return -band.bound();
  return motif ? std::optional(motif->density()) : std::nullopt;
}

std::optional<Fraction> PlaneBounds::upper() const {
  if (!model.seeks_fewest()) return band.bound();
  return motif ? std::optional(-motif->density()) : std::nullopt;
}

std::string PlaneBounds::in_words() const {
  const auto side = [](const char* words, const std::optional<Fraction>& bound) {
    return bound ? words + bound->str() + ", " : "";
  };
  return is_settled()
             ? "exactly " + upper().value().str() + " for each cell (proven)"
             : side("at least ", lower()) + side("at most ", upper()) + "for each cell (open)";
}

PlaneBounds bound_plane(PlaneBounds bounds, std::size_t memory, Ticks budget, const Meter& meter) {
  constexpr int kAreaForLevel = 12;
  const Plane plane(bounds.model);
  if (bounds.band.shares.empty()) bounds.band = band_of_prices(plane);
  const auto density = [&] {
    return bounds.motif ? std::optional(bounds.motif->density()) : std::nullopt;
  };
  Ticks on_tori = 0;
  Ticks on_bands = 0;
  for (int area = 0, height = 1;
       !bounds.is_settled() && !meter.stopped() && meter.ticks() < budget;) {
    const Ticks start = meter.ticks();
    const Ticks end = start + (budget - start) / 2 + budget / 20;
    const Meter turn(meter, [&] { return meter.stopped() || meter.ticks() > end; });
    if (on_tori <= on_bands || area < 3 * kAreaForLevel || height >= 4 * plane.diameter + 4) {
      std::vector<Torus> tori = tori_up_to(area + kAreaForLevel);
      std::erase_if(tori, [&](const Torus& torus) { return torus.area() <= area; });
      area += kAreaForLevel;
      // Only a denser one is wanted.
      const auto least =
          density() ? std::optional(*density() + Fraction(1, area * area)) : std::nullopt;
      const std::vector<Motif> found = densest_motifs(plane, tori, 4 * area, least, turn);
      if (!found.empty()) bounds.motif = found.front();
      on_tori += meter.ticks() - start;
      continue;
    }
    try {
      BandSearch(plane, ++height, memory, turn).run(bounds.band, density());
    } catch (const chain::GivenUp&) {
      if (!turn.stopped()) height = INT_MAX;
    }
    on_bands += meter.ticks() - start;
  }
  return bounds;
}

}  // namespace dominomax::formulas
