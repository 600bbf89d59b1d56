#include "check/sweep/setup.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace check {
namespace {

/// The shapes that some placements have, each at the origin. Dominoes always have both.
std::vector<Placement> forms_among(const std::vector<Placement>& placements) {
  std::set<Placement> forms =
      placements.front().is_domino() ? Model().forms : std::set<Placement>{};
  for (const Placement& placement : placements)
    forms.insert({0, 0, placement.shape, placement.touch});
  return {forms.begin(), forms.end()};
}

int form_among(const std::vector<Placement>& forms, const Placement& placement) {
  return static_cast<int>(std::ranges::find(forms, placement.shape, &Placement::shape) -
                          forms.begin());
}

}  // namespace

SweepSetup::SweepSetup(const Claim& claim, const Json& refutation)
    : scale(claim.scale), closing(refutation.at("closing")), dominance(refutation.at("dominance")) {
  require(refutation.at("target") == claim.upper + 1, "the sweep is for another target");
  slack = claim.total - (claim.upper + 1) * scale;
  down = integer(refutation.at("down"), 1, kMaxBits, "the stride down");
  right = integer(refutation.at("right"), 1, kMaxBits, "the stride right");
  // With odd strides, the numbers of all edges are odd, so their differences can be halved.
  const Int divisor = claim.model.touch == Touch::kCorners ? 2 : 1;
  require(divisor == 1 || down * right % 2 == 1, "the strides for edges must be odd");
  const auto number_of = [&](Cell site) {
    return (down * site.first + right * site.second) / divisor;
  };
  const auto numbers_of = [&](const Placement& placement) {
    std::vector<Int> numbers;
    for (const Cell& site : placement.sites()) numbers.push_back(number_of(site));
    std::ranges::sort(numbers);
    return numbers;
  };

  // There are placements here: a sweep is needed only where the prices allow at least one.
  dominoes = claim.placements.front().is_domino();
  const std::vector<Placement> forms = forms_among(claim.placements);
  for (const Placement& form : forms) {
    std::vector<Int>& shape = offsets.emplace_back(numbers_of(form));
    const Int first = shape.front();
    for (Int& offset : shape) offset -= first;
    span = std::max({Int{1}, span, shape.back()});
  }
  require(span + kStep <= kMaxBits, "the frontier is too wide");

  std::map<Int, Cell> sites;
  for (const Placement& placement : claim.placements) {
    for (const Cell& site : placement.sites())
      require(sites.try_emplace(number_of(site), site).first->second == site,
              "two sites have the same number");
  }
  const Int origin = sites.begin()->first;
  size = sites.rbegin()->first - origin + 1;
  prices.resize(size + 2 * kMaxBits);
  is_site.resize(prices.size());
  places.resize(size);
  present = usable = std::vector(forms.size(), is_site);
  for (const auto& [number, site] : sites) {
    is_site[number - origin] = true;
    places[number - origin] = site;
    prices[number - origin] = static_cast<int>(claim.prices[site.first][site.second]);
  }
  const bool exclusion = refutation.at("exclusion");
  for (const Placement& placement : claim.placements) {
    const int form = form_among(forms, placement);
    const Int anchor = numbers_of(placement).front() - origin;
    present[form][anchor] = true;
    // A placement that wastes more than the slack by itself is in no packing of the target.
    usable[form][anchor] =
        !claim.banned.contains(placement) && (!exclusion || excess(prices, form, anchor) <= slack);
  }
  if (refutation.at("mirror").get<bool>()) {
    // A half turn reverses the offsets of a form.
    for (const Placement& form : forms)
      turned.push_back(form_among(forms, form.flipped().transposed().flipped().transposed()));
    require_half_turn();
    half_end = std::max<Int>(0, size - span) / 2;
  }
}

/// The mirror rule needs i ↦ size − 1 − i to map the prices and the placements onto themselves.
void SweepSetup::require_half_turn() const {
  for (int form = 0; form < forms(); ++form) {
    for (Int i = 0; i < size; ++i) {
      require(!usable[form][i] || (turned[form] < forms() &&
                                   usable[turned[form]][size - 1 - i - offsets[form].back()]),
              "the mirror rule is used, but the placements have no half-turn symmetry");
    }
  }
  for (Int i = 0; i < size; ++i) {
    require(prices[i] == prices[size - 1 - i],
            "the mirror rule is used, but the prices have no half-turn symmetry");
  }
}

Int SweepSetup::excess(const std::vector<int>& some, int form, Int anchor) const {
  Int cost = 0;
  for (const Int offset : offsets[form]) cost += some[anchor + offset];
  return cost - scale;
}

Repricing SweepSetup::repricing(const Json& entry) const {
  Repricing result{integer(entry.at("from"), 0, size, "where prices start"),
                   integer(entry.at("share"), 0, 16, "a share"), std::vector<int>(prices.size())};
  const Json& values = list(entry.at("values"), "values");
  require(std::ssize(values) == size - result.from, "a list of prices has the wrong length");
  for (Int i = result.from; i < size; ++i) {
    result.prices[i] = static_cast<int>(integer(values[i - result.from], 0, scale, "a price"));
  }
  // Every usable placement must be paid for, and each late item must keep its share of its waste.
  constexpr const char* kShort = "prices do not keep their share of the late waste";
  for (Int i = result.from; i < size; ++i) {
    require(2 * i < size - 1 || Int{16} * result.prices[i] >= result.share * prices[i], kShort);
    for (int form = 0; form < forms(); ++form) {
      if (!usable[form][i]) continue;
      const Int over = excess(result.prices, form, i);
      require(over >= 0, "prices do not pay for every placement");
      require(2 * i + offsets[form].back() < size - 1 ||
                  16 * over >= result.share * excess(prices, form, i),
              kShort);
    }
  }
  return result;
}

}  // namespace check
