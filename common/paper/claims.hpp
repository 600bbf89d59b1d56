#pragma once

#include <optional>

#include "common/paper/paper.hpp"
#include "common/result.hpp"

/// What the paper says of a given board.
namespace dominomax {

struct PaperBounds {
  int lower = 0;
  int upper = 0;  ///< Only a claim, and false for many diamonds.
};

inline std::optional<PaperBounds> paper_bounds(const Problem& problem) {
  const int n = problem.n;
  if (!problem.model.is_usual()) return std::nullopt;
  if (problem.shape == Shape::kDiamond) return PaperBounds{paper::psi(n), paper::psi_bar(n)};
  if (problem.shape == Shape::kSquare) return PaperBounds{paper::xi(n), paper::xi(n)};
  return std::nullopt;
}

/// Empty where the paper has none.
inline Packing paper_packing(const Problem& problem) {
  if (!problem.model.is_usual()) return {};
  if (problem.shape == Shape::kDiamond) return paper::diamond_packing(problem.n);
  return problem.shape == Shape::kSquare ? paper::square_packing(problem.n) : Packing{};
}

inline bool beats_paper(const Result& result) {
  const auto paper = paper_bounds(result.problem);
  return paper && result.lower() > paper->upper;
}

}  // namespace dominomax
