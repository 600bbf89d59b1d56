#include "figures/rectangles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "common/geometry/transpose.hpp"
#include "figures/columns.hpp"
#include "figures/tiles.hpp"

namespace dominomax {
namespace {

Place sides_of(const Finding& finding) {
  const Board& board = finding.result.value().problem.board;
  return {board.rows(), board.cols()};
}

bool is_rectangle(const Finding& finding) {
  return finding.shape == Shape::kRectangle && finding.result;
}

std::optional<double> optimum_for_cell(const Finding& finding) {
  const auto [rows, cols] = sides_of(finding);
  if (!finding.is_proven() || rows * cols == 0) return std::nullopt;
  return static_cast<double>(finding.lower) / (rows * cols);
}

}  // namespace

std::optional<Rectangles> Rectangles::of(std::span<const Finding> all) {
  Rectangles table;
  std::set<int> rows;
  std::set<int> cols;
  for (const Finding& finding : all) {
    if (!is_rectangle(finding) || finding.model != all.front().model) return std::nullopt;
    table.findings[sides_of(finding)] = &finding;
    rows.insert(sides_of(finding).row);
    cols.insert(sides_of(finding).col);
  }
  table.rows.assign(rows.begin(), rows.end());
  table.cols.assign(cols.begin(), cols.end());
  return all.size() > 1 ? std::optional(table) : std::nullopt;
}

const Finding* Rectangles::at(int row, int col) const {
  const auto found = findings.find({row, col});
  return found == findings.end() ? nullptr : found->second;
}

std::vector<std::vector<std::string>> Rectangles::lines() const {
  std::vector<std::vector<std::string>> all{{""}};
  for (const int col : cols) all.front().push_back(std::to_string(col));
  for (const int row : rows) {
    std::vector<std::string>& line = all.emplace_back(1, std::to_string(row));
    for (const int col : cols)
      line.push_back(at(row, col) == nullptr ? "" : cells_of(*at(row, col))["optimum"]);
  }
  return all;
}

std::vector<Place> Rectangles::in_sequence() const {
  const Place first{rows.front(), cols.front()};
  std::vector<Place> sizes{first};
  while (findings.contains(sizes.back())) {
    const Place last = sizes.back();
    sizes.push_back(!is_grid() ? last + (rows.size() == 1 ? Place{0, 1} : Place{1, 0})
                    : last.col > first.col
                        ? last + Place{1, -1}
                        : Place{first.row, first.col + last.row - first.row + 1});
  }
  return sizes;
}

Picture Rectangles::heat_map() const {
  constexpr double kLabelSize = 0.36;
  constexpr std::size_t kMostLabelled = 1600;
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (const auto& [size, finding] : findings) {
    least = std::min(least, optimum_for_cell(*finding).value_or(least));
    most = std::max(most, optimum_for_cell(*finding).value_or(most));
  }
  const auto share_of = [&](double value) {
    return most > least ? (value - least) / (most - least) : 0.5;
  };
  const auto finding_at = [&](Place place) { return at(rows[place.row], cols[place.col]); };
  Picture cells = tiles(static_cast<int>(rows.size()), static_cast<int>(cols.size()),
                        [&](Place place) -> std::optional<Colour> {
                          if (finding_at(place) == nullptr) return std::nullopt;
                          const std::optional<double> value = optimum_for_cell(*finding_at(place));
                          return value ? shade(share_of(*value)) : colours::kSand;
                        });
  for (std::size_t i = 0; findings.size() <= kMostLabelled && i < cells.boxes.size(); ++i) {
    const Picture::Box& box = cells.boxes[i];
    const Finding& finding = *finding_at({static_cast<int>(box.y), static_cast<int>(box.x)});
    const std::string text =
        finding.status == Status::kImpossible ? "−" : cells_of(finding)["optimum"];
    const double font = std::min(kLabelSize, 0.9 / text_width(text, 1));
    const bool is_dark = share_of(optimum_for_cell(finding).value_or(least)) > 0.55;
    cells.texts.push_back({{box.x + 0.5, box.y + 0.5 + font / 3},
                           text,
                           font,
                           0.5,
                           is_dark ? colours::kWhite : colours::kInk});
  }
  const double font = kLabelSize * std::max(1.0, std::max(cells.width, cells.height) / 20);
  const auto every = static_cast<std::size_t>(std::ceil(2.5 * font));
  const Picture::Spot corner{3 * font, 3 * font};
  Picture picture;
  picture.place(cells, corner);
  for (std::size_t i = 0; i < rows.size(); i += every)
    picture.texts.push_back(
        {{corner.x - font / 2, corner.y + 0.5 + font / 3 + static_cast<double>(i)},
         std::to_string(rows[i]),
         font,
         1});
  for (std::size_t i = 0; i < cols.size(); i += every)
    picture.texts.push_back({{corner.x + 0.5 + static_cast<double>(i), corner.y - font / 2},
                             std::to_string(cols[i]),
                             font,
                             0.5});
  picture.texts.push_back({{0, font}, "rows down, columns across", font, 0, colours::kSlate});
  const Model& model = findings.begin()->second->model;
  picture.add_caption(fmt::format("{}: the {}, shaded by that for each cell", model.title(),
                                  model.seeks_fewest() ? "fewest" : "most"));
  std::vector<Picture::Swatch> legend;
  for (int i = 0; least <= most && i <= (most > least ? 4 : 0); ++i) {
    const double value = std::lerp(least, most, i / 4.0);
    legend.push_back({shade(share_of(value)), fmt::format("{:.3f}", value)});
  }
  const bool are_proven =
      std::ranges::all_of(findings, [](const auto& each) { return each.second->is_proven(); });
  picture.add_caption(are_proven ? "All are proven." : "Those in blue are proven.");
  if (!are_proven) legend.push_back({colours::kSand, "open, or impossible (−)"});
  picture.add_legend(legend);
  return picture;
}

void add_transposes(std::vector<Finding>& findings) {
  const std::optional<Rectangles> table = Rectangles::of(findings);
  if (!table || !can_transpose(findings.front().model)) return;
  std::vector<Finding> others;
  for (const auto& [size, finding] : table->findings) {
    if (table->at(size.col, size.row) != nullptr ||
        !std::ranges::binary_search(table->rows, size.col) ||
        !std::ranges::binary_search(table->cols, size.row))
      continue;
    others.emplace_back(*finding).result = transposed(*finding->result);
  }
  findings.insert(findings.end(), others.begin(), others.end());
  std::ranges::sort(findings, {}, sides_of);
}

}  // namespace dominomax
