#pragma once

#include <map>
#include <string>
#include <string_view>
#include <tuple>

#include "partition/storage/part_ledger.hpp"

namespace dominomax {

/// A checkpoint of version 1: its board, which is one part, and its settings. All is unchecked.
std::tuple<ProblemRecord, PartLedger, std::map<std::string, std::string>> read_version_1(
    std::string_view bytes);

}  // namespace dominomax
