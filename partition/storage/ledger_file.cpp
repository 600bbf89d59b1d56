#include "partition/storage/ledger_file.hpp"

#include <utility>

#include "partition/storage/archive.hpp"

namespace dominomax {
namespace {

// Version 1 has one part, and one file of states for each unit.

struct OldUnit {
  KeyRange range;
  std::string states_file;
  int position = 0;
  std::uint64_t size = 0;
  int parent = 0;
  double weight = 0;
  UnitState state{};
  std::string proof_file;
};

struct OldSweep {
  int target = 0;
  Rules rules;
  std::vector<OldUnit> units;
};

struct OldLedger {
  ProblemRecord problem;
  Order order{};
  std::vector<std::int32_t> prices;
  bool priced = false;
  Packing incumbent;
  std::optional<OldSweep> refutation;
  std::map<int, OldSweep> sweeps;
  Effort effort;
  double sweep_core_seconds = 0;
  std::map<std::string, std::string> settings;
};

auto fields(OldUnit& x) {
  return std::tie(x.range, x.states_file, x.position, x.size, x.parent, x.weight, x.state,
                  x.proof_file);
}
auto fields(OldSweep& x) { return std::tie(x.target, x.rules, x.units); }
auto fields(OldLedger& x) {
  return std::tie(x.problem, x.order, x.prices, x.priced, x.incumbent, x.refutation, x.sweeps,
                  x.effort.attempts, x.effort.find, x.effort.sweep, x.effort.core_seconds,
                  x.sweep_core_seconds, x.effort.states, x.settings);
}

SweepLedger migrated(const OldSweep& sweep) {
  std::vector<UnitEntry> units;
  for (const OldUnit& old : sweep.units) {
    UnitEntry& unit = units.emplace_back(UnitEntry{{old.range, {}, old.position, old.size},
                                                   old.parent,
                                                   old.weight,
                                                   old.state,
                                                   {old.proof_file}});
    if (!old.states_file.empty()) unit.states.files.push_back(old.states_file);
  }
  return {sweep.target, sweep.rules, {}, std::move(units)};
}

void read_version_1(std::string_view bytes, Ledger& ledger) {
  OldLedger old;
  archive::unpack_into(bytes, 1, old);
  auto [record, in_parts, reductions, parts, given, counts, settings, model] = fields(ledger);
  record = std::move(old.problem);
  settings = std::move(old.settings);
  if (record.problem().board.dominoes().empty()) return;
  auto [order, prices, priced, incumbent, peeling, outline, patching, refutation, sweeps, effort,
        ring, colouring] = fields(parts.emplace_back());
  order = old.order;
  prices = std::move(old.prices);
  priced = old.priced ? Priced::kInOrder : Priced::kNot;
  incumbent = std::move(old.incumbent);
  if (old.refutation) refutation = migrated(*old.refutation);
  for (const auto& [target, sweep] : old.sweeps) sweeps[target] = migrated(sweep);
  effort = old.effort;
}

/// Version 2 has at most one count, and no method for it.
void read_version_2(std::string_view bytes, Ledger& ledger) {
  auto [record, in_parts, reductions, parts, given, counts, settings, model] = fields(ledger);
  std::optional<std::vector<PartCount>> count;
  archive::unpack_into(bytes, 2, record, in_parts, reductions, parts, given, count, settings);
  if (count) counts.emplace_back().parts() = std::move(*count);
}

/// Before version 6, effort was in seconds, and a clue said only where its print began.
void raise_to_version_6(PartLedger& part) {
  constexpr Ticks kTicksInSecond = 5e6;
  auto [order, prices, priced, incumbent, peeling, outline, patching, refutation, sweeps, effort,
        ring, colouring] = fields(part);
  for (Ticks* ticks : {&effort.find, &effort.peel, &effort.patch, &effort.sweep})
    effort.all.value += * ticks *= kTicksInSecond;
  const auto next_stop = [](int position) { return (position / kStage + 1) * kStage; };
  const int size = static_cast<int>(prices.size());
  for (auto& [target, sweep] : sweeps) {
    for (int salt = 0; Clue & clue : std::get<Since<4, std::vector<Clue>>&>(fields(sweep)).value) {
      if (clue.first < 0 || clue.first > size)
        throw std::runtime_error("its clues do not fit its sweep");
      clue.spacing = next_stop((size - clue.first) / kWordBits);
      clue.first = next_stop(clue.first) + salt++ * kStage % clue.spacing;
    }
  }
}

}  // namespace

std::string ledger_bytes(const Ledger& ledger) { return archive::pack(ledger); }

Ledger ledger_from(const Payload& payload) {
  Ledger ledger;
  if (payload.version == 1) {
    read_version_1(payload.bytes, ledger);
  } else if (payload.version == 2) {
    read_version_2(payload.bytes, ledger);
  } else {
    archive::unpack_into(payload.bytes, payload.version, ledger);
  }
  if (payload.version < 6) {
    std::ranges::for_each(ledger.parts(), raise_to_version_6);
    for (CountLedger& count : std::get<std::vector<CountLedger>&>(fields(ledger))) {
      for (PartCount& part : count.parts()) raise_to_version_6(part.work);
    }
  }
  ledger.recover();
  return ledger;
}

}  // namespace dominomax
