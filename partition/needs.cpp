#include "partition/needs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/error.hpp"
#include "common/tuning.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

Needs::Needs(const Problem& problem, bool counting) {
  constexpr int kNarrow = 30;
  const Form form = problem.model.form;
  const std::size_t forms = problem.model.forms().size();
  const std::size_t cells = problem.board.cell_count();
  const std::size_t sites = cells * form.site_scale();
  const std::size_t placements = cells * forms;
  ledger = 40 * placements + 20 * sites;
  task = 70 * placements + 170 * sites + 170 * cells;
  // A wide board with no holes is swept, unless its symmetric packings are to be counted.
  if (counting || problem.shape == Shape::kCustom ||
      std::min(problem.board.rows(), problem.board.cols()) < kNarrow) {
    const std::size_t rivals = forms * form.site_count() * form.site_count() / form.site_scale();
    patchwork = 900 * sites + (100 + sizeof(int) * rivals) * placements;
  }
}

std::size_t Needs::least() const {
  return tuning.program_bytes + (ledger + task + patchwork) / 3 * 4;
}

void require_narrow_enough(const Problem& problem) {
  // No frontier in the order of rows or of columns is wider than this many lines of sites.
  const Form form = problem.model.form;
  const int lines = std::max(form.height(), form.width());
  const int widest = (kMaxSpan / lines - 2) / form.site_scale();
  if (std::min(problem.board.rows(), problem.board.cols()) <= widest) return;
  throw InputError(
      fmt::format("{} is too wide to search: with this piece and rule, one side must be at most {}",
                  problem.title(), widest));
}

void require_memory_for(const Problem& problem, bool counting, std::size_t memory) {
  const std::size_t least = Needs(problem, counting).least();
  if (least <= memory) return;
  throw InputError(
      fmt::format("{0} needs {1}M for each rank, and may use {2}M. Give --memory {1}M or more",
                  problem.title(), (least >> 20U) + 1, memory >> 20U));
}

}  // namespace dominomax
