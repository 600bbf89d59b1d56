#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/big.hpp"
#include "common/geometry/result.hpp"

namespace dominomax {

/// An entry of the OEIS, as the installed list gives it. Its terms are for comparing: no search
/// sees them.
struct Sequence {
  enum class Measure : std::uint8_t { kOptimum, kCellsLeft, kCount };

  std::string name;
  std::vector<std::string> flags;
  int side_less_n = 0;
  Measure measure = Measure::kOptimum;
  int divisor = 1;
  std::string credit;
  std::string seen;  ///< The date of our copy of the entry.
  std::string note;
  std::optional<int> first_open;  ///< Empty if it has a formula.
  std::map<Big, std::string> terms;

  [[nodiscard]] Big index_of(const Big& side) const { return side - Big{side_less_n}; }
  /// Empty unless it is proven.
  [[nodiscard]] std::string term_of(const Result& result) const;
  /// Empty if the list has none.
  [[nodiscard]] std::string published(const Big& n) const;
  /// "confirms", "extends" or "contradicts"; "follows" past the listed terms of a formula.
  [[nodiscard]] std::string verdict(const Big& n, const std::string& term) const;
  /// Whose it is, how far it goes, and what else is known.
  [[nodiscard]] std::string about() const;
};

}  // namespace dominomax
