#include "figures/pump_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "figures/tiles.hpp"

namespace dominomax::views {
namespace {

void outline_cells(Picture& picture, const Problem& problem,
                   const std::function<bool(Place)>& is_in) {
  constexpr double kWidth = 0.16;
  const CellFrame frame(problem);
  const std::vector<Place> sides = frame.sides();
  for (const Place cell : problem.board.cells()) {
    for (std::size_t side = 0; is_in(cell) && side < sides.size(); ++side) {
      if (!is_in(cell + sides[side]))
        picture.lines.push_back({frame.edge(cell, side), colours::kRust, kWidth});
    }
  }
}

}  // namespace

const formulas::Pump* pump_to_show(const formulas::Evidence& evidence) {
  const formulas::Pump* best = nullptr;
  const auto rank = [&](const formulas::Pump& pump) {
    return std::pair(-pump.track.worth->c[2], size_to_show(evidence.family, pump));
  };
  for (const formulas::Pump& pump : evidence.pumps) {
    if (pump.track.period > 0 && (best == nullptr || rank(pump) < rank(*best))) best = &pump;
  }
  return best;
}

int size_to_show(const formulas::Family& family, const formulas::Pump& pump) {
  const formulas::Frame frame = family.frame(pump.size);
  const int starts = pump.starts[0] + (frame.summands() - 1) * pump.starts[1];
  return family.size_with(starts + (frame.summands() - 1) * frame.step(pump.track.period) - 1,
                          pump.track.from, pump.track.period);
}

Picture pump(const formulas::Family& family, const formulas::Pump& pump, const char* status) {
  const int n = size_to_show(family, pump);
  const Problem problem = family.problem(n);
  const formulas::Frame frame = family.frame(n);
  const Packing packing = pump.at(family, n);
  View view = pieces(problem, packing);
  for (int side = 0; side < (frame.is_strip() ? 1 : frame.summands()); ++side) {
    outline_cells(view.picture, problem, [&](Place at) {
      const int past = frame.depths(at)[side] - pump.starts[side];
      return past >= 0 && past < frame.step(pump.track.period);
    });
  }
  view.legend.push_back({colours::kRust, "band that repeats"});
  return view.finished(problem.title(),
                       fmt::format("a pump of period {}, with {} (formula: {})", pump.track.period,
                                   family.model.counted(static_cast<int>(packing.size())), status));
}

std::pair<Problem, Packing> patch_of(const Model& model, const formulas::Motif& motif) {
  constexpr int kLeastRows = 12;
  Problem problem = Problem::rectangle(std::max(kLeastRows, motif.torus.rows + 6),
                                       std::max(2 * kLeastRows, motif.torus.cols + 6));
  problem.model = model;
  Packing packing;
  problem.board.for_each_place([&](Place at) {
    for (const auto& [row, col, form] : motif.pieces) {
      const Placement copy{at.row, at.col, form};
      if (motif.torus.cell_of(at - Place{row, col}) == 0 && problem.board.contains(copy))
        packing.push_back(copy);
    }
  });
  return {std::move(problem), formulas::in_model(model, std::move(packing))};
}

Picture pattern(const formulas::PlaneBounds& bounds) {
  const formulas::Motif& motif = bounds.motif.value();
  const auto [problem, packing] = patch_of(bounds.model, motif);
  View view = pieces(problem, packing);
  outline_cells(view.picture, problem, [&](Place at) {
    return at.row >= 3 && at.row < 3 + motif.torus.rows && at.col >= 3 &&
           at.col < 3 + motif.torus.cols;
  });
  view.legend.push_back({colours::kRust, "one period"});
  return view.finished(fmt::format("The plane ({})", bounds.model.title()), bounds.in_words());
}

}  // namespace dominomax::views
