#pragma once

#include <string>

#include "partition/ledger/ledger.hpp"
#include "partition/storage/envelope.hpp"

/// A ledger as the payload of a checkpoint.
namespace dominomax {

std::string ledger_bytes(const Ledger& ledger);

/// Reads every version. Throws a std::exception, with the cause, unless it is a sound ledger.
Ledger ledger_from(const Payload& payload);

}  // namespace dominomax
