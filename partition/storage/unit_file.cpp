#include "partition/storage/unit_file.hpp"

#include <utility>

#include "partition/ledger/records.hpp"
#include "partition/storage/archive.hpp"
#include "partition/storage/envelope.hpp"

namespace dominomax {

auto fields(Layer& x) { return std::tie(x.position, x.words, x.data); }
auto fields(Trail::Level& x) { return std::tie(x.moves, x.links); }

namespace {

struct PoolRecord {
  int from = 0;
  std::vector<std::int32_t> values;
  int share = 0;
  double merit = 0;
};

struct UnitRecord {
  std::string name;  ///< Names are unique, so this shows a file that was put in another's place.
  Layer layer;
  std::vector<Trail::Level> trail;
  std::vector<PoolRecord> pool;
  Since<2, int> ways_words{};
  Since<3, std::optional<int>> printed_from{};
};

auto fields(PoolRecord& x) { return std::tie(x.from, x.values, x.share, x.merit); }
auto fields(UnitRecord& x) {
  return std::tie(x.name, x.layer, x.trail, x.pool, x.ways_words, x.printed_from);
}

/// Whether the search can use the states without reading out of bounds.
bool well_formed(const UnitRecord& record, const Course& course) {
  const Layer& layer = record.layer;
  const std::optional<int> printed_from = record.printed_from.value;
  if (printed_from && (*printed_from < 0 || *printed_from > layer.position)) return false;
  if (layer.words != course.words() || layer.ways_words < 0 ||
      layer.counting() != course.counting() || layer.data.size() % layer.stride() != 0 ||
      layer.empty() || layer.position < 0 || layer.position >= course.grid().size() ||
      std::ssize(record.trail) !=
          (layer.counting() || printed_from ? 0 : layer.position / Trail::stretch(course.grid()))) {
    return false;
  }
  std::size_t before = SIZE_MAX;
  for (const Trail::Level& level : record.trail) {
    const auto dangles = [&](std::uint32_t link) { return link >= before; };
    if (level.moves.size() != level.links.size() || std::ranges::any_of(level.links, dangles))
      return false;
    before = level.links.size();
  }
  for (std::size_t i = 0; i < layer.size(); ++i) {
    if (layer.link(i) >= before || layer.waste(i) < 0 || layer.waste(i) > kMaxSlack) return false;
  }
  return std::ranges::all_of(record.pool,
                             [&](const PoolRecord& entry) { return entry.from <= layer.position; });
}

}  // namespace

void write_unit(const Path& path, Unit unit) {
  Layer& layer = unit.pile.layer();
  std::size_t bytes = layer.data.size() * sizeof(Word) + unit.trail.bytes() + (1U << 16U);
  const int ways_words = layer.ways_words;
  UnitRecord record{path.filename(), std::move(layer),   std::move(unit.trail.levels), {},
                    {ways_words},    {unit.printed_from}};
  for (const PoolEntry& entry : unit.pool) {
    const Prices& prices = entry.repricing.prices;
    record.pool.push_back({prices.from(), prices.values(), entry.repricing.share, entry.merit});
    bytes += prices.values().size() * sizeof(std::int32_t);
  }
  const std::string payload = archive::pack(record, bytes);
  write_file(path, {envelope_for(kUnitMagic, payload), payload});
}

Unit read_unit(const Path& path, const Course& course) {
  auto record = [&] {
    const Payload payload = open_envelope(path, kUnitMagic);
    return archive::unpack<UnitRecord>(payload.bytes, payload.version);
  }();
  record.layer.ways_words = record.ways_words.value;
  if (record.name != path.filename() || !well_formed(record, course)) {
    throw std::runtime_error("it holds the states of another unit");
  }
  Unit unit{
      Pile(std::move(record.layer)), {std::move(record.trail)}, {}, record.printed_from.value};
  for (PoolRecord& entry : record.pool) {
    unit.pool.push_back(
        {Repricing::verified(course, entry.from, std::move(entry.values), entry.share),
         entry.merit});
  }
  return unit;
}

}  // namespace dominomax
