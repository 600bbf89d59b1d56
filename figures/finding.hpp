#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/big.hpp"
#include "common/geometry/result.hpp"
#include "figures/sequence.hpp"

namespace dominomax {

enum class Source : std::uint8_t {
  kRun,
  kInstalled,  ///< A result that comes with the program.
  kTable,      ///< One of its b-files.
  kTheorem,
  kFormula,  ///< One that comes with the program.
};

const char* source_name(Source source);

/// What a row of a report, or a mark of a chart, says of one board. A number that is quoted has no
/// packing, so its board may be of any size.
struct Finding {
  Shape shape = Shape::kCustom;
  Model model;
  std::optional<Big> n;
  Big lower;  ///< Both as users see them. One that is not known is zero.
  Big upper;
  Status status = Status::kProven;
  Source source = Source::kRun;
  std::optional<Count> count{};
  std::optional<Result> result{};  ///< Unless it is quoted.
  bool count_is_checked = true;
  const Sequence* sequence = nullptr;  ///< If it is a term of one.

  static Finding of(Result result, Source source = Source::kRun);
  static Finding quoted(Shape shape, const Model& model, const Big& n, const Big& maximum,
                        Source source);

  /// As for a Problem.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::string board_title() const;

  [[nodiscard]] bool has_lower() const { return !result || result->range().lower; }
  [[nodiscard]] bool has_upper() const { return !result || result->range().upper; }
  [[nodiscard]] bool is_proven() const { return status == Status::kProven; }
  /// Its size, if the 2023 paper has bounds for it.
  [[nodiscard]] std::optional<Big> size_in_paper() const {
    return model.is_usual() ? n : std::nullopt;
  }
  [[nodiscard]] bool beats_paper() const;
};

}  // namespace dominomax
