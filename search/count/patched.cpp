#include "search/count/patched.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace dominomax {
namespace {

using Nodes = std::map<std::uint32_t, Diagram::Node>;  // By row.

/// For each patch, the rows that some maximum packing has. They have no nodes yet.
std::vector<Nodes> rows_in_use(std::span<const PatchRecord> patches) {
  std::vector<Nodes> used(patches.size());
  for (std::size_t index = patches.size(); index-- > 0;) {
    const PatchRecord& patch = patches[index];
    for (const std::uint32_t row : patch.best_rows) used[index][row];
    for (const Tie& tie : patch.ties) {
      if (!used[index].contains(tie.row)) continue;
      for (const int half : {0, 1}) used[patch.halves.at(half)][tie.sources.at(half)];
    }
  }
  return used;
}

}  // namespace

Diagram diagram_of(std::span<const PatchRecord> patches, const Grid& grid, std::size_t memory) {
  const std::vector<Anchored>& items = grid.placements();
  Diagram diagram(items.size(), memory);
  std::vector<Nodes> nodes = rows_in_use(patches);
  Diagram::Node root = Diagram::kEmpty;
  for (std::size_t index = 0; index < patches.size(); ++index) {
    const PatchRecord& patch = patches[index];
    std::map<std::uint32_t, std::vector<Diagram::Way>> ways;
    for (const auto& [row, sources] : patch.ties) {
      if (nodes[index].contains(row))
        ways[row].push_back(
            {nodes[patch.halves[0]].at(sources[0]), nodes[patch.halves[1]].at(sources[1])});
    }
    for (auto& [row, node] : nodes[index]) {
      node = ways.contains(row) ? diagram.add(ways.at(row)) : Diagram::kEmpty;
      for (auto [item, end] = patch.items.equal_range(row); item != end; ++item)
        node = diagram.product(node, Diagram::leaf(grid.number(items[item->second])));
    }
    std::vector<Diagram::Way> whole;
    whole.reserve(patch.best_rows.size());
    for (const std::uint32_t row : patch.best_rows) whole.push_back({root, nodes[index].at(row)});
    if (!whole.empty()) root = diagram.add(whole);
  }
  diagram.set_root(root);
  return diagram;
}

}  // namespace dominomax
