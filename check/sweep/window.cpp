#include <algorithm>
#include <utility>

#include "check/sweep/closing.hpp"
#include "check/sweep/numbering.hpp"
#include "check/sweep/windows.hpp"

namespace check {
namespace {

constexpr std::int32_t kNever = -(1 << 30);

/// A graph of the keys that have come up, which serves all splits. An exclusive site is one
/// *choice*, among all the traces that start there. At any other site, each trace is one.
template <int Words>
class WindowOf : public Window {
 public:
  WindowOf(const SweepSetup& setup, std::vector<Int> band, const std::vector<Trace>& traces,
           Budget& budget)
      : Window(std::move(band)), budget_(&budget), steps_(sites.size() + 1) {
    for (const Trace& trace : traces) reach_ = std::max(reach_, trace.back() - trace.front());
    for (Int step = 0; step < length(); ++step) {
      for (Int i = 0; i < Int{64} * Words - 1 && step + i < length(); ++i) {
        const Demand demand = setup.demands[sites[step + i]];
        if (is_exclusive(demand)) steps_[step].exclusive.set(i);
        if (is_needed(demand)) steps_[step].needed.set(i);
        if (i < reach_) steps_[step].open.set(i);
      }
    }
    for (const Trace& trace : traces) add(trace);
    for (Int step = 0; step <= length(); ++step) {
      Step& here = steps_[step];
      here.first_choice = choices_.size();
      const bool is_one = here.exclusive.has(0) || here.traces.empty();
      for (std::size_t i = 0; i < (is_one ? 1 : here.traces.size()); ++i)
        choices_.push_back({step, i, is_one ? here.traces.size() : i + 1});
    }
    // The sums must fit in 32 bits.
    within_limit(choices_.size() <= (setup.is_plain ? 20001U : 8001U),
                 "a window is too long for this checker");
  }
  WindowOf(const WindowOf&) = delete;
  WindowOf& operator=(const WindowOf&) = delete;
  ~WindowOf() override { *budget_ += bytes_; }

  // Of equal traces that share an exclusive site, only one can be taken.
  void set_worths(const std::vector<Worths>& worths) override {
    for (Step& step : steps_) {
      step.worths.assign(step.traces.size(), never());
      step.worths.emplace_back();
    }
    for (std::size_t i = 0; i < worths.size(); ++i)
      raise(steps_[homes_[i].first].worths[homes_[i].second], worths[i], {});
    for (Choice& choice : choices_) choice.graph.best.clear();
  }

  std::vector<Worths> best(Int step, const std::vector<Key>& keys) override {
    const std::size_t first = steps_[step].first_choice;
    for (Choice& passed : std::span(choices_).first(first)) {
      charge(-passed.graph.bytes);
      if (passed.graph.keys.size() > 0) passed.graph = {};
    }
    std::vector<Move> moves;
    moves.reserve(keys.size());
    for (const Key& key : keys)
      moves.push_back({Sites::of([&](int word) { return key.words.at(word); })});
    enter(step, first, moves);
    for (std::size_t i = first; i + 1 < choices_.size(); ++i) branch(i);
    for (std::size_t i = choices_.size(); i-- > first;) solve(i);

    std::vector<Worths> all;
    all.reserve(keys.size());
    for (const Move& move : moves)
      all.push_back(move.is_dead ? never()
                                 : choices_[first + move.arc.ahead].graph.best[move.arc.node]);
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
    std::vector<std::vector<Int>> cores;  ///< Their exclusive sites.
    std::vector<Worths> worths;           ///< And last, of taking none.
    std::size_t first_choice = 0;
  };
  struct Arc {
    std::uint32_t node = 0;  ///< In the choice that is so far ahead.
    std::uint16_t ahead = 0;
    std::uint16_t trace = 0;
  };
  struct Graph {
    Numbering<Words> keys;
    std::vector<std::uint32_t> ends;  ///< Of each node's arcs.
    std::vector<Arc> arcs;
    std::vector<Worths> best;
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
    Arc arc{};
    std::uint32_t from = 0;
    bool is_dead = false;
  };

  [[nodiscard]] Int length() const { return std::ssize(sites); }

  static Worths never() {
    Worths worths{};
    worths.fill(kNever);
    return worths;
  }
  static void raise(Worths& most, Worths worths, Worths rest) {
    for (std::size_t k = 0; k < kSplits; ++k) most[k] = std::max(most[k], worths[k] + rest[k]);
  }

  void charge(Int bytes) {
    bytes_ += bytes;
    within_limit(bytes == 0 || (*budget_ -= bytes) >= 0 || bytes < 0,
                 "a window needs more --memory");
  }

  void add(const Trace& trace) {
    Step& here = steps_[trace.front()];
    Sites key;
    std::vector<Int> core;
    for (const Int each : trace) {
      key.set(each - trace.front());
      if (steps_[each].exclusive.has(0)) {
        core.push_back(each);
        continue;
      }
      for (Int step = std::max<Int>(0, each - reach_ + 1); step <= trace.front(); ++step)
        steps_[step].open = steps_[step].open.less(each - step);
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
    Closing<Words> closing;
    closing.open = steps_[step].open;
    for (Int near = step; near < std::min(length(), step + reach_); ++near) {
      for (const std::vector<Int>& core : steps_[near].cores) closing.allow(core, -step);
    }
    closing.run(moves, [&](Move& move, Int site) {
      move.frontier.set(site);
      move.is_dead = move.is_dead || steps_[step].needed.has(site);
    });
    for (Move& move : moves) {
      if (move.is_dead) continue;
      Int next = step;
      for (; next < length() && move.frontier.has(0) &&
             (steps_[next].exclusive.has(0) || steps_[next].traces.empty());
           ++next)
        move.frontier = move.frontier.lowered(1);
      move.arc.ahead = static_cast<std::uint16_t>(steps_[next].first_choice - from);
    }
    number(from, moves);
  }

  void number(std::size_t from, std::vector<Move>& moves) {
    for (Move& move : moves) {
      if (!move.is_dead)
        move.arc.node = choices_[from + move.arc.ahead].graph.keys.add(move.frontier);
    }
  }

  /// Gives the new nodes of a choice their arcs.
  void branch(std::size_t index) {
    auto& [step, first_trace, end_trace, graph] = choices_[index];
    if (graph.ends.size() == graph.keys.size()) return;
    const Step& here = steps_[step];
    const bool is_last = choices_[index + 1].step > step;
    thread_local std::vector<Move> moves;
    moves.clear();
    for (auto node = static_cast<std::uint32_t>(graph.ends.size()); node < graph.keys.size();
         ++node) {
      const Sites key = graph.keys[node];
      const auto move = [&](const Sites& next, std::size_t trace) {
        moves.push_back(
            {is_last ? next.lowered(1) : next, {0, 1, static_cast<std::uint16_t>(trace)}, node});
      };
      if (!is_last || key.has(0) || !here.needed.has(0)) move(key, here.traces.size());
      for (std::size_t i = first_trace; i < end_trace; ++i) {
        if ((here.traces[i] & key & here.exclusive) == Sites{}) move(key | here.traces[i], i);
      }
    }
    is_last ? enter(step + 1, index, moves) : number(index, moves);

    if (graph.arcs.empty()) graph.arcs.reserve(moves.size());
    for (auto next = moves.begin(); graph.ends.size() < graph.keys.size();) {
      for (; next != moves.end() && next->from == graph.ends.size(); ++next) {
        if (!next->is_dead) graph.arcs.push_back(next->arc);
      }
      graph.ends.push_back(static_cast<std::uint32_t>(graph.arcs.size()));
    }
    within_limit(graph.arcs.size() < UINT32_MAX, "a window is too large for this checker");
    const auto bytes =
        static_cast<Int>(graph.keys.bytes() + graph.arcs.capacity() * sizeof(Arc) +
                         graph.keys.size() * (sizeof(Worths) + 2 * sizeof(std::uint32_t)));
    charge(bytes - std::exchange(graph.bytes, bytes));
  }

  void solve(std::size_t index) {
    Graph& graph = choices_[index].graph;
    if (index + 1 == choices_.size()) return graph.best.resize(graph.keys.size());
    const std::vector<Worths>& worths = steps_[choices_[index].step].worths;
    if (graph.best.empty()) graph.best.reserve(graph.ends.size());
    for (std::size_t node = graph.best.size(); node < graph.ends.size(); ++node) {
      Worths most = never();
      for (std::size_t i = node == 0 ? 0 : graph.ends[node - 1]; i < graph.ends[node]; ++i) {
        const auto [next, ahead, trace] = graph.arcs[i];
        raise(most, worths[trace], choices_[index + ahead].graph.best[next]);
      }
      graph.best.push_back(most);
    }
  }

  Budget* budget_;
  Int bytes_ = 0;
  Int reach_ = 0;
  std::vector<Step> steps_;      ///< The last is the end.
  std::vector<Choice> choices_;  ///< The same.
  std::vector<std::pair<Int, std::size_t>>
      homes_;  ///< For each trace, its step and its place there.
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
