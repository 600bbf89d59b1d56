#pragma once

#include "common/files.hpp"
#include "partition/ledger/sweep_ledger.hpp"
#include "search/sweep/pruning_log.hpp"

namespace dominomax {

/// One unit's part of a certificate: how it pruned, and where it ended.
struct UnitProof {
  PruningLog log;
  int end = 0;
};

ProofFile write_proof(const Path& directory, const std::string& name, const UnitProof& proof);

/// Verifies every price. Throws InputError, naming the file.
UnitProof read_proof(const Path& path, const SweepSetup& setup);

/// False if the file is gone or changed. If it is there but cannot be read, that throws: work
/// must not be given up for a fault that may pass.
bool is_whole(const Path& directory, const ProofFile& proof);

}  // namespace dominomax
