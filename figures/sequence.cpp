#include "figures/sequence.hpp"

#include <fmt/format.h>

namespace dominomax {

std::string Sequence::term_of(const Result& result) const {
  if (measure == Measure::kCount) return result.count ? result.count->packings : "";
  if (result.status != Status::kProven) return "";
  const int optimum = result.range().lower.value_or(0);
  return std::to_string(measure == Measure::kCellsLeft ? result.problem.board.cell_count() - optimum
                                                       : optimum / divisor);
}

std::string Sequence::published(const Big& n) const {
  const auto found = terms.find(n);
  return found == terms.end() ? "" : found->second;
}

std::string Sequence::verdict(const Big& n, const std::string& term) const {
  if (term.empty() || n < terms.begin()->first) return "";
  if (!terms.contains(n)) return first_open ? "extends" : "follows";
  return terms.at(n) == term ? "confirms" : "contradicts";
}

std::string Sequence::about() const {
  return fmt::format(
      "{} is by {}. As of {}, it {}.{}{}", name, credit, seen,
      first_open ? fmt::format("is published to n = {}", *first_open - 1) : "has a formula",
      note.empty() ? "" : " ", note);
}

}  // namespace dominomax
