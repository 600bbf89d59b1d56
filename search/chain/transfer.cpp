#include "search/chain/transfer.hpp"

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

namespace dominomax::chain {
namespace {

constexpr std::int32_t kMostValue = kWild / 4;
constexpr std::size_t kFreeBytes = std::size_t{64} << 20U;
constexpr std::size_t kStatesAtATime = 1U << 14U;
/// That a pull handles in one tick.
constexpr Ticks kArcsInTick = 32;

bool is_finite(std::int32_t value) { return value > kDead / 2 && value < kWild / 2; }

void spend(const Meter& meter, Ticks ticks) {
  meter.spend(ticks);
  if (meter.stopped()) throw GivenUp();
}

/// The most by which a state has risen. A state that is dead stays so.
Cost most_rise(const Future& from, const Future& to) {
  std::optional<Cost> most;
  for (std::size_t i = 0; i < to.values->size(); ++i) {
    if (const std::optional<Cost> value = to.at(i))
      most = std::max(most, std::optional(*value - from.at(i).value()));
  }
  return most.value_or(0);
}

}  // namespace

std::optional<Cost> Future::at(std::size_t state) const {
  const std::int32_t value = (*values)[state];
  if (value == kWild) throw GivenUp();
  return value == kDead ? std::nullopt : std::optional(base + value);
}

Transfer::Transfer(std::size_t memory) : memory_(memory) {
  graph_of(sign_of({}, {})).entries().number_of(Bits(1));
}

int Transfer::sign_of(const Letter& letter, Values worths) {
  const auto [graph, is_new_letter] = letters_.try_emplace(letter, graphs_.size());
  if (is_new_letter) graphs_.emplace_back(graph->first);
  const auto [sign, is_new] =
      numbers_.try_emplace({graph->second, std::move(worths)}, signs_.size());
  if (is_new) signs_.push_back(&sign->first);
  return sign->second;
}

Transfer::Word Transfer::spell(const Chain& chain, const std::vector<Column>& columns,
                               std::span<const Block> blocks, const Meter& meter) {
  Word word;
  for (const Column& column : columns) {
    Values worths;
    Cost sum = 0;
    for (int item = column.first_item; const Letter::Step& step : column.letter.steps) {
      for (std::size_t i = 0; i < step.moves.size(); ++i, ++item) {
        sum += std::abs(chain.items[item].worth);
        if (sum > kMostValue / 2) throw GivenUp();
        worths.push_back(static_cast<std::int32_t>(chain.items[item].worth));
      }
    }
    word.push_back(sign_of(column.letter, std::move(worths)));
  }
  spend(meter, 20 * static_cast<Ticks>(chain.items.size()));
  if (word.empty()) return word;
  // Whatever a state at the start allows, so does this one.
  const Letter& first = columns.front().letter;
  Bits start(words_for(first));
  for (int site = 0; site < first.open; ++site) {
    if (is_needed(first.demands[site])) set_bit(start, site);
  }
  graph_of(word.front()).entries().number_of(start);
  std::vector<std::pair<int, int>> neighbours;
  for (std::size_t i = 1; i < word.size(); ++i) neighbours.emplace_back(word[i - 1], word[i]);
  neighbours.emplace_back(word.back(), chain.sides_round > 0 ? word.front() : kEnd);
  for (const Block& block : blocks) {
    if (block.first < block.end) neighbours.emplace_back(word[block.end - 1], word[block.first]);
  }
  explore(neighbours, meter);
  return word;
}

void Transfer::explore(const std::vector<std::pair<int, int>>& neighbours, const Meter& meter) {
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const auto& [column, next] : neighbours) {
      while (extend(column, next, meter)) has_grown = true;
    }
  }
}

bool Transfer::extend(int column, int next, const Meter& meter) {
  Graph& graph = graph_of(column);
  States& entries = graph_of(next).entries();
  const std::size_t entries_before = entries.size();
  const std::size_t bytes_before = graph.bytes();
  std::size_t done = graph.grow(kStatesAtATime);
  std::vector<std::uint32_t>& numbers = links(column, next);
  Bits state(words_for(graph_of(next).letter()));
  for (; numbers.size() < graph.exits().size(); ++done) {
    pass_on(graph.letter(), graph.exits()[numbers.size()], state);
    numbers.push_back(entries.number_of(state));
  }
  if (done == 0) return false;
  graph_bytes_ += graph.bytes() - bytes_before + 32 * (entries.size() - entries_before);
  spend(meter, static_cast<Ticks>(done));
  if (graph_bytes_ > memory_ / 2) throw GivenUp();
  return true;
}

Future Transfer::future_of(Values values, Cost base) {
  std::int32_t most = kDead;
  for (const std::int32_t value : values) most = is_finite(value) ? std::max(most, value) : most;
  if (most == kDead) most = 0;
  for (std::int32_t& value : values) {
    if (is_finite(value) && value - most < -kMostValue) throw GivenUp();
    value = is_finite(value) ? value - most : value < 0 ? kDead : kWild;
  }
  const std::size_t bytes = values.size() * sizeof(values[0]);
  const void* const data = values.data();
  const std::size_t hash = std::hash<std::string_view>()({static_cast<const char*>(data), bytes});
  for (auto [same, end] = by_hash_.equal_range(hash); same != end; ++same) {
    if (*same->second == values) return {same->second, base + most};
  }
  // Fresh memory is slow, and old futures seldom come again.
  if (future_bytes_ + bytes > std::min(memory_ / 2, kFreeBytes + 2 * graph_bytes_)) {
    by_hash_.clear();
    known_.clear();
    future_bytes_ = 0;
  }
  future_bytes_ += bytes + 256;
  values.shrink_to_fit();
  return {by_hash_.emplace(hash, std::make_shared<const Values>(std::move(values)))->second,
          base + most};
}

Future Transfer::flat(int column) {
  return future_of(Values(graph_of(column).entries().size()), 0);
}

Future Transfer::before(std::span<const int> columns, int next, Future future, const Meter& meter) {
  for (std::size_t i = columns.size(); i-- > 0; next = columns[i]) {
    const Graph& graph = graph_of(columns[i]);
    const std::tuple key(columns[i], signs_[next]->graph, future.values);
    auto found = known_.find(key);
    if (found == known_.end() || found->second.values->size() != graph.entries().size()) {
      Values exits;
      exits.reserve(graph.exits().size());
      for (const std::uint32_t entry : links(columns[i], next))
        exits.push_back((*future.values)[entry]);
      Future made = future_of(graph.pull(std::move(exits), signs_[columns[i]]->worths), 0);
      found = known_.insert_or_assign(key, std::move(made)).first;
      spend(meter, static_cast<Ticks>(graph.arcs()) / kArcsInTick + 20);
    }
    future = {found->second.values, future.base + found->second.base};
  }
  return future;
}

Transfer::Trace Transfer::trace(std::span<const int> columns, int next, const Future& future,
                                std::uint32_t state, const Meter& meter) {
  const auto after = [&](std::size_t i) { return i + 1 < columns.size() ? columns[i + 1] : next; };
  std::vector<Future> futures(columns.size(), future);
  std::set<const Values*> held;
  for (std::size_t i = columns.size(), bytes = 0; i-- > 1;) {
    futures[i - 1] = before(columns.subspan(i, 1), after(i), futures[i], meter);
    const Values& values = *futures[i - 1].values;
    if (held.insert(&values).second) bytes += 4 * values.size();
    if (bytes > memory_ / 2) throw GivenUp();
  }
  Trace trace;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::vector<std::uint32_t>& numbers = links(columns[i], after(i));
    std::vector<Graph::Way> ways =
        graph_of(columns[i]).ways_from(state, signs_[columns[i]]->worths);
    spend(meter, 10 * static_cast<Ticks>(ways.size()));
    Graph::Way& best = *std::ranges::max_element(ways, {}, [&](const Graph::Way& way) {
      return way.worth + (*futures[i].values)[numbers[way.end]];
    });
    trace.moves.push_back(std::move(best.moves));
    trace.states.push_back(state = numbers[best.end]);
  }
  return trace;
}

// A round of the maximum of some futures is the maximum of their rounds. So once the next of them
// lies below that maximum, all later ones do.
Future Transfer::envelope(const Future& first, const Round& round, Cost gain, int patience,
                          const Meter& meter) {
  Values top = *first.values;
  Future last = first;
  for (int rounds = 0;; ++rounds) {
    last = round(last);
    last.base -= gain;
    spend(meter, static_cast<Ticks>(top.size()) / kArcsInTick + 1);
    std::vector<std::size_t> risen;
    for (std::size_t i = 0; i < top.size(); ++i) {
      const std::int32_t own = (*last.values)[i];
      const Cost value = is_finite(own) ? own + last.base - first.base : own;
      if (is_finite(own) && (value > kMostValue || (top[i] == kDead && value < -kMostValue)))
        throw GivenUp();
      if (value <= top[i]) continue;
      top[i] = rounds < patience ? static_cast<std::int32_t>(value) : kWild;
      risen.push_back(i);
    }
    if (risen.empty()) return future_of(std::move(top), first.base);
    if (rounds < patience) continue;
    Values values = *last.values;
    for (const std::size_t i : risen) values[i] = kWild;
    last = future_of(std::move(values), last.base);
  }
}

Transfer::Rate Transfer::rate(Future first, const Round& round, int most_rounds,
                              const Meter& meter) {
  constexpr int kLongestCycle = 8;
  std::vector<Future> futures{std::move(first)};
  std::optional<Rate> best;
  for (int end = 1; end <= most_rounds; ++end) {
    futures.push_back(round(futures.back()));
    for (int start = end - 1; start >= 0; --start) {
      if (futures[start].values == futures[end].values)
        return {futures[end].base - futures[start].base, end - start};
      if (end < most_rounds || end - start > kLongestCycle) continue;
      spend(meter, static_cast<Ticks>(futures[end].values->size()) / kArcsInTick);
      const Rate seen{most_rise(futures[start], futures[end]), end - start};
      if (!best || seen.gain * best->rounds < best->gain * seen.rounds) best = seen;
    }
  }
  return best.value();
}

}  // namespace dominomax::chain
