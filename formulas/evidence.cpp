#include "formulas/evidence.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "common/invariant.hpp"

namespace dominomax::formulas {
namespace {

constexpr int kMostPeriod = 100'000;

template <class Proof>
using Proofs = std::vector<Proof>;

/// A better lower bound is higher, and a better upper bound is lower.
template <class Proof, class Value>
bool beats(const Value& one, const Value& other) {
  return std::is_same_v<Proof, Pump> ? other < one : one < other;
}

template <class Proof>
const Track* best_at(const Proofs<Proof>& proofs, const std::vector<Track>& terms, const Big& n) {
  const Track* best = nullptr;
  const auto consider = [&](const Track& track) {
    if (track.covers(n) && (best == nullptr || beats<Proof>(track(n), (*best)(n)))) best = &track;
  };
  for (const Proof& proof : proofs) consider(proof.track);
  std::ranges::for_each(terms, consider);
  return best;
}

template <class Proof>
const Proof* best_for_all(const Proofs<Proof>& proofs, int n, int period) {
  const Proof* best = nullptr;
  for (const Proof& proof : proofs) {
    const Track& track = proof.track;
    if (track.period == 0 || period % track.period != 0 || (n - track.from) % track.period != 0)
      continue;
    if (best == nullptr || beats<Proof>(track.worth, best->track.worth) ||
        (track.worth == best->track.worth && track.from < best->track.from))
      best = &proof;
  }
  return best;
}

template <class Proof>
void take_if_better(Proofs<Proof>& proofs, Proof proof) {
  const Track& own = proof.track;
  if (own.period == 0) {
    const Track* best = best_at(proofs, {}, own.from);
    if (best != nullptr && !beats<Proof>(own(own.from), (*best)(own.from))) return;
  } else if (const Proof* best = best_for_all(proofs, own.from, own.period)) {
    const bool starts_sooner = own.worth == best->track.worth && own.from < best->track.from;
    if (!starts_sooner && !beats<Proof>(own.worth, best->track.worth)) return;
  }
  std::erase_if(proofs, [&](const Proof& other) {
    const Track& old = other.track;
    if (old.period > 0) return old.period == own.period && (old.from - own.from) % own.period == 0;
    return own.covers(old.from) && !beats<Proof>(old(old.from), own(old.from));
  });
  proofs.push_back(std::move(proof));
}

/// Each coefficient is the worst that a class has.
template <class Proof>
std::optional<Track> for_all_classes(const Proofs<Proof>& proofs, int period) {
  Track all{0, 1};
  for (int n = 0; n < period; ++n) {
    const Proof* proof = best_for_all(proofs, n, period);
    if (proof == nullptr) return std::nullopt;
    all.from = std::max(all.from, proof->track.from - period + 1);
    const std::optional<Quadratic>& own = proof->track.worth;
    if (!all.worth) all.worth = own;
    for (int i = 0; own && i < 3; ++i) {
      if (beats<Proof>(all.worth->c[i], own->c[i])) all.worth->c[i] = own->c[i];
    }
  }
  return all;
}

template <class Proof>
std::optional<Track> for_all_sizes(const Proofs<Proof>& proofs) {
  std::set<int> periods;
  for (const Proof& proof : proofs) periods.insert(std::max(1, proof.track.period));
  std::optional<Track> best;
  for (const int period : periods) {
    const std::optional<Track> track = for_all_classes(proofs, period);
    if (track && (!best || beats<Proof>(track->worth, best->worth))) best = track;
  }
  return best;
}

}  // namespace

const Track* Evidence::lower(const Big& n) const { return best_at(pumps, terms, n); }
const Track* Evidence::upper(const Big& n) const { return best_at(bounds, terms, n); }

bool Evidence::settles(const Big& n) const {
  if (upper(n) == nullptr) return false;
  const Optimum found = lower(n) == nullptr ? std::nullopt : (*lower(n))(n);
  invariant(found <= (*upper(n))(n), "no packing is above a proved bound");
  return found == (*upper(n))(n);
}

Optimum Evidence::optimum(const Big& n) const {
  const Optimum worth = (*upper(n))(n);
  return worth && family.model.seeks_fewest() ? -*worth : worth;
}

const Pump* Evidence::pump_for_all(int n, int period) const {
  return best_for_all(pumps, n, period);
}
const RingBound* Evidence::bound_for_all(int n, int period) const {
  return best_for_all(bounds, n, period);
}

bool Evidence::settles_all(int n, int period) const {
  const RingBound* bound = bound_for_all(n, period);
  const Pump* pump = pump_for_all(n, period);
  if (bound == nullptr || pump == nullptr) return bound != nullptr && !bound->track.worth;
  invariant(!(bound->track.worth < pump->track.worth), "no pump is above a proved bound");
  Quadratic next = pump->track.worth.value();
  ++next.c[0];
  return bound->track.worth.value() < next;
}

void Evidence::offer(Pump pump) { take_if_better(pumps, std::move(pump)); }
void Evidence::offer(RingBound bound) { take_if_better(bounds, std::move(bound)); }

std::optional<Formula> Evidence::theorem() const {
  Formula formula{1, {}};
  int period = 1;
  const auto hold = [&](const auto& proof) {
    if (period <= kMostPeriod) period = std::lcm(period, std::max(1, proof.track.period));
    formula.from = std::max(formula.from, proof.track.from);
  };
  std::ranges::for_each(pumps, hold);
  std::ranges::for_each(bounds, hold);
  for (int n = 0; n < period; ++n) {
    if (period > kMostPeriod || !settles_all(n, period)) return std::nullopt;
    const Pump* pump = pump_for_all(n, period);
    formula.classes.push_back(pump == nullptr ? std::nullopt : pump->track.worth);
  }
  for (int n = formula.from - 1; n > 0 && settles(n) && (*upper(n))(n) == formula(n); --n)
    formula.from = n;
  return formula.reduced();
}

std::map<int, Optimum> Evidence::first_terms(int last) const {
  std::map<int, Optimum> all;
  for (int n = 1; n <= last && settles(n); ++n) all[n] = (*upper(n))(n);
  return all;
}

std::optional<Formula> Evidence::conjecture() const {
  constexpr int kFar = 1000;
  const std::map<int, Optimum> known = first_terms(kMaxSide);
  std::optional<Formula> formula = fitted(known, family.is_strip() ? 1 : 2, 1);
  for (int n = static_cast<int>(known.size()); formula && n < kFar; ++n) {
    if ((lower(n) != nullptr && (*formula)(n) < (*lower(n))(n)) ||
        (upper(n) != nullptr && (*formula)(n) > (*upper(n))(n)))
      return std::nullopt;
  }
  return formula;
}

std::optional<Track> Evidence::lower_for_all() const { return for_all_sizes(pumps); }
std::optional<Track> Evidence::upper_for_all() const { return for_all_sizes(bounds); }

void Evidence::keep_for(int period) {
  const auto is_other = [&](const auto& proof) {
    return proof.track.period > 0 && period % proof.track.period != 0;
  };
  std::erase_if(pumps, is_other);
  std::erase_if(bounds, is_other);
  for (const Track& term : std::exchange(terms, {})) {
    if (!settles(term.from)) terms.push_back(term);
  }
}

}  // namespace dominomax::formulas
