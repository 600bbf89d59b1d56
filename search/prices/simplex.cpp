#include "search/prices/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace dominomax {
namespace {

constexpr double kNearlyZero = 1e-9;

/// Each row has a basic variable. Its last two entries are its limit, and a slightly raised one
/// that chooses the pivots, so that no two rows tie and the method cannot go round in a circle.
class Tableau {
 public:
  Tableau(const std::vector<double>& gains, const std::vector<Inequality>& rows)
      : width_(gains.size()), free_(width_), basic_(rows.size()) {
    std::iota(free_.begin(), free_.end(), 0);
    std::iota(basic_.begin(), basic_.end(), width_);
    for (const auto& [factors, limit] : rows) {
      const double nudge = 1e-7 * (2 + std::sin(static_cast<double>(rows_.size())));
      rows_.push_back(factors);
      rows_.back().insert(rows_.back().end(), {limit, limit + nudge});
    }
    double most = kNearlyZero;
    for (const double gain : gains) most = std::max(most, std::abs(gain));
    std::vector<double>& losses = rows_.emplace_back(width_ + 2);
    for (std::size_t i = 0; i < width_; ++i) losses[i] = -gains[i] / most;
  }

  /// False at the optimum.
  bool improve() {
    const std::span losses(rows_.back().data(), width_);
    const std::size_t column = std::ranges::min_element(losses) - losses.begin();
    if (column == width_ || losses[column] > -kNearlyZero) return false;
    const auto room = [&](const std::vector<double>& row) {
      return row[column] > 100 * kNearlyZero ? row.back() / row[column] : HUGE_VAL;
    };
    const auto row = std::ranges::min_element(rows_, {}, room);
    if (std::isinf(room(*row))) return false;
    pivot(row - rows_.begin(), column);
    return true;
  }

  [[nodiscard]] std::vector<double> solution() const {
    std::vector<double> x(width_);
    for (std::size_t row = 0; row < basic_.size(); ++row) {
      if (basic_[row] < width_) x[basic_[row]] = rows_[row][width_];
    }
    return x;
  }

 private:
  void pivot(std::size_t row, std::size_t column) {
    std::vector<double>& own = rows_[row];
    const double divisor = std::exchange(own[column], 1);
    for (double& entry : own) entry /= divisor;
    for (std::vector<double>& other : rows_) {
      if (&other == &own || other[column] == 0) continue;
      const double times = std::exchange(other[column], 0);
      for (std::size_t i = 0; i < own.size(); ++i) other[i] -= times * own[i];
    }
    std::swap(basic_[row], free_[column]);
  }

  std::size_t width_;
  std::vector<std::size_t> free_;
  std::vector<std::size_t> basic_;
  std::vector<std::vector<double>> rows_;  ///< The last is the objective's.
};

}  // namespace

std::vector<double> simplex(const std::vector<double>& gains, const std::vector<Inequality>& rows,
                            const Meter& meter) {
  constexpr Ticks kEntriesInTick = 100;
  Tableau tableau(gains, rows);
  for (std::size_t left = 20 * (gains.size() + rows.size());
       left > 0 && !meter.stopped() && tableau.improve(); --left)
    meter.spend(static_cast<Ticks>(gains.size() * rows.size()) / kEntriesInTick + 1);
  return tableau.solution();
}

std::optional<Cost> common_denominator(std::span<const double> numbers, Cost most) {
  for (Cost denominator = 1; denominator <= most; ++denominator) {
    const auto is_whole = [&](double number) {
      const double scaled = number * static_cast<double>(denominator);
      return std::abs(scaled - std::round(scaled)) < 1e-6;
    };
    if (std::ranges::all_of(numbers, is_whole)) return denominator;
  }
  return std::nullopt;
}

}  // namespace dominomax
