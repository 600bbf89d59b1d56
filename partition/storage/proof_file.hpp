#pragma once

#include "common/files.hpp"
#include "search/sweep/repricer.hpp"

namespace dominomax {

/// One unit's part of a certificate: how it pruned, and where it ended.
struct UnitProof {
  PruningLog log;
  int end = 0;
};

void write_proof(const Path& path, const UnitProof& proof);

/// Verifies every price. Throws InputError, naming the file.
UnitProof read_proof(const Path& path, const Course& course);

}  // namespace dominomax
