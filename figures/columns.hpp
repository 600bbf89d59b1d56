#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "figures/finding.hpp"

namespace dominomax {

struct Column {
  enum class Kind : std::uint8_t {
    kWords,
    kNumber,
    kOfPacking,  ///< A number that another maximum packing would change.
  };
  std::string_view name;  ///< As in the CSV, and in --columns.
  std::string_view heading;
  Kind kind = Kind::kNumber;
  std::string_view latex = heading;
};

/// All that a report can have.
std::span<const Column> all_columns();
/// From a list with commas. Throws InputError at a name that is none of them.
std::vector<Column> columns_named(const std::string& names);

/// A finding's cells as plain text, by the columns' names. One that does not apply is absent.
/// Only "board", "piece" and "rule" can be the user's text.
std::map<std::string_view, std::string> cells_of(const Finding& finding);

}  // namespace dominomax
