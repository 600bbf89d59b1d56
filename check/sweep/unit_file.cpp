#include "check/sweep/unit_file.hpp"

#include <exception>

namespace check {

UnitFile::UnitFile(const std::filesystem::path& path, const SweepSetup& setup, Budget& budget,
                   std::size_t memory) {
  // A file of a later version must be called that, whatever its entries hold.
  std::exception_ptr fault;
  const auto spill = std::make_shared<SpillFile>();
  json_ = read_json(path, memory, [&](const Json& entry) {
    if (entry.contains("at")) return false;
    try {
      if (fault) return true;
      if (entry.contains("cuts")) {
        splits_.emplace_back(entry);
        return true;
      }
      const Repricing read = setup.repricing(entry);
      prices_.push_back({read.from, read.share, {read.prices, budget, spill}});
    } catch (const std::exception&) {
      fault = std::current_exception();
    }
    return true;
  });
  require_format(json_, "dominomax-unit", 2);
  if (fault) std::rethrow_exception(fault);
  const bool has_splits = json_.at("version") >= 2;
  require(list(json_.at("prices"), "prices").size() == prices_.size() &&
              (!has_splits || list(json_.at("splits"), "splits").size() == splits_.size()),
          "an entry is not of the form of its list");
}

Repricing UnitFile::prices(const Json& index) const {
  const KeptPrices& kept =
      prices_[integer(index, 0, std::ssize(prices_) - 1, "the index of prices")];
  Repricing whole{kept.from, kept.share, {}};
  kept.values.read_all(whole.prices);
  return whole;
}

const Split& UnitFile::split(const Json& index) const {
  return splits_[integer(index, 0, std::ssize(splits_) - 1, "the index of a split")];
}

}  // namespace check
