#include <optional>

#include "diamond/paper/paper.hpp"
#include "diamond/specialist.hpp"

namespace dominomax {

std::optional<PaperBounds> paper_bounds(const Problem& problem) {
  const int n = problem.n;
  if (!problem.model.is_usual()) return std::nullopt;
  if (problem.shape == Shape::kDiamond) return PaperBounds{paper::psi(n), paper::psi_bar(n)};
  if (problem.shape == Shape::kSquare) return PaperBounds{paper::xi(n), paper::xi(n)};
  return std::nullopt;
}

Packing paper_packing(const Problem& problem) {
  if (!problem.model.is_usual()) return {};
  if (problem.shape == Shape::kDiamond) return paper::diamond_packing(problem.n);
  return problem.shape == Shape::kSquare ? paper::square_packing(problem.n) : Packing{};
}

}  // namespace dominomax
