#include "partition/ranks/messages.hpp"

#include "partition/storage/archive.hpp"

namespace dominomax {

auto fields(PriceTask& x) { return std::tie(x.lower); }
auto fields(FindTask& x) { return std::tie(x.incumbent, x.upper, x.attempt, x.seed, x.smaller); }
auto fields(Ancestor& x) { return std::tie(x.proof_file, x.range); }
auto fields(SweepTask& x) {
  return std::tie(x.target, x.rules, x.directory, x.states_file, x.ancestors, x.seconds,
                  x.keep_proof, x.whole);
}
auto fields(Lease& x) { return std::tie(x.id, x.pricing, x.task); }
auto fields(Split& x) { return std::tie(x.lease, x.parts); }
auto fields(Recall& x) { return std::tie(x.lease, x.save); }
auto fields(Exit& /*x*/) { return std::tie(); }
auto fields(Hello& x) { return std::tie(x.threads, x.cpus); }
auto fields(Heartbeat& x) { return std::tie(x.position, x.states); }
auto fields(Report& x) {
  return std::tie(x.outcome, x.error, x.packing, x.prices, x.proof_files, x.parts, x.seconds,
                  x.state_file_seconds, x.proof_seconds, x.states);
}
auto fields(Interrupted& /*x*/) { return std::tie(); }

std::string encode(const Message& message) { return archive::pack(message); }

Message decode(std::string_view bytes) { return archive::unpack<Message>(bytes); }

}  // namespace dominomax
