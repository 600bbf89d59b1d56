#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

namespace check {

struct Options {
  int threads = 1;
  int part = 1;  ///< From 1 to `parts`.
  int parts = 1;
  bool replay = true;     ///< If not, only the packing and the prices are verified.
  bool recall = false;    ///< Nothing is verified. Only what has passed before passes.
  bool remember = false;  ///< Whether a pass is noted in the user's cache, for `recall`.
  std::size_t max_states = SIZE_MAX;
  std::size_t memory = std::size_t{4} << 30U;
  std::filesystem::path journal{};  ///< If not empty: where to keep progress, and take it up again.
  std::filesystem::path meeting{};  ///< If not empty: where the parts meet, to share each layer.
  /// Told how far a long check has got.
  std::function<void(const std::string&)> progress = [](const std::string&) {};
};

/// A proof states the size of its largest table or layer. A replay that passes this allowance is
/// of a false claim, and would go on for long.
inline constexpr std::int64_t kMostStated = std::int64_t{1} << 60U;
constexpr std::size_t allowance_for(std::size_t stated) { return 2 * stated + 1000; }

}  // namespace check
