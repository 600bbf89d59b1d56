#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "common/files.hpp"

namespace dominomax {

inline constexpr std::size_t kLeastMemory = std::size_t{16} << 20U;

/// The ranks of a job that share one machine.
struct Node {
  int ranks = 1;
  int cpus = 0;  ///< That they may use between them; zero if only this process is known.
};

/// What a container allows. TBB does not look at a CPU quota, so we must.
struct ContainerLimits {
  std::optional<double> cpus;
  std::optional<std::uint64_t> bytes;
};

/// The tightest limits of this process's cgroup and those above it, in version 1 or 2.
/// `root` is the root of the file system.
ContainerLimits container_limits(const Path& root = "/");

/// Empty if it is not set.
std::string environment_text(const char* name);
std::optional<std::int64_t> environment_number(const char* name);

/// The CPUs to which this process is bound.
int bound_cpus();

/// This rank's share of what the job, the container and the machine allow.
int default_threads(const Node& node, const ContainerLimits& limits);
std::size_t default_memory(const Node& node, const ContainerLimits& limits);

/// As much of that as `ulimit` and the container let this process have. A thread that cannot start
/// would abort it.
int threads_within_limits(int threads);
std::size_t memory_within_limits(std::size_t memory);

}  // namespace dominomax
