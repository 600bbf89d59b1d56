#include <algorithm>
#include <utility>

#include "check/sweep/closing.hpp"
#include "check/sweep/numbering.hpp"
#include "check/sweep/windows.hpp"

namespace check {
namespace {

using Worths = Window::Worths;

constexpr Worths never() {
  Worths worths{};
  worths.fill(-(1 << 30));
  return worths;
}

void raise(Worths& most, const Worths& worths, const Worths& rest) {
  for (std::size_t k = 0; k < most.size(); ++k) most[k] = std::max(most[k], worths[k] + rest[k]);
}

struct WindowArc {
  std::uint32_t from = 0;
  std::uint32_t node = 0;  ///< In the choice that is so far ahead.
  std::uint16_t ahead = 0;
  std::uint16_t trace = 0;
};

/// `later` has the best worths of each choice from this one on.
#if defined(__x86_64__) && !defined(__clang__)
[[gnu::target_clones("avx2", "default"), gnu::optimize("O3")]]
#endif
void raise_by(std::span<const WindowArc> arcs, const Worths* worths, std::span<std::vector<Worths>> later) {
  Worths* const best = later.front().data();
  for (const auto [from, node, ahead, trace] : arcs) {
    Worths most = best[from];
    raise(most, worths[trace], ahead < later.size() ? later[ahead][node] : Worths{});
    best[from] = most;
  }
}

/// A graph of the keys that have come up, which serves all splits. An exclusive site is one
/// *choice*, among all the traces that start there. At any other site, each trace is one.
/// With a period, only the steps and the choices of the first are kept, and they lead round.
template <int Words>
class WindowOf : public Window {
 public:
  WindowOf(const SweepSetup& setup, const Band& band, Budget& budget)
      : Window(band.sites),
        budget_(&budget),
        period_(band.period),
        steps_(period_ > 0 ? period_ : length() + 1),
        worths_(length()) {
    for (const auto& trace : band.traces) reach_ = std::max(reach_, trace.back() - trace.front());
    for (Int step = 0; step < std::ssize(steps_); ++step) {
      for (Int i = 0; i < Int{64} * Words - 1 && has(step + i); ++i) {
        const Demand demand = period_ > 0 ? Demand::kAtMostOnce : setup.demands[sites[step + i]];
        if (is_exclusive(demand)) steps_[step].exclusive.set(i);
        if (is_needed(demand)) steps_[step].needed.set(i);
        if (i < reach_) steps_[step].open.set(i);
      }
    }
    for (const Band::Trace& trace : band.traces) add(trace);

    for (Int step = 0; Step & here : steps_) {
      here.first_choice = choices_.size();
      const bool is_one = here.exclusive.has(0) || here.traces.empty();
      for (std::size_t i = 0; i < (is_one ? 1 : here.traces.size()); ++i)
        choices_.push_back({step, i, is_one ? here.traces.size() : i + 1});
      ++step;
    }
    best_.resize(first_choice(length()));
    within_limit(std::ssize(best_) <= (setup.is_plain ? Band::kMostPlainSteps : Band::kMostChoices),
                 "a window is too long for this checker");
  }
  WindowOf(const WindowOf&) = delete;
  WindowOf& operator=(const WindowOf&) = delete;
  ~WindowOf() override { *budget_ += bytes_; }

  // Of equal traces that share an exclusive site, only one can be taken.
  void set_worths(const std::vector<Worths>& worths) override {
    for (Int step = 0; step < length(); ++step) {
      worths_[step].assign(at(step).traces.size(), never());
      worths_[step].emplace_back();
    }
    for (std::size_t i = 0; i < worths.size(); ++i)
      raise(worths_[homes_[i].first][homes_[i].second], worths[i], {});
    for (std::vector<Worths>& best : best_) best.clear();
  }

  std::vector<Worths> best(Int step, const std::vector<Key>& keys) override {
    const std::size_t first = first_choice(step);
    forget_before(first);

    std::vector<Move> moves;
    moves.reserve(keys.size());
    for (const Key& key : keys)
      moves.push_back({Sites::of([&](int word) { return key.words.at(word); })});
    enter(step, first, moves);
    for (std::size_t i = first, idle = 0; period_ > 0 ? idle < choices_.size() : i < best_.size();)
      idle = branch(i++) ? 0 : idle + 1;
    if (first_nodes_ == 0) first_nodes_ = nodes();
    for (std::size_t i = best_.size(); i-- > first;) solve(i);

    std::vector<Worths> all;
    all.reserve(keys.size());
    for (const auto& [frontier, arc, is_dead] : moves) {
      const std::size_t index = first + arc.ahead;
      all.push_back(is_dead ? never() : index < best_.size() ? best_[index][arc.node] : Worths{});
    }
    return all;
  }

 private:
  using Sites = Bits<Words>;

  /// One site, with the sets of those from it on.
  struct Step {
    Sites exclusive;
    Sites needed;
    Sites open;  ///< Within reach. One that is not exclusive is left out if a trace can take it.
    std::vector<Sites> traces;            ///< Those that start here.
    std::vector<std::vector<Int>> cores;  ///< Their exclusive sites, counted from here.
    std::size_t first_choice = 0;
  };
  struct Graph {
    Numbering<Words> keys;
    std::uint32_t branched = 0;
    std::vector<WindowArc> arcs;  ///< By `from`.
    Int bytes = 0;
  };
  struct Choice {
    Int step = 0;
    std::size_t first_trace = 0;
    std::size_t end_trace = 0;
    Graph graph{};
  };
  struct Move {
    Sites frontier;
    WindowArc arc{};
    bool is_dead = false;
  };

  [[nodiscard]] Int length() const { return std::ssize(sites); }
  [[nodiscard]] bool has(Int step) const { return period_ > 0 || step < length(); }
  Step& at(Int step) { return steps_[period_ > 0 ? step % period_ : step]; }
  Choice& choice(std::size_t index) { return choices_[index % choices_.size()]; }
  [[nodiscard]] std::size_t first_choice(Int step) const {
    return period_ > 0 ? step : steps_[step].first_choice;
  }
  [[nodiscard]] std::size_t nodes() const {
    std::size_t count = 0;
    for (const Choice& each : choices_) count += each.graph.keys.size();
    return count;
  }

  void charge(Int bytes) {
    bytes_ += bytes;
    within_limit(bytes == 0 || (*budget_ -= bytes) >= 0 || bytes < 0,
                 "a window needs more --memory");
  }

  /// With a period, each line pays for the keys of all. So once they have doubled, it starts anew.
  void forget_before(std::size_t first) {
    const bool is_stale = period_ > 0 && nodes() > 2 * first_nodes_;
    if (is_stale) first_nodes_ = 0;
    for (std::size_t i = 0; i < (is_stale ? best_.size() : first); ++i) {
      charge(-static_cast<Int>(std::exchange(best_[i], {}).capacity() * sizeof(Worths)));
      if (Graph& graph = choice(i).graph; graph.keys.size() > 0 && (is_stale || period_ == 0))
        charge(-std::exchange(graph, {}).bytes);
    }
  }

  void add(const Band::Trace& trace) {
    Step& here = at(trace.front());
    Sites key;
    std::vector<Int> core;
    for (const Int each : trace) {
      key.set(each - trace.front());
      if (at(each).exclusive.has(0)) {
        core.push_back(each - trace.front());
        continue;
      }
      for (Int step = std::max<Int>(0, each - reach_ + 1); step <= trace.front(); ++step)
        at(step).open = at(step).open.less(each - step);
    }

    const auto same = core.empty() ? here.traces.end() : std::ranges::find(here.traces, key);
    homes_.emplace_back(trace.front(), same - here.traces.begin());
    if (same != here.traces.end()) return;
    within_limit(here.traces.size() < UINT16_MAX, "a window has too many traces for this checker");
    here.traces.push_back(key);
    here.cores.push_back(std::move(core));
  }

  /// Finds the nodes of some keys at a step, counted from a choice. A site that no trace can use
  /// may as well be taken, and then more keys are equal.
  void enter(Int step, std::size_t from, std::vector<Move>& moves) {
    const Step& here = at(step);
    Closing<Words> closing;
    closing.open = here.open;
    for (Int near = step; near < step + reach_ && has(near); ++near) {
      for (const std::vector<Int>& core : at(near).cores) closing.allow(core, near - step);
    }
    closing.run(moves, [&](Move& move, Int site) {
      move.frontier.set(site);
      move.is_dead = move.is_dead || here.needed.has(site);
    });

    for (Move& move : moves) {
      if (move.is_dead) continue;
      Int next = step;
      for (; has(next) && move.frontier.has(0) &&
             (period_ > 0 || at(next).exclusive.has(0) || at(next).traces.empty());
           ++next)
        move.frontier = move.frontier.lowered(1);
      move.arc.ahead = static_cast<std::uint16_t>(first_choice(next) - from);
    }
    number(from, moves);
  }

  void number(std::size_t from, std::vector<Move>& moves) {
    for (Move& move : moves) {
      if (!move.is_dead)
        move.arc.node = choice(from + move.arc.ahead).graph.keys.add(move.frontier);
    }
  }

  /// Gives the new nodes of a choice their arcs. False if it has none.
  bool branch(std::size_t any_index) {
    const std::size_t index = any_index % choices_.size();
    auto& [step, first_trace, end_trace, graph] = choices_[index];
    if (graph.branched == graph.keys.size()) return false;
    const Step& here = at(step);
    const bool is_last = index + 1 == first_choice(step + 1);

    thread_local std::vector<Move> moves;
    moves.clear();
    for (; graph.branched < graph.keys.size(); ++graph.branched) {
      const Sites key = graph.keys[graph.branched];
      const auto move = [&, node = graph.branched](const Sites& next, std::size_t trace) {
        moves.push_back(
            {is_last ? next.lowered(1) : next, {node, 0, 1, static_cast<std::uint16_t>(trace)}});
      };
      if (!is_last || key.has(0) || !here.needed.has(0)) move(key, here.traces.size());
      for (std::size_t i = first_trace; i < end_trace; ++i) {
        if ((here.traces[i] & key & here.exclusive) == Sites{}) move(key | here.traces[i], i);
      }
    }
    is_last ? enter(step + 1, index, moves) : number(index, moves);

    if (graph.arcs.empty()) graph.arcs.reserve(moves.size());
    for (const Move& move : moves) {
      if (!move.is_dead) graph.arcs.push_back(move.arc);
    }
    const auto bytes =
        static_cast<Int>(graph.keys.bytes() + graph.arcs.capacity() * sizeof(WindowArc));
    charge(bytes - std::exchange(graph.bytes, bytes));
    return true;
  }

  void solve(std::size_t index) {
    const Graph& graph = choice(index).graph;
    std::vector<Worths>& best = best_[index];
    const std::size_t solved = best.size();
    const std::size_t count = graph.keys.size();
    if (solved == count) return;
    if (count > best.capacity()) {
      charge(static_cast<Int>((count + count / 4 - best.capacity()) * sizeof(Worths)));
      best.reserve(count + count / 4);
    }

    best.resize(count, never());
    const Int step = period_ > 0 ? static_cast<Int>(index) : choices_[index].step;
    raise_by({std::ranges::lower_bound(graph.arcs, solved, {}, &WindowArc::from), graph.arcs.end()},
             worths_[step].data(), std::span(best_).subspan(index));
  }

  Budget* budget_;
  Int bytes_ = 0;
  Int period_;
  Int reach_ = 0;
  std::size_t first_nodes_ = 0;  ///< That the first keys have led to.
  std::vector<Step> steps_;      ///< With no period, the last is the end.
  std::vector<Choice> choices_;  ///< The same.
  /// For each step, of each trace that starts there, and last of taking none.
  std::vector<std::vector<Worths>> worths_;
  std::vector<std::vector<Worths>> best_;  ///< For each choice before the end, by node.
  /// For each trace, its step and its place there.
  std::vector<std::pair<Int, std::size_t>> homes_;
};

}  // namespace

std::unique_ptr<Window> Window::of(const SweepSetup& setup, const Band& band, Budget& budget) {
  if (band.fits(setup, 1)) return std::make_unique<WindowOf<1>>(setup, band, budget);
  require(band.fits(setup, Band::kMostWords), "a window is too wide");
  if (band.fits(setup, 2)) return std::make_unique<WindowOf<2>>(setup, band, budget);
  return std::make_unique<WindowOf<Band::kMostWords>>(setup, band, budget);
}

}  // namespace check
