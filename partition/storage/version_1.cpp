#include "partition/storage/version_1.hpp"

#include <utility>

#include "partition/storage/archive.hpp"

namespace dominomax {
namespace {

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
                  x.effort.attempts, x.effort.find_seconds, x.effort.sweep_seconds,
                  x.effort.core_seconds, x.sweep_core_seconds, x.effort.states, x.settings);
}

SweepLedger migrated(const OldSweep& sweep) {
  std::vector<UnitEntry> units;
  for (const OldUnit& old : sweep.units) {
    UnitEntry& unit = units.emplace_back(UnitEntry{{old.range, {}, old.position, old.size},
                                                   old.parent,
                                                   old.weight,
                                                   old.state,
                                                   {old.proof_file}});
    if (!old.states_file.empty()) unit.parcel.files.push_back(old.states_file);
  }
  return {sweep.target, sweep.rules, {}, std::move(units)};
}

}  // namespace

std::tuple<ProblemRecord, PartLedger, std::map<std::string, std::string>> read_version_1(
    std::string_view bytes) {
  auto old = archive::unpack<OldLedger>(bytes);
  PartLedger part;
  auto [order, prices, priced, incumbent, peeling, outline, patching, refutation, sweeps, effort] =
      fields(part);
  order = old.order;
  prices = std::move(old.prices);
  priced = old.priced ? Priced::kInOrder : Priced::kNot;
  incumbent = std::move(old.incumbent);
  if (old.refutation) refutation = migrated(*old.refutation);
  for (const auto& [target, sweep] : old.sweeps) sweeps[target] = migrated(sweep);
  effort = old.effort;
  return {std::move(old.problem), std::move(part), std::move(old.settings)};
}

}  // namespace dominomax
