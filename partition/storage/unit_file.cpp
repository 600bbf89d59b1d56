#include "partition/storage/unit_file.hpp"

#include <cstdint>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "partition/ledger/records.hpp"
#include "partition/storage/archive.hpp"
#include "partition/storage/envelope.hpp"

namespace dominomax {
namespace {

struct UnitRecord {
  std::string name;  ///< Names are unique, so this shows a file that was put in another's place.
  Layer layer;
};

auto fields(UnitRecord& x) {
  return std::tie(x.name, x.layer.position, x.layer.words, x.layer.data);
}

/// Before version 4, a file had the ancestors of its states and some prices. The search does
/// without.
struct OldLevel {
  std::vector<Word> moves;
  std::vector<std::uint32_t> links;
};
struct OldPrices {
  int from = 0;
  std::vector<std::int32_t> values;
  int share = 0;
  double merit = 0;
};

auto fields(OldLevel& x) { return std::tie(x.moves, x.links); }
auto fields(OldPrices& x) { return std::tie(x.from, x.values, x.share, x.merit); }

/// A state of a search then had a link for a tag, and one more word.
void read_old(const Payload& payload, UnitRecord& record) {
  std::vector<OldLevel> trail;
  std::vector<OldPrices> pool;
  Since<2, int> ways_words;
  archive::unpack_into(payload.bytes, payload.version, record, trail, pool, ways_words);
  Layer& layer = record.layer;
  layer.ways_words = ways_words.value;
  if (layer.words < 1 || layer.words > kMostRegularWords || layer.ways_words < 0) return;
  if (!layer.counting()) {
    const Buffer<Word> old = std::exchange(layer.data, {});
    for (std::size_t i = 0; i + layer.stride() < old.size(); i += layer.stride() + 1)
      append(layer.data, {&old[i], layer.stride()});
  }
  for (std::size_t i = 0; i < layer.size(); ++i) layer.set_tag(i, 0);
}

/// Whether the search can use the states without reading out of bounds.
bool well_formed(const Layer& layer, const SweepSetup& setup) {
  if (layer.words != setup.words() || layer.ways_words < 0 ||
      layer.counting() != setup.counting() || layer.data.size() % layer.stride() != 0 ||
      layer.empty() || layer.position < 0 || layer.position >= setup.grid().size())
    return false;
  for (std::size_t i = 0; i < layer.size(); ++i) {
    if (layer.waste(i) < 0 || layer.waste(i) > kMaxSlack) return false;
  }
  return true;
}

}  // namespace

void write_unit(const Path& path, Layer states) {
  const std::size_t bytes = (states.data.size() + kWordBits) * sizeof(Word);
  const int ways_words = states.ways_words;
  const std::string payload =
      archive::pack(std::pair(UnitRecord{path.filename(), std::move(states)}, ways_words), bytes);
  write_file(path, {envelope_for(kUnitMagic, payload), payload});
}

Layer read_unit(const Path& path, const SweepSetup& setup) {
  UnitRecord record;
  if (const Payload payload = open_envelope(path, kUnitMagic); payload.version < 4) {
    read_old(payload, record);
  } else {
    archive::unpack_into(payload.bytes, payload.version, record, record.layer.ways_words);
  }
  if (record.name != path.filename() || !well_formed(record.layer, setup))
    throw std::runtime_error("it holds the states of another unit");
  return std::move(record.layer);
}

}  // namespace dominomax
