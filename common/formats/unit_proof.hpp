#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/proof.hpp"

namespace dominomax {

/// What a unit's proof file says, as yet unverified. docs/certificates.md has the fields.
struct UnitProofRecord {
  struct Prices {
    int from = 0;
    int share = 0;
    std::vector<std::int32_t> values;
  };
  int end = 0;
  std::uint64_t largest = 0;
  std::vector<Prices> prices;
  std::vector<Split> splits;
  std::vector<Pruning> prunings;
};

std::string unit_proof_text(const UnitProofRecord& proof);
/// Throws a std::exception, with the cause.
UnitProofRecord parse_unit_proof(std::string_view text);

}  // namespace dominomax
