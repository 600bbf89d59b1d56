#include "partition/ranks/messages.hpp"

#include "partition/storage/archive.hpp"

namespace dominomax {

auto fields(Place& x) { return std::tie(x.row, x.col); }
auto fields(Symmetry& x) { return std::tie(x.low, x.high, x.transpose, x.flip_rows, x.flip_cols); }
auto fields(PriceTask& x) { return std::tie(x.lower, x.rough); }
auto fields(OrderTask& x) { return std::tie(x.target, x.counting); }
auto fields(FindTask& x) {
  return std::tie(x.incumbent, x.upper, x.attempt, x.seed, x.aim, x.smaller);
}
auto fields(PeelTask& x) { return std::tie(x.peeling); }
auto fields(PatchTask& x) {
  return std::tie(x.target, x.most_work, x.seed, x.counting, x.joining, x.leap_to);
}
auto fields(SymmetryTask& x) {
  return std::tie(x.maximum, x.motion, x.seed, x.order, x.joining, x.rules);
}
auto fields(Ancestor& x) { return std::tie(x.proof_file, x.range); }
auto fields(SweepTask& x) {
  return std::tie(x.target, x.rules, x.banned, x.counting, x.directory, x.parcel, x.ancestors,
                  x.seconds, x.keep_proof);
}
auto fields(Lease& x) { return std::tie(x.id, x.ranks, x.pricing, x.task); }
auto fields(Regroup& x) { return std::tie(x.lease); }
auto fields(Recall& x) { return std::tie(x.lease, x.save); }
auto fields(Exit& /*x*/) { return std::tie(); }
auto fields(Hello& x) { return std::tie(x.threads, x.cpus); }
auto fields(Heartbeat& x) { return std::tie(x.position, x.states, x.share); }
auto fields(Costs& x) {
  return std::tie(x.seconds, x.core_seconds, x.state_file_seconds, x.proof_seconds, x.team_seconds,
                  x.states, x.bytes_sent);
}
auto fields(Peak& x) { return std::tie(x.states, x.fullest, x.ranks); }
auto fields(Report& x) {
  return std::tie(x.outcome, x.error, x.packing, x.count, x.order, x.prices, x.priced, x.peeling,
                  x.bound, x.patching, x.proofs, x.parcels, x.costs, x.peak);
}
auto fields(Interrupted& x) { return std::tie(x.urgent); }

Costs& Costs::operator+=(const Costs& other) {
  seconds += other.seconds;
  core_seconds += other.core_seconds;
  state_file_seconds += other.state_file_seconds;
  proof_seconds += other.proof_seconds;
  team_seconds += other.team_seconds;
  states += other.states;
  bytes_sent += other.bytes_sent;
  return *this;
}

// The members agree on what they found, and on the parcels' ranges. Only one writes proofs.
void Report::join(Report other) {
  if (other.outcome > outcome) {
    outcome = other.outcome;
    error = std::move(other.error);
  }
  std::ranges::move(other.proofs, std::back_inserter(proofs));
  parcels.resize(std::max(parcels.size(), other.parcels.size()));
  for (std::size_t i = 0; i < other.parcels.size(); ++i)
    std::ranges::move(other.parcels[i].files, std::back_inserter(parcels[i].files));
  costs += other.costs;
}

std::string encode(const Message& message) { return archive::pack(message); }

Message decode(std::string_view bytes) { return archive::unpack<Message>(bytes); }

}  // namespace dominomax
