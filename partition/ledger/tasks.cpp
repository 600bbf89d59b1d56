#include "partition/ledger/tasks.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/invariant.hpp"

namespace dominomax {
namespace {

/// Of its members' outcomes, a team has the worst.
int badness(const Outcome& outcome) {
  if (std::holds_alternative<Failed>(outcome)) return 3;
  if (sweep_outcome<FilesDamaged>(outcome) != nullptr) return 2;
  return std::holds_alternative<Recalled>(outcome) ? 1 : 0;
}

template <class List>
void move_onto(List& all, List& more) {
  std::ranges::move(more, std::back_inserter(all));
}

}  // namespace

bool is_too_large(const Outcome& outcome) {
  if (const auto* patched = std::get_if<PatchOutcome>(&outcome))
    return !patched->refutation && !patched->packing;
  const auto* counted = std::get_if<CountOutcome>(&outcome);
  return counted != nullptr && !counted->counted && counted->paused.empty();
}

Costs& Costs::operator+=(const Costs& other) {
  ticks += other.ticks;
  seconds += other.seconds;
  core_seconds += other.core_seconds;
  state_file_seconds += other.state_file_seconds;
  proof_seconds += other.proof_seconds;
  team_seconds += other.team_seconds;
  states += other.states;
  bytes_sent += other.bytes_sent;
  stages += other.stages;
  trips += other.trips;
  profile += other.profile;
  if (other.peak.states > peak.states) peak = other.peak;
  return *this;
}

void Report::join(Report other) {
  costs += other.costs;
  move_onto(files, other.files);
  if (badness(other.outcome) > badness(outcome)) std::swap(outcome, other.outcome);
  auto* ours = sweep_outcome<UnitClosed>(outcome);
  auto* theirs = sweep_outcome<UnitClosed>(other.outcome);
  if (ours == nullptr || theirs == nullptr) return;
  // The members agree on the children's ranges, and each has its own files. Only one has proofs.
  invariant(ours->children.size() == theirs->children.size() && ours->count == theirs->count,
            "the members of a team close a unit alike");
  move_onto(ours->proofs, theirs->proofs);
  for (std::size_t i = 0; i < ours->children.size(); ++i)
    move_onto(ours->children[i].files, theirs->children[i].files);
}

}  // namespace dominomax
