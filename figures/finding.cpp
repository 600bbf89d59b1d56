#include "figures/finding.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "diamond/paper/any_size.hpp"

namespace dominomax {

const char* source_name(Source source) {
  constexpr std::array kNames{"run", "installed result", "installed table", "theorem",
                              "installed formula"};
  return kNames.at(static_cast<std::size_t>(source));
}

Finding Finding::of(Result result, Source source) {
  const Problem& problem = result.problem;
  Finding finding{problem.shape,
                  problem.model,
                  {},
                  result.range().lower.value_or(0),
                  result.range().upper.value_or(0),
                  result.status,
                  source,
                  result.count};
  if (problem.has_size()) finding.n = problem.n;
  finding.result = std::move(result);
  return finding;
}

Finding Finding::quoted(Shape shape, const Model& model, const Big& n, const Big& maximum,
                        Source source) {
  return {shape, model, n, maximum, maximum, Status::kProven, source};
}

std::string Finding::name() const {
  if (result) return result->problem.name;
  return fmt::format("{}-{}", shape_name(shape), n.value_or(Big()).str());
}

std::string Finding::board_title() const {
  return n ? fmt::format("{}_{}", shape_letter(shape), n->str()) : name();
}

bool Finding::beats_paper() const {
  const std::optional<Big> size = size_in_paper();
  return size && lower > paper_upper(shape, *size);
}

}  // namespace dominomax
