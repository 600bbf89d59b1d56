#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>

namespace check {

struct Options {
  int threads = 1;
  int part = 1;  ///< From 1 to `parts`.
  int parts = 1;
  bool replay = true;  ///< If not, only the packing and the prices are verified.
  std::size_t max_states = std::size_t{1} << 28U;
  std::size_t memory = std::size_t{4} << 30U;
  /// Told the units that are replayed, and how many there are, one call at a time.
  std::function<void(std::size_t, std::size_t)> progress = [](std::size_t, std::size_t) {};
};

struct Verdict {
  bool holds = false;
  std::string text;  ///< What exactly was established, or the first thing that fails.
};

/// Verifies the result file at `path`, with the unit files that it names.
Verdict verify(const std::filesystem::path& path, const Options& options);

}  // namespace check
