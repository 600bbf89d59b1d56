#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/problem.hpp"

namespace dominomax {

enum class Status : std::uint8_t {
  kOpen,
  kConditional,  ///< The packing is the largest only if the paper's upper bound holds.
  kProven,
};

constexpr std::string_view status_name(Status status) {
  if (status == Status::kProven) return "proven";
  return status == Status::kConditional ? "conditional" : "open";
}

/// A sweep that found no packing of `target` dominoes. docs/certificates.md defines the fields.
struct Refutation {
  struct Unit {
    std::string file;
    int parent = -1;
    std::string from;  ///< Keys in hexadecimal. Empty is no bound.
    std::string to;
  };
  int target = 0;
  int down = 0;
  int right = 0;
  bool exclusion = false;
  bool closing = false;
  bool mirror = false;
  bool dominance = false;
  std::vector<Unit> units;
};

/// What is known about a board, with the proof.
struct Result {
  Problem problem;
  Packing packing;
  int upper = 0;  ///< Always a proved bound.
  Status status = Status::kOpen;

  std::int64_t scale = 1;
  std::vector<std::vector<std::int32_t>> prices;  ///< By row and column of points.
  std::optional<Refutation> refutation;           ///< Absent where the prices alone suffice.

  std::map<std::string, std::string> settings;
  double core_hours = 0;
  std::int64_t states = 0;

  [[nodiscard]] int lower() const { return static_cast<int>(packing.size()); }
};

}  // namespace dominomax
