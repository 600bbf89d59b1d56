#include "tools/cylinder.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>
#include <utility>

namespace dominomax {
namespace {

/// The most columns that a brick has, when they slant.
constexpr int kBrickCols = 4;

/// A depth-first search by columns, which remembers the frontiers that have failed.
class Cylinder {
 public:
  Cylinder(std::vector<std::uint16_t> free, int girth, int slant, Random& random)
      : free_(std::move(free)),
        cols_(static_cast<int>(free_.size())),
        girth_(girth),
        slant_(slant),
        random_(&random) {
    free_.resize(cols_ + kBrickCols);
  }

  [[nodiscard]] const Packing& packing() const { return packing_; }

  bool fill(int col, int most_bare) {
    while (col < cols_ && free_[col] == 0) ++col;
    if (col == cols_) return true;
    std::uint64_t key = col;
    for (int i = 0; i < kBrickCols; ++i) key = key << girth_ | free_[col + i];
    int& failed_with = failures_.try_emplace(key, -1).first->second;
    if (most_bare <= failed_with) return false;

    const Place point{std::countr_zero(free_[col]), col};
    constexpr int kBare = 12;  // The other choices are the bricks that cover a point.
    const int first = random_->below(kBare + 1);
    for (int i = 0; i <= kBare; ++i) {
      const int choice = (first + i) % (kBare + 1);
      if (choice == kBare ? leave_bare(point, most_bare) : lay(choice, point, most_bare))
        return true;
    }
    failed_with = most_bare;
    return false;
  }

 private:
  void flip(Place point) { free_[point.col] ^= 1U << point.row; }

  bool leave_bare(Place point, int most_bare) {
    flip(point);
    const bool done = most_bare > 0 && fill(point.col, most_bare - 1);
    flip(point);
    return done;
  }

  bool lay(int choice, Place point, int most_bare) {
    const Form form = kDominoForms[choice / 6];
    std::array<Place, kBrickPoints> points;
    std::size_t count = 0;
    form.for_each_site([&](Place site) { points.at(count++) = site; });
    const Place own = points[choice % 6];
    for (auto& [row, col] : points) {
      col += point.col - own.col - slant_ * (row - own.row);
      row = (row + point.row - own.row + girth_) % girth_;
      if (col < 0 || (free_[col] >> row & 1U) == 0) return false;
    }
    for (const Place each : points) flip(each);
    const bool done = fill(point.col, most_bare);
    for (const Place each : points) flip(each);
    if (done) packing_.push_back({points[0].row, points[0].col, form});
    return done;
  }

  std::vector<std::uint16_t> free_;
  int cols_;
  int girth_;
  int slant_;
  Random* random_;
  Packing packing_;
  std::unordered_map<std::uint64_t, int> failures_;
};

}  // namespace

std::optional<Packing> pack_cylinder(const std::vector<std::uint16_t>& free, int girth, int slant,
                                     int most_bare, Random& random) {
  Cylinder cylinder(free, girth, slant, random);
  return cylinder.fill(0, most_bare) ? std::optional(cylinder.packing()) : std::nullopt;
}

}  // namespace dominomax
