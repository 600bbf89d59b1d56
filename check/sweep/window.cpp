#include <algorithm>
#include <bit>
#include <utility>

#include "check/sweep/windows.hpp"

namespace check {
namespace {

constexpr std::int32_t kNever = -(1 << 30);

template <int Words>
class WindowOf : public Window {
 public:
  WindowOf(const SweepSetup& setup, std::vector<Int> band, const std::vector<Trace>& traces,
           Budget& budget)
      : Window(std::move(band)), budget_(&budget), steps_(sites.size()) {
    Int reach = 0;
    for (const Trace& trace : traces)
      reach = std::max(reach, trace.steps.back() - trace.steps.front());
    for (Int step = 0; step < std::ssize(sites); ++step) {
      for (Int i = 0; i < Int{64} * Words - 1 && step + i < std::ssize(sites); ++i) {
        const Demand demand = setup.demands[sites[step + i]];
        if (is_exclusive(demand)) steps_[step].exclusive.set(i);
        if (is_needed(demand)) steps_[step].needed.set(i);
        if (i < reach) steps_[step].open.set(i);
      }
    }
    for (const Trace& trace : traces) add(trace, reach);
    // The recursion must fit in a stack, and the sums in 32 bits.
    std::size_t choices = 0;
    for (Step& step : steps_) {
      std::ranges::sort(step.nearby, std::less{});
      step.nearby.erase(std::unique(step.nearby.begin(), step.nearby.end()), step.nearby.end());
      step.tables.resize(step.exclusive.has(0) ? 1 : std::max<std::size_t>(1, step.traces.size()));
      choices += step.tables.size();
    }
    within_limit(choices <= (setup.is_plain ? 20000U : 8000U),
                 "a window is too long for this checker");
  }

  Worths best(Int step, const Key& key) override {
    return from(step, Sites::of([&](int word) { return key.words.at(word); }));
  }

  void forget_before(Int step) override {
    for (Step& passed : std::span(steps_).first(std::min<std::size_t>(step, steps_.size())))
      std::ranges::generate(passed.tables, [] { return Table(); });
  }

 private:
  using Sites = Bits<Words>;

  struct Entry {
    Sites key = ~Sites{};  ///< No real key has all.
    Worths best{};
  };
  struct Table {
    std::vector<Entry> entries = std::vector<Entry>(2);
    std::size_t filled = 0;
    std::shared_ptr<void> charge;  ///< Gives its memory back.

    Entry& entry_for(const Sites& key) {
      std::size_t slot = key.hash() & (entries.size() - 1);
      while (!(entries[slot].key == key) && !(entries[slot].key == Entry{}.key))
        slot = (slot + 1) & (entries.size() - 1);
      return entries[slot];
    }

    void remember(const Entry& entry, Budget& budget) {
      entry_for(entry.key) = entry;
      if (4 * ++filled < 3 * entries.size()) return;
      const auto bytes = static_cast<Int>(2 * entries.size() * sizeof(Entry));
      const bool fits = (budget -= bytes) >= 0;
      charge.reset(this, [&budget, bytes](void* /*table*/) { budget += bytes; });
      within_limit(fits, "a window needs more --memory");
      for (const Entry& old : std::exchange(entries, std::vector<Entry>(2 * entries.size()))) {
        if (!(old.key == Entry{}.key)) entry_for(old.key) = old;
      }
    }
  };
  /// One site, with the sets of those from it on.
  struct Step {
    Sites exclusive;
    Sites needed;
    Sites open;  ///< Within reach. One that is not exclusive is left out if a trace can take it.
    std::vector<std::pair<Sites, Worths>> traces;  ///< Those that start here.
    std::vector<Sites> nearby;  ///< The exclusive sites of those that start within reach.
    std::vector<Table> tables;  ///< For each choice that is made here.
  };

  void add(const Trace& trace, Int reach) {
    const Int first = trace.steps.front();
    for (Int step = std::max<Int>(0, first - reach + 1); step <= first; ++step) {
      Sites within;
      for (const Int each : trace.steps) {
        if (each - step < reach) within.set(each - step);
      }
      Step& earlier = steps_[step];
      earlier.open = earlier.open & ~(within & ~earlier.exclusive);
      if (!((within & earlier.exclusive) == Sites{}))
        earlier.nearby.push_back(within & earlier.exclusive);
    }
    Sites key;
    for (const Int each : trace.steps) key.set(each - first);
    // Of equal traces that share an exclusive site, only one can be taken.
    auto& traces = steps_[first].traces;
    const auto same = std::ranges::find(traces, key, &std::pair<Sites, Worths>::first);
    if (same == traces.end() || (key & steps_[first].exclusive) == Sites{})
      return traces.push_back({key, trace.worths});
    for (std::size_t k = 0; k < kSplits; ++k)
      same->second[k] = std::max(same->second[k], trace.worths[k]);
  }

  static Worths never() {
    Worths worths{};
    worths.fill(kNever);
    return worths;
  }

  Worths from(Int step, Sites key) {
    const auto pass_taken = [&] {
      for (; step < std::ssize(steps_) && key.has(0) &&
             (steps_[step].exclusive.has(0) || steps_[step].traces.empty());
           ++step)
        key = key.lowered(1);
      return step < std::ssize(steps_);
    };
    if (!pass_taken()) return {};
    // A site that no trace can use may as well be covered, and then more keys are equal.
    Sites usable = key;
    for (const Sites& trace : steps_[step].nearby) {
      const auto fits = -static_cast<std::uint64_t>((trace & key) == Sites{});
      usable = Sites::of([&](int word) { return usable.words[word] | (trace.words[word] & fits); });
    }
    const Sites closed = steps_[step].open & ~usable;
    if (!((closed & steps_[step].needed) == Sites{})) return never();
    key = key | closed;
    return pass_taken() ? choose(step, 0, key) : Worths{};
  }

  /// At an exclusive site there is one choice, among all its traces. Elsewhere each is one.
  Worths choose(Int step, std::size_t choice, const Sites& key) {
    Step& here = steps_[step];
    if (choice == here.tables.size())
      return key.has(0) || !here.needed.has(0) ? from(step + 1, key.lowered(1)) : never();
    if (const Entry& known = here.tables[choice].entry_for(key); known.key == key)
      return known.best;
    Worths most = choose(step, choice + 1, key);
    const std::size_t end =
        here.exclusive.has(0) ? here.traces.size() : std::min(here.traces.size(), choice + 1);
    for (std::size_t i = choice; i < end; ++i) {
      const auto& [trace, worths] = here.traces[i];
      if (!((trace & key & here.exclusive) == Sites{})) continue;
      const Worths rest = choose(step, choice + 1, key | trace);
      for (std::size_t k = 0; k < kSplits; ++k) most[k] = std::max(most[k], worths[k] + rest[k]);
    }
    here.tables[choice].remember({key, most}, *budget_);
    return most;
  }

  Budget* budget_;
  std::vector<Step> steps_;
};

}  // namespace

std::unique_ptr<Window> Window::of(const SweepSetup& setup, std::vector<Int> band,
                                   const std::vector<Trace>& traces, Budget& budget) {
  // One bit of a key stays clear.
  const auto fits = [&](std::size_t words) {
    for (std::size_t i = 64 * words - 1; i < band.size(); ++i) {
      if (band[i] - band[i - (64 * words - 1)] <= setup.span) return false;
    }
    return true;
  };
  if (fits(1)) return std::make_unique<WindowOf<1>>(setup, std::move(band), traces, budget);
  require(fits(kMostWords), "a window is too wide");
  if (fits(2)) return std::make_unique<WindowOf<2>>(setup, std::move(band), traces, budget);
  return std::make_unique<WindowOf<kMostWords>>(setup, std::move(band), traces, budget);
}

}  // namespace check
