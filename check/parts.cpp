#include "parts.hpp"

#include <algorithm>

namespace check {
namespace {

/// The other bricks of `all` that meet one.
std::vector<Brick> near(const std::set<Brick>& all, const Brick& brick) {
  std::vector<Brick> found;
  const int reach = brick.is_domino() ? 2 : Brick::kSide;
  for (int row = brick.row - reach; row <= brick.row + reach; ++row) {
    for (auto other = all.lower_bound({row, brick.col - reach, 0});
         other != all.end() && *other < Brick{row, brick.col + reach + 1, 0}; ++other) {
      if (*other != brick && other->meets(brick)) found.push_back(*other);
    }
  }
  return found;
}

}  // namespace

std::vector<Brick> at_origin(std::vector<Brick> bricks) {
  std::ranges::sort(bricks);
  const int top = bricks.front().row;
  const int left = std::ranges::min(bricks, {}, &Brick::col).col;
  for (Brick& brick : bricks) brick = {brick.row - top, brick.col - left, brick.shape, brick.touch};
  return bricks;
}

// Suppose that every maximum packing has the bricks `held`. A rival that meets just one of them
// could take its place, unless the packing has another brick that meets the rival.
std::vector<Brick> reduced(const std::vector<Brick>& bricks, const Json& reductions, Touch touch) {
  std::set<Brick> left(bricks.begin(), bricks.end());
  for (const Json& step : list(reductions, "reductions")) {
    require(list(step, "a reduction").size() >= 2 && step.size() <= 64,
            "a reduction has no rivals, or too many");
    std::vector<Brick> held{brick_of(step[0], touch)};
    const auto met = [&](const Brick& brick) {
      return std::ranges::count_if(held, [&](const Brick& other) { return brick.meets(other); });
    };
    for (std::size_t i = 1; i < step.size(); ++i) {
      const Brick rival = brick_of(step[i], touch);
      require(left.contains(rival) && met(rival) == 1 && std::ranges::count(held, rival) == 0,
              "a reduction names a piece that is no rival");
      std::vector<Brick> others = near(left, rival);
      std::erase_if(others, [&](const Brick& other) { return met(other) > 0; });
      require(others.size() == (i + 1 < step.size() ? 1 : 0), "a reduction does not hold");
      held.insert(held.end(), others.begin(), others.end());
    }
    require(left.erase(held.front()) == 1, "a reduction removes a piece that is not there");
  }
  return {left.begin(), left.end()};
}

std::vector<std::vector<Brick>> parts_of(const std::vector<Brick>& bricks) {
  std::vector<std::vector<Brick>> parts;
  for (std::set<Brick> left(bricks.begin(), bricks.end()); !left.empty();) {
    std::vector<Brick>& part = parts.emplace_back(1, left.extract(left.begin()).value());
    for (std::size_t i = 0; i < part.size(); ++i) {
      for (const Brick& other : near(left, part[i])) part.push_back(left.extract(other).value());
    }
    std::ranges::sort(part);
  }
  return parts;
}

// A transposition and a flip, in turn, run through all eight motions.
bool congruent(std::vector<Brick> a, const std::vector<Brick>& b) {
  for (int motion = 0; motion < 8; ++motion) {
    if (at_origin(a) == at_origin(b)) return true;
    for (Brick& brick : a) brick = motion % 2 == 0 ? brick.transposed() : brick.flipped();
  }
  return false;
}

}  // namespace check
