#include "partition/needs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/error.hpp"
#include "common/geometry/compile.hpp"
#include "common/geometry/rule_sites.hpp"
#include "common/tuning.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {

namespace {

/// How often placements take sites, at most. Each time takes a few entries of maps as it is
/// compiled.
std::size_t takings_in(const Problem& problem, const RuleSize& size) {
  return problem.board.cell_count() *
         (problem.model.forms().size() * size.sites_in_placement + size.kinds);
}

void require_rule_narrow_enough(const Problem& problem) {
  require_rule_small_enough(problem);
  const Rule& rule = problem.model.rule.value();
  const RuleSize size(rule);
  const int across = std::min(problem.board.rows(), problem.board.cols()) + size.reach;
  if (size.kinds * across * (size.reach + 1) * (rule.wrap == Wrap::kNone ? 1 : 2) <= kMaxOtherSpan)
    return;
  if (const Grid grid(compile(problem).instance); !can_be_swept(grid))
    throw InputError(
        fmt::format("{} is too wide to search: a frontier would have {} sites, and the limit is {}",
                    problem.title(), grid.span(), kMaxOtherSpan));
}

}  // namespace

Needs::Needs(const Problem& problem, bool counting) {
  if (problem.model.rule) {
    const std::size_t takings = takings_in(problem, RuleSize(*problem.model.rule));
    ledger = (counting ? 80 : 20) * takings;
    task = 60 * takings + 400 * problem.model.forms().size() * problem.board.cell_count();
    patchwork = problem.shape == Shape::kCustom ? 200 * takings : 0;
    return;
  }
  constexpr int kNarrow = 30;
  const Form form = problem.model.form;
  const std::size_t forms = problem.model.forms().size();
  const std::size_t cells = problem.board.cell_count();
  const std::size_t sites = cells * form.site_scale();
  const std::size_t placements = cells * forms;
  ledger = 70 * placements + 20 * sites;
  task = 90 * placements + 170 * sites + 170 * cells;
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

void require_rule_small_enough(const Problem& problem) {
  constexpr std::size_t kMostTakings = 10'000'000;
  const std::size_t takings = takings_in(problem, RuleSize(problem.model.rule.value()));
  if (takings <= kMostTakings) return;
  throw InputError(
      fmt::format("{} is too large: its placements take about {} sites in all, and the limit is {}",
                  problem.title(), takings, kMostTakings));
}

void require_narrow_enough(const Problem& problem) {
  if (problem.model.rule) return require_rule_narrow_enough(problem);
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
