#include "partition/messages.hpp"

#include <algorithm>
#include <utility>

#include "partition/storage/archive.hpp"

namespace dominomax {

auto fields(Place& x) { return std::tie(x.row, x.col); }
auto fields(Symmetry& x) { return std::tie(x.low, x.high, x.transpose, x.flip_rows, x.flip_cols); }

auto fields(Instance::Stencil& x) { return std::tie(x.offsets, x.worth, x.turned); }
auto fields(Instance::Placed& x) { return std::tie(x.origin, x.form); }
auto fields(Instance::Motion& x) { return std::tie(x.first, x.down, x.right, x.forms); }
auto fields(Instance& x) {
  return std::tie(x.width, x.sites, x.pitch, x.kinds, x.forms, x.placements, x.motions, x.demands,
                  x.least_worth, x.scale, x.filling, x.slides);
}
auto fields(Pausing& x) { return std::tie(x.seconds, x.odds, x.file); }
auto fields(Patched& x) { return std::tie(x.count, x.prices, x.patching); }

auto fields(PriceRequest& x) { return std::tie(x.lower, x.care, x.colours); }
auto fields(PriceOutcome& x) { return std::tie(x.values, x.priced, x.colouring); }
auto fields(OrderRequest& x) { return std::tie(x.given, x.target, x.counting, x.finder_seed); }
auto fields(OrderOutcome& x) { return std::tie(x.order, x.values, x.likely_upper, x.packing); }
auto fields(FindRequest& x) {
  return std::tie(x.incumbent, x.upper, x.attempt, x.seed, x.aim, x.so_far);
}
auto fields(FindOutcome& x) { return std::tie(x.packing, x.cut_short); }
auto fields(PeelRequest& x) { return std::tie(x.peeling); }
auto fields(PeelOutcome& x) { return std::tie(x.peeling, x.bound); }
auto fields(RingRequest& x) {
  return std::tie(x.board, x.model, x.factor, x.attempt, x.lower, x.upper);
}
auto fields(RingOutcome& x) { return std::tie(x.proof, x.packing, x.is_last, x.cut_short); }
auto fields(PatchRequest& x) { return std::tie(x.target, x.most_work, x.seed); }
auto fields(PatchOutcome& x) { return std::tie(x.refutation, x.packing); }
auto fields(CountRequest& x) {
  return std::tie(x.maximum, x.motion, x.most_work, x.seed, x.order, x.joining, x.pausing);
}
auto fields(CountOutcome& x) { return std::tie(x.counted, x.paused); }
auto fields(SweepRequest::Ancestor& x) { return std::tie(x.proof_file, x.range); }
auto fields(SweepRequest& x) {
  return std::tie(x.target, x.rules, x.banned, x.counting, x.clues, x.states, x.ancestors,
                  x.keep_proof, x.turn, x.saving);
}

auto fields(PackingFound& x) { return std::tie(x.packing); }
auto fields(ClueFound& x) { return std::tie(x.clue); }
auto fields(FilesDamaged& x) { return std::tie(x.cause); }
auto fields(Recalled& /*x*/) { return std::tie(); }
auto fields(Failed& x) { return std::tie(x.cause); }
auto fields(Costs& x) {
  return std::tie(x.ticks, x.seconds, x.core_seconds, x.state_file_seconds, x.proof_seconds,
                  x.team_seconds, x.states, x.bytes_sent, x.stages, x.trips, x.peak.states,
                  x.peak.fullest, x.peak.ranks, x.profile);
}

auto fields(Assignment& x) {
  return std::tie(x.lease, x.ranks, x.directory, x.pricing, x.request, x.seconds_left,
                  x.board_bytes, x.windows, x.swept, x.stem, x.known);
}
auto fields(Instruction& x) { return std::tie(x.kind, x.lease); }
auto fields(Exit& /*x*/) { return std::tie(); }
auto fields(Hello& x) { return std::tie(x.threads, x.cpus); }
auto fields(Heartbeat& x) { return std::tie(x.position, x.states, x.share); }
auto fields(Report& x) { return std::tie(x.outcome, x.costs, x.files, x.is_checkpoint); }
auto fields(Interrupted& x) { return std::tie(x.urgent); }

void Mailbox::send(std::span<const int> ranks, Message message) {
  const int self = transport_->rank();
  std::string bytes;
  for (const int rank : ranks) {
    if (rank == self) continue;
    if (bytes.empty()) bytes = archive::pack(message);
    transport_->send(rank, bytes);
  }
  if (std::ranges::count(ranks, self) > 0) own_.push_back(std::move(message));
}

std::optional<Mailbox::Received> Mailbox::receive() {
  if (!own_.empty()) {
    Received received{transport_->rank(), std::move(own_.front())};
    own_.pop_front();
    return received;
  }
  const std::optional<Transport::Received> received = transport_->receive();
  if (!received) return std::nullopt;
  return Received{received->from, archive::unpack<Message>(received->bytes)};
}

}  // namespace dominomax
