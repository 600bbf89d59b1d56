#include "partition/storage/proof_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "common/formats/unit_proof.hpp"
#include "partition/storage/envelope.hpp"

namespace dominomax {
namespace {

/// A log is cut into files far below this.
constexpr std::size_t kMostProofBytes = std::size_t{1} << 28U;

Repricing verified(const SweepSetup& setup, int from, std::vector<std::int32_t> values, int share) {
  Prices prices = Prices::verified(setup.grid(), from, std::move(values));
  if (share < 0 || share > kWholeShare || !prices.meets(setup.grid(), setup.late_floors(share)))
    throw std::runtime_error("the prices do not keep their share of the late waste");
  return {std::move(prices), share};
}

}  // namespace

ProofFile write_proof(const Path& directory, const std::string& name, const UnitProof& proof) {
  UnitProofRecord record{proof.end, proof.log.largest, {}, proof.log.splits, proof.log.prunings};
  for (const auto& [prices, share] : proof.log.prices)
    record.prices.push_back({prices.from(), share, prices.values()});
  const std::string text = unit_proof_text(record);
  write_file(directory / name, {text});
  return {name, checksum_of(text)};
}

bool is_whole(const Path& directory, const ProofFile& proof) {
  const Path path = directory / proof.name;
  if (!std::filesystem::is_regular_file(path) || std::filesystem::file_size(path) > kMostProofBytes)
    return false;
  const std::string text = read_file(path, kMostProofBytes);
  if (proof.checksum) return checksum_of(text) == *proof.checksum;
  return text.ends_with("]}\n") && text.find('\0') == std::string::npos;
}

UnitProof read_proof(const Path& path, const SweepSetup& setup) {
  const std::string text = read_file(path, kMostProofBytes);
  try {
    UnitProofRecord record = parse_unit_proof(text);
    UnitProof proof{{}, record.end};
    for (auto& [from, share, values] : record.prices)
      proof.log.prices.push_back(verified(setup, from, std::move(values), share));
    proof.log.splits = std::move(record.splits);
    int position = 0;
    proof.log.prunings = std::move(record.prunings);
    for (const Pruning& pruning : proof.log.prunings) {
      const auto too_late = [&](int i) {
        return proof.log.prices.at(i).prices.from() > pruning.position;
      };
      if (pruning.position < std::exchange(position, pruning.position) || position > proof.end ||
          std::ranges::any_of(pruning.prices, too_late)) {
        throw std::runtime_error("its prunings are out of order");
      }
    }
    return proof;
  } catch (const std::exception& error) {
    throw InputError(fmt::format("{} is damaged: {}", path.string(), error.what()));
  }
}

}  // namespace dominomax
