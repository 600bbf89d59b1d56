#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/geometry/certificate.hpp"
#include "common/geometry/problem.hpp"

namespace dominomax {

enum class Status : std::uint8_t {
  kOpen,
  kConditional,  ///< The packing is the largest only if the 2023 paper's upper bound holds.
  kProven,
  kImpossible,  ///< It is proven that no packing keeps the rule.
  kUnchecked,   ///< Of a saved result that the checker has not passed. No file has this.
};

constexpr bool is_settled(Status status) {
  return status == Status::kProven || status == Status::kImpossible;
}

/// From the worth of the best packing, and a bound on it. Either may be kNoWorth.
constexpr Status status_between(int found, int bound) {
  if (found < bound) return Status::kOpen;
  return found == kNoWorth ? Status::kImpossible : Status::kProven;
}

constexpr std::string_view status_name(Status status) {
  if (status == Status::kImpossible) return "impossible";
  if (status == Status::kProven) return "proven";
  if (status == Status::kUnchecked) return "unchecked";
  return status == Status::kConditional ? "conditional" : "open";
}

/// How many maximum packings a board has, in decimal.
struct Count {
  /// One of the ways in which that was found. All agree.
  struct Run {
    std::string order;
    std::vector<std::string> without;
    double core_hours = 0;
    std::int64_t states = 0;
  };

  std::string packings;
  std::string up_to_symmetry;
  std::vector<Run> runs{};
  std::optional<std::vector<CountProof>>
      proof{};  ///< Counts that earlier versions began have none.

  [[nodiscard]] bool agrees_with(const Count& other) const {
    return packings == other.packings && up_to_symmetry == other.up_to_symmetry;
  }
};

/// The bounds that the 2023 paper gives for a board.
struct PaperBounds {
  int lower = 0;
  int upper = 0;  ///< Only a claim, and false for many diamonds.
};

/// What is known about a board, with the proof.
struct Result {
  Problem problem;
  Packing packing;
  int upper = 0;  ///< Always a proved bound on the worth. It is kNoWorth if there is no packing.
  Status status = Status::kOpen;

  Certificate certificate;
  std::optional<Count> count;  ///< Only if it was asked for, and is complete.

  std::map<std::string, std::string> settings;
  double core_hours = 0;           ///< Of all runs, with their counting.
  double counting_core_hours = 0;  ///< The part of those that was spent on counts.
  std::int64_t states = 0;
  std::int64_t ticks = 0;
  std::optional<PaperBounds> paper{};  ///< Set by a run, for the record.
  bool has_packing = true;             ///< Under a rule, even the empty one may be illegal.

  [[nodiscard]] int lower() const {
    return has_packing ? problem.model.worth_of(packing) : kNoWorth;
  }
  [[nodiscard]] Range range() const { return problem.model.range(lower(), upper); }
  [[nodiscard]] bool beats_paper() const { return paper && lower() > paper->upper; }
};

}  // namespace dominomax
