#include "common/geometry/symmetry.hpp"

namespace dominomax {

namespace {

/// Some placements, in a table by their places and forms.
class PlacementTable {
 public:
  explicit PlacementTable(std::span<const Placement> placements)
      : placements_(placements),
        forms_(forms_of(placements)),
        end_(placements.empty() ? Place{} : box_of(placements)[1]),
        present_(forms_.size() * end_.row * end_.col) {
    for (const Placement& each : placements)
      present_[slot(each.row, each.col, index_of(each.form))] = 1;
  }

  [[nodiscard]] bool is_kept_by(const Symmetry& motion) const {
    // A form's image lies alike about the image of its first corner, wherever that is.
    std::vector<Placement> images;
    images.reserve(forms_.size());
    for (const Form form : forms_) images.push_back(motion(Placement{0, 0, form}));
    const Place zero = motion(Place{});
    return std::ranges::all_of(placements_, [&](const Placement& each) {
      const Place at = motion(Place{each.row, each.col});
      const auto [row, col, form] =
          images[index_of(each.form)].moved(at.row - zero.row, at.col - zero.col);
      return row >= 0 && row < end_.row && col >= 0 && col < end_.col &&
             index_of(form) < forms_.size() && present_[slot(row, col, index_of(form))] != 0;
    });
  }

 private:
  [[nodiscard]] std::size_t index_of(Form form) const {
    return std::ranges::find(forms_, form) - forms_.begin();
  }
  [[nodiscard]] std::size_t slot(int row, int col, std::size_t form) const {
    return (row * end_.col + col) * forms_.size() + form;
  }

  std::span<const Placement> placements_;
  std::vector<Form> forms_;
  Place end_;
  std::vector<std::uint8_t> present_;
};

}  // namespace

std::array<Place, 2> box_of(std::span<const Placement> placements) {
  Place low = {placements.front().row, placements.front().col};
  Place high = low;
  for (const Placement& d : placements) {
    low = {std::min(low.row, d.row), std::min(low.col, d.col)};
    high = {std::max(high.row, d.row + d.height()), std::max(high.col, d.col + d.width())};
  }
  return {low, high};
}

std::vector<Symmetry> symmetries_of(const Problem& problem) {
  const Board& board = problem.board;
  const std::vector<Place> cells = board.cells();
  if (cells.empty()) return {Symmetry{}};
  const auto [left, right] = std::ranges::minmax(cells, {}, &Place::col);
  const Place low{cells.front().row, left.col};
  const Place high{cells.back().row, right.col};

  const bool square = high.row - low.row == high.col - low.col;
  std::vector<Symmetry> found;
  for (int code = 0; code < (square ? 8 : 4); ++code) {
    const Symmetry motion = Symmetry::coded(code, low, high);
    if (std::ranges::all_of(cells, [&](Place cell) { return board.contains(motion(cell)); }))
      found.push_back(Symmetry::coded(code, low, {high.row + 1, high.col + 1}));
  }
  if (problem.model.turns == Turns::kAll) return found;
  const Packing placements = problem.placements();
  const PlacementTable table(placements);
  std::erase_if(found, [&](const Symmetry& motion) { return !table.is_kept_by(motion); });
  return found;
}

std::vector<Symmetry> symmetries_of(std::span<const Placement> placements) {
  if (placements.empty()) return {Symmetry{}};
  const PlacementTable table(placements);
  const auto [low, high] = box_of(placements);
  const bool square = high.row - low.row == high.col - low.col;
  std::vector<Symmetry> found;
  for (int code = 0; code < (square ? 8 : 4); ++code) {
    const Symmetry motion = Symmetry::coded(code, low, high);
    if (table.is_kept_by(motion)) found.push_back(motion);
  }
  return found;
}

Packing images_of(const Packing& placements, std::span<const Symmetry> motions) {
  Packing all;
  for (const Symmetry& motion : motions)
    std::ranges::transform(placements, std::back_inserter(all), motion);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

}  // namespace dominomax
