#pragma once

#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "search/chain/graph.hpp"
#include "search/meter.hpp"

namespace dominomax::chain {

/// The meter has stopped the work, or it has outgrown its memory or its numbers.
struct GivenUp : std::exception {};

/// The most that can still be gained from each state at one cut: its value, plus `base`.
/// Futures that differ only by a constant share their values.
struct Future {
  std::shared_ptr<const Values> values;
  Cost base = 0;

  /// Empty if nothing completes the state. Throws GivenUp if no bound is known.
  [[nodiscard]] std::optional<Cost> at(std::size_t state) const;
};

/// Solves chains exactly, from their ends backward. It keeps the graph of each letter, and what
/// each column has made of each future. So once the futures along a side repeat, more columns cost
/// nothing. Any call may throw GivenUp, and later calls go on from there.
class Transfer {
 public:
  /// For each column: a number for its letter with its worths.
  using Word = std::vector<int>;
  /// The empty column after an open chain.
  static constexpr int kEnd = 0;

  explicit Transfer(std::size_t memory);
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;
  ~Transfer() = default;

  /// Some columns of a word, which may be repeated.
  struct Block {
    std::size_t first = 0;
    std::size_t end = 0;
  };
  /// Finds all states of the chain. Earlier words and futures are then void.
  Word spell(const Chain& chain, const std::vector<Column>& columns, std::span<const Block> blocks,
             const Meter& meter);

  /// Zero for each state before a column.
  Future flat(int column);
  /// The future before some columns, from that before the column `next`.
  Future before(std::span<const int> columns, int next, Future future, const Meter& meter);

  /// From a state before some columns: the moves of a best way through each, and the state after.
  struct Trace {
    std::vector<std::vector<int>> moves;
    std::vector<std::uint32_t> states;
  };
  Trace trace(std::span<const int> columns, int next, const Future& future, std::uint32_t state,
              const Meter& meter);

  /// One round of something that may be repeated.
  using Round = std::function<Future(const Future&)>;
  /// A future that is at least what any number k of rounds make of `first`, less k·gain. It has no
  /// bound for a state that still rises after `patience` rounds.
  Future envelope(const Future& first, const Round& round, Cost gain, int patience,
                  const Meter& meter);

  /// In the long run, so many rounds add at most the gain.
  struct Rate {
    Cost gain = 0;
    int rounds = 1;
  };
  /// The lowest that shows within some rounds. It is exact if the futures repeat by then.
  static Rate rate(Future first, const Round& round, int most_rounds, const Meter& meter);

 private:
  struct Sign {
    int graph = 0;
    Values worths;

    friend auto operator<=>(const Sign&, const Sign&) = default;
  };

  int sign_of(const Letter& letter, Values worths);
  Graph& graph_of(int column) { return graphs_[signs_[column]->graph]; }
  /// For each exit of the one column: that state's number among the entries of the next.
  std::vector<std::uint32_t>& links(int column, int next) {
    return links_[{signs_[column]->graph, signs_[next]->graph}];
  }
  void explore(const std::vector<std::pair<int, int>>& neighbours, const Meter& meter);
  bool extend(int column, int next, const Meter& meter);
  Future future_of(Values values, Cost base);

  std::size_t memory_;
  std::size_t graph_bytes_ = 0;
  std::size_t future_bytes_ = 0;
  std::map<Letter, int> letters_;
  std::deque<Graph> graphs_;
  std::map<Sign, int> numbers_;
  std::vector<const Sign*> signs_;
  std::map<std::pair<int, int>, std::vector<std::uint32_t>> links_;
  std::unordered_multimap<std::size_t, std::shared_ptr<const Values>> by_hash_;
  std::map<std::tuple<int, int, std::shared_ptr<const Values>>, Future> known_;
};

}  // namespace dominomax::chain
