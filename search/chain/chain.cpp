#include "search/chain/chain.hpp"

#include <algorithm>
#include <iterator>
#include <set>

namespace dominomax::chain {
namespace {

/// For each site: the last item that takes it, and whether it is open at the start.
struct Spans {
  std::vector<int> last;
  std::set<int> open;
};

Spans spans_of(const Chain& chain) {
  Spans spans{std::vector(chain.demands.size(), -1), {}};
  std::vector<bool> is_on_first_side(chain.demands.size());
  for (int i = 0; i < std::ssize(chain.items); ++i) {
    const Item& item = chain.items[i];
    for (const int site : item.sites) {
      if (item.side == 0) is_on_first_side[site] = true;
      if (is_on_first_side[site] && item.side == chain.sides_round - 1) {
        spans.open.insert(site);
      } else {
        spans.last[site] = i;
      }
    }
  }
  return spans;
}

/// Makes the columns in turn, and carries the open sites from each to the next.
class Cutter {
 public:
  explicit Cutter(const Chain& chain)
      : chain_(&chain), spans_(spans_of(chain)), slots_(chain.demands.size(), -1) {}

  [[nodiscard]] bool is_hopeless() const {
    for (std::size_t site = 0; site < chain_->demands.size(); ++site) {
      if (is_needed(chain_->demands[site]) && spans_.last[site] < 0) return true;
    }
    return false;
  }

  Column cut(int first, int end) {
    Column column{{static_cast<int>(spans_.open.size())}, {}, first};
    for (const int site : spans_.open) add_site(column, site);
    std::vector<int> shared;
    for (int i = first; i < end; ++i) {
      const std::vector<int>& sites = chain_->items[i].sites;
      std::erase_if(shared, [&](int site) { return !std::ranges::binary_search(sites, site); });
      if (shared.empty()) {
        column.letter.steps.emplace_back();
        std::ranges::copy_if(sites, std::back_inserter(shared),
                             [&](int site) { return is_exclusive(chain_->demands[site]); });
      }
      add_move(column, i);
    }
    for (const int site : spans_.open) column.letter.passed.push_back(slots_[site]);
    return column;
  }

 private:
  void add_site(Column& column, int site) {
    slots_[site] = static_cast<int>(column.sites.size());
    column.sites.push_back(site);
    column.letter.demands.push_back(chain_->demands[site]);
  }

  void add_move(Column& column, int item) {
    Letter::Step& step = column.letter.steps.back();
    std::vector<int>& move = step.moves.emplace_back();
    for (const int site : chain_->items[item].sites) {
      if (spans_.open.insert(site).second) add_site(column, site);
      move.push_back(slots_[site]);
      if (spans_.last[site] != item) continue;
      step.closing.push_back(slots_[site]);
      spans_.open.erase(site);
    }
  }

  const Chain* chain_;
  Spans spans_;
  std::vector<int> slots_;
};

}  // namespace

void Chain::close(int sides) {
  sides_round = sides;
  std::vector<Demand> halves;
  std::vector<int> firsts;
  for (const Demand demand : demands) {
    firsts.push_back(static_cast<int>(halves.size()));
    if (is_exclusive(demand)) halves.push_back(Demand::kAtMostOnce);
    if (is_needed(demand)) halves.push_back(Demand::kAtLeastOnce);
  }
  for (Item& item : items) {
    std::vector<int> sites;
    for (const int site : item.sites) {
      sites.push_back(firsts[site]);
      if (demands[site] == Demand::kExactlyOnce) sites.push_back(firsts[site] + 1);
    }
    item.sites = std::move(sites);
  }
  demands = std::move(halves);
}

std::optional<std::vector<Column>> columns_of(const Chain& chain) {
  Cutter cutter(chain);
  if (cutter.is_hopeless()) return std::nullopt;
  const auto place_of = [&](int i) {
    return std::pair(chain.items[i].side, chain.items[i].position);
  };
  std::vector<Column> columns;
  for (int first = 0, end = 0; first < std::ssize(chain.items); first = end) {
    while (end < std::ssize(chain.items) && place_of(end) == place_of(first)) ++end;
    columns.push_back(cutter.cut(first, end));
  }
  return columns;
}

}  // namespace dominomax::chain
