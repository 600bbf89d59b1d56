#pragma once

#include <optional>

#include "figures/sequence.hpp"
#include "jobs/command.hpp"

namespace dominomax {

/// The entry that --oeis names, if it is given. Throws InputError if the list lacks it.
std::optional<Sequence> sequence_of(const Arguments& arguments);

/// Whether a run counts: if it is `asked` to, or if the terms of its --oeis are counts.
bool counts(const Arguments& arguments, bool asked);

/// Adds the flags that --oeis stands for, and turns the entry's n into sides.
void spell_out_sequence(Arguments& arguments);

}  // namespace dominomax
