#include "common/geometry/placement.hpp"

#include <algorithm>
#include <utility>

namespace dominomax {

std::optional<Placement> Placement::of(const std::vector<Place>& cells, Touch touch,
                                       std::uint8_t number) {
  if (cells.empty()) return std::nullopt;
  const auto [top, bottom] = std::ranges::minmax(cells, {}, &Place::row);
  const auto [left, right] = std::ranges::minmax(cells, {}, &Place::col);
  if (std::max(bottom.row - top.row, right.col - left.col) >= Form::kMostSide) return std::nullopt;
  std::uint64_t bits = 0;
  for (const Place cell : cells) bits |= Form::bit(cell.row - top.row, cell.col - left.col);
  const Form form(bits, touch, number);
  if (!form.is_valid() || form.cell_count() != std::ssize(cells)) return std::nullopt;
  return Placement{top.row, left.col, form};
}

bool Form::is_valid() const {
  constexpr std::uint64_t kFirstRow = 0xFF;
  constexpr std::uint64_t kFirstColumn = 0x0101010101010101;
  return touch() <= Touch::kFreely && (cells() & kFirstRow) != 0 && (cells() & kFirstColumn) != 0 &&
         cell_count() <= kMostCells;
}

bool Form::is_simple() const {
  constexpr int kMostSimpleSide = 6;
  constexpr int kMostSimpleCells = 12;
  if (std::max(height(), width()) > kMostSimpleSide || cell_count() > kMostSimpleCells)
    return false;
  const std::uint64_t all = cells();
  std::uint64_t reached = all & -all;
  for (int step = 0; step < kMostCells; ++step)
    reached |= (reached << 1U | reached >> 1U | reached << kPitch | reached >> kPitch) & all;
  return reached == all;
}

Form Form::moved(bool transpose, bool flip_rows, bool flip_cols) const {
  if (is_brick()) return (*this == kFlat) != transpose ? kFlat : kUpright;
  const int last_row = (transpose ? width() : height()) - 1;
  const int last_col = (transpose ? height() : width()) - 1;
  std::uint64_t image = 0;
  for_each_cell([&](Place at) {
    if (transpose) std::swap(at.row, at.col);
    image |= bit(flip_rows ? last_row - at.row : at.row, flip_cols ? last_col - at.col : at.col);
  });
  return {image, touch()};
}

int Form::site_count() const {
  int count = 0;
  for_each_site([&](Place /*site*/) { ++count; });
  return count;
}

std::vector<Place> Placement::cells() const {
  std::vector<Place> all;
  for_each_cell([&](Place cell) { all.push_back(cell); });
  return all;
}

std::vector<Place> Placement::sites() const {
  std::vector<Place> all;
  for_each_site([&](Place site) { all.push_back(site); });
  return all;
}

std::vector<Form> forms_of(std::span<const Placement> placements) {
  if (placements.empty() || placements.front().form.is_brick())
    return {Form::kFlat, Form::kUpright};
  std::vector<Form> forms;
  for (const Placement& placement : placements) {
    if (std::ranges::count(forms, placement.form) == 0) forms.push_back(placement.form);
  }
  std::ranges::sort(forms);
  return forms;
}

bool clash(const Placement& a, const Placement& b) {
  const bool boxes_touch = a.row <= b.row + b.height() && b.row <= a.row + a.height() &&
                           a.col <= b.col + b.width() && b.col <= a.col + a.width();
  if (!boxes_touch || a.form.is_brick()) return boxes_touch;
  bool found = false;
  b.for_each_cell([&](Place cell) {
    const auto has = [&](int down, int right) {
      return a.form.has(cell.row - a.row + down, cell.col - a.col + right);
    };
    const auto beside = [&] { return has(-1, 0) || has(1, 0) || has(0, -1) || has(0, 1); };
    const auto at_corner = [&] { return has(-1, -1) || has(-1, 1) || has(1, -1) || has(1, 1); };
    const Touch rule = a.form.touch();
    found = found || has(0, 0) || (rule != Touch::kFreely && beside()) ||
            (rule == Touch::kNever && at_corner());
  });
  return found;
}

}  // namespace dominomax
