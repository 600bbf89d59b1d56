#include "check/outline/spans.hpp"

#include <numeric>

namespace check {
namespace {

/// Every span is checked to be within this of zero, or is none. So three of them and a cost fit in
/// 16 bits, and a sum with kNone in it stays above kFar.
constexpr int kRange = 3000;
constexpr int kFar = 12000;

/// Spans round a loop settle in a few passes, unless some cycle is negative.
constexpr int kMostPasses = 24;

constexpr std::size_t kBytesPerPair = 3;

struct OutOfRange {};

/// The area, mod 3, of the rectangle of four lines in clockwise order.
int cost(int a, int b, int c, int d) {
  const int area = (c - a) * (is_row(a) ? b - d : d - b);
  return (area % kResidues + kResidues) % kResidues;
}

#if defined(__x86_64__) && !defined(__clang__)
[[gnu::target_clones("avx2", "default"), gnu::optimize("O3")]]
#endif
void lower(std::int16_t* row, const std::int16_t* source, std::int16_t add, int count) {
  for (int i = 0; i < count; ++i)
    row[i] = std::min(row[i], static_cast<std::int16_t>(source[i] + add));
}

}  // namespace

Spans::Spans(const Graph& graph, const std::set<int>& looped, const Options& options)
    : graph_(&graph),
      pool_(options.threads),
      size_(static_cast<int>(graph.nodes.size())),
      numbers_(size_),
      ranks_(1) {
  within_limit(kBytesPerPair * size_ * size_ <= options.memory,
               "a rim's graph is too large for the memory");
  std::vector<Graph::Arc> arcs = graph.arcs;
  std::ranges::sort(arcs);
  std::vector<int> depth(size_);
  for (const Graph::Arc& arc : arcs) {
    if (arc.kind == Graph::Arc::kOnward)
      depth[arc.to] = std::max(depth[arc.to], depth[arc.from] + 1);
  }
  const auto level_of = [&](int node) { return std::pair(graph.nodes[node].zone, depth[node]); };
  std::vector<int> order(size_);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, level_of);

  for (int u = 0; u < size_; ++u) {
    numbers_[order[u]] = u;
    const Graph::Node node = nodes_.emplace_back(graph.nodes[order[u]]);
    letters_ += node.letter;
    if (u == 0 || nodes_[u - 1].zone != node.zone)
      zones_.push_back({{}, looped.contains(node.zone)});
    if (u == 0 || level_of(order[u - 1]) != level_of(order[u])) zones_.back().levels.push_back({u});
    zones_.back().levels.back().end = u + 1;
  }
  for (const Zone& zone : zones_) {
    const Level all{zone.levels.front().begin, zone.levels.back().end};
    for (int u = all.begin; u < all.end; ++u) reach_.push_back(zone.looped ? all : Level{u + 1, u});
  }
  for (int v = 0; v < 2 * size_; ++v) {
    ranks_.push_back(ranks_.back());
    ++ranks_.back()[letter(v)];
  }
  barred_.assign(size_, std::vector<bool>(std::size_t{2} * size_));
}

template <class Visit>
void Spans::for_chords(Visit visit) const {
  for (int u = 0; u < size_; ++u) {
    for (int v = reach_[u].begin; v < size_ + reach_[u].end; ++v) {
      if (cross(letter(u), letter(v))) visit(u, v);
    }
  }
}

void Spans::bar(const std::function<bool(const Graph::Node&, const Graph::Node&)>& barred) {
  for_chords(
      [&](int u, int v) { barred_[u][v] = barred_[u][v] || barred(nodes_[u], nodes_[v % size_]); });
}

void Spans::bar_dearer_than(int allowed) {
  for_chords([&](int u, int v) {
    const int rest = v < size_ ? span(v, u + size_) : span(v - size_, u);
    if (span(u, v) + rest > allowed) barred_[u][v] = true;
  });
}

Spans::Row Spans::empty_row(int first_letter) const {
  Row row;
  for (int k = 0; k < kResidues; ++k) row[k].assign(ranks_.back()[first_letter + k], kNone);
  return row;
}

int Spans::weight_of(const Graph::Arc& arc) const {
  return arc.weight - (arc.kind >= 0 ? refunds_.at(arc.kind) : 0);
}

bool Spans::compute(const std::vector<int>& refunds) try {
  refunds_ = refunds;
  rows_.clear();
  for (int u = 0; u < size_; ++u) rows_.push_back(empty_row(first_across(letter(u))));
  for (const Graph::Arc& arc : graph_->arcs) {
    const int u = numbers_[arc.from];
    const int v = numbers_[arc.to] + (arc.kind == Graph::Arc::kWrap ? size_ : 0);
    if (std::abs(weight_of(arc)) > kRange) return false;
    if (!barred_[u][v]) at(rows_[u], v) = static_cast<Value>(std::min(span(u, v), weight_of(arc)));
  }
  // A span needs those of later nodes. One that wraps also needs all those that do not.
  for (const bool wrapped : {false, true}) {
    for (auto zone = zones_.size(); zone-- > 0;) fill(zones_[zone], wrapped);
  }
  return true;
} catch (const OutOfRange&) {
  return false;
}

int Spans::lap_through(const Graph::Arc& arc) const {
  const int rest =
      span(numbers_[arc.to], numbers_[arc.from] + (arc.kind == Graph::Arc::kWrap ? 0 : size_));
  return rest == kNone ? INT32_MAX : weight_of(arc) + rest;
}

void Spans::fill(const Zone& zone, bool wrapped) {
  int passes = 0;
  for (bool again = true; std::exchange(again, false);) {
    if (++passes > kMostPasses) throw OutOfRange();
    for (auto level = zone.levels.rbegin(); level != zone.levels.rend(); ++level) {
      std::vector<Row> rows(level->end - level->begin);
      pool_.run(rows.size(), [&](std::size_t i) {
        const int u = level->begin + static_cast<int>(i);
        rows[i] = row_of(u, size_ + (wrapped ? reach_[u].end : 0));
      });
      for (int u = level->begin; Row & row : rows) {
        again = again || (zone.looped && row != rows_[u]);
        rows_[u++] = std::move(row);
      }
    }
  }
}

/// The spans from u to the nodes before `end`, from the rows as they stand.
Spans::Row Spans::row_of(int u, int end) const {
  Row row = rows_[u];
  // For each letter of x, and each y: the least span(u, x) + span(x, y).
  std::array<Row, kResidues> corners;
  corners.fill(empty_row(first_of_kind(letter(u))));
  for (const int lap : {0, size_}) {
    for (const Zone& zone : zones_) {
      const int first = std::max(reach_[u].begin, lap + zone.levels.front().begin);
      const int last = std::min(end, lap + zone.levels.back().end);
      int passes = 0;
      for (bool again = first < last; again;) {
        if (++passes > kMostPasses) throw OutOfRange();
        const Row before = zone.looped ? row : Row();
        for (int w = first; w < last; ++w) pass_through(u, w, end, row, corners);
        // A second pass over a loop can still change corners, and a third the spans again.
        for (int w = first; zone.looped && w < last; ++w) pass_through(u, w, end, row, corners);
        again = zone.looped && row != before;
      }
    }
  }
  for (int v = reach_[u].begin; v < end; ++v) {
    if (cross(letter(u), letter(v)) && (barred_[u][v] || at(row, v) > kFar)) at(row, v) = kNone;
  }
  return row;
}

/// Takes w as the x of u's quadrilaterals if it is of the other kind, and else as their y.
void Spans::pass_through(int u, int w, int end, Row& row,
                         std::array<Row, kResidues>& corners) const {
  const bool as_x = cross(letter(u), letter(w));
  const int lap = w < size_ ? 0 : size_;
  const int others = first_across(letter(w));
  if (as_x && barred_[u][w]) at(row, w) = kNone;
  for (int k = 0; k < kResidues; ++k) {
    int add = as_x ? at(row, w) : kNone;
    for (int x = 0; x < kResidues && !as_x; ++x)
      add = std::min(add, at(corners[x], w) + cost(letter(u), others + x, letter(w), others + k));
    if (add > kFar) continue;
    if (std::abs(add) > (as_x ? kRange : 2 * kRange + 2)) throw OutOfRange();
    const int first = ranks_[lap + reach_[w - lap].begin][others + k];
    lower((as_x ? corners[residue_of(letter(w))] : row)[k].data() + first,
          rows_[w - lap][k].data() + first - ranks_[lap][others + k], static_cast<Value>(add),
          ranks_[end][others + k] - first);
  }
}

}  // namespace check
