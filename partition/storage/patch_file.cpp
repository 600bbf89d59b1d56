#include "partition/storage/patch_file.hpp"

#include <stdexcept>

#include "partition/ledger/records.hpp"
#include "partition/storage/archive.hpp"
#include "partition/storage/envelope.hpp"

namespace dominomax {

auto fields(Network::Item& x) { return std::tie(x.sites, x.excess); }
auto fields(Network& x) { return std::tie(x.prices, x.items, x.turns); }
auto fields(Table& x) { return std::tie(x.crossing, x.keys, x.wastes, x.counts); }
auto fields(Joined& x) { return std::tie(x.table, x.shards); }
auto fields(PausedPatchwork& x) {
  return std::tie(x.network, x.slack, x.seed, x.joining, x.joins, x.tables, x.in_hand, x.work,
                  x.largest);
}

void write_patchwork(const Path& path, const PausedPatchwork& paused) {
  const std::string payload = archive::pack(paused);
  write_file(path, {envelope_for(kPatchMagic, payload), payload});
}

std::optional<PausedPatchwork> read_patchwork(const Path& path) try {
  return archive::unpack<PausedPatchwork>(open_envelope(path, kPatchMagic).bytes);
} catch (const std::runtime_error&) {
  return std::nullopt;
}

}  // namespace dominomax
