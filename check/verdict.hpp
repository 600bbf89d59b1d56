#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "check/base/options.hpp"

namespace check {

struct Verdict {
  /// From the best to the worst.
  enum class Level : std::uint8_t {
    kHolds,    ///< All that was claimed, or this part's share of it, has been verified.
    kPartly,   ///< Nothing has failed, but an upper bound or a count has not been verified.
    kRefused,  ///< Something is wrong, or the checker has met a limit.
  };

  Level level = Level::kRefused;
  /// What exactly was established, or the first thing that fails. Empty if another file's says all.
  std::string text;

  [[nodiscard]] bool holds() const { return level == Level::kHolds; }
};

/// Verifies the result, count, theorem or drawn packing at `path`, with the files that it names.
Verdict verify(const std::filesystem::path& path, const Options& options);

}  // namespace check
