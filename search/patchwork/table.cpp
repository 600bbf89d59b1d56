#include "search/patchwork/table.hpp"

#include <algorithm>

namespace dominomax {

Cost due_of(const Network& network, int item) {
  constexpr Cost kBeyond = Cost{1} << 50;
  Cost due = -network.items[item].excess;
  for (const int site : network.items[item].sites) {
    if (is_needed(network.demands[site])) return kBeyond;
    due += network.prices[site];
  }
  return due;
}

std::optional<Table> table_of_site(const Network& network, int site, std::vector<int> items,
                                   const std::vector<std::vector<int>>& rivals, Cost slack) {
  constexpr std::size_t kMostRowsOfSite = 4096;
  const Cost price = network.prices[site];
  Table table{std::move(items), {}, {}, {price}, {}, {}};
  const std::size_t words = table.words();
  table.keys.resize(words);
  for (std::size_t bit = 0; bit < table.crossing.size(); ++bit) {
    const int item = table.crossing[bit];
    const auto& [sites, excess] = network.items[item];
    const Cost share =
        excess / std::ssize(sites) + (site == sites.front() ? excess % std::ssize(sites) : 0);
    table.dues.push_back(due_of(network, item) - price + share);
    // The item joins the bare row, or any that has no rival of it.
    const std::size_t rows = is_exclusive(network.demands[site]) ? 1 : table.size();
    for (std::size_t row = 0; row < rows; ++row) {
      bool fits = table.wastes[row] - price + share <= slack;
      table.for_each_chosen(row, [&](std::size_t other) {
        fits = fits && !std::ranges::binary_search(rivals[item], table.crossing[other]);
      });
      if (!fits) continue;
      table.wastes.push_back(table.wastes[row] - price + share);
      table.keys.resize(table.size() * words);
      std::copy_n(table.key(row), words, table.keys.end() - static_cast<std::ptrdiff_t>(words));
      table.keys[table.keys.size() - words + bit / kWordBits] |= Word{1} << bit % kWordBits;
    }
    if (rows > kMostRowsOfSite) return std::nullopt;
  }
  if (is_needed(network.demands[site])) {
    table.keys.erase(table.keys.begin(), table.keys.begin() + static_cast<std::ptrdiff_t>(words));
    table.wastes.erase(table.wastes.begin());
  }
  return table;
}

}  // namespace dominomax
