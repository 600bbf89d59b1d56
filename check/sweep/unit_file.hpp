#pragma once

#include <filesystem>
#include <vector>

#include "check/base/spill.hpp"
#include "check/sweep/setup.hpp"
#include "check/sweep/windows.hpp"

namespace check {

/// A unit's proof. Its prices are verified as they are read, and kept like states, so a large file
/// takes little memory.
class UnitFile {
 public:
  UnitFile(const std::filesystem::path& path, const SweepSetup& setup, Budget& budget,
           std::size_t memory);

  /// All but the entries of `prices` and `splits`.
  [[nodiscard]] const Json& json() const { return json_; }
  [[nodiscard]] Repricing prices(const Json& index) const;
  [[nodiscard]] const Split& split(const Json& index) const;

 private:
  struct KeptPrices {
    Int from;
    Int share;
    Stored<int> values;
  };

  std::vector<KeptPrices> prices_;
  std::vector<Split> splits_;
  Json json_;
};

}  // namespace check
