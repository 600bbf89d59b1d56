#include "partition/ranks/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <string>

namespace dominomax {
namespace {

template <class T>
void tighten(std::optional<T>& limit, T value) {
  limit = std::min(limit.value_or(value), value);
}

/// "No limit" is spelled `max` or −1, and neither reads as a positive number.
void read_limits(const Path& group, ContainerLimits& limits) {
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    if (std::uint64_t bytes = 0; std::ifstream(group / name) >> bytes && bytes > 0)
      tighten(limits.bytes, bytes);
  }
  double quota = 0;
  double period = 0;
  const bool found = std::ifstream(group / "cpu.max") >> quota >> period ||
                     (std::ifstream(group / "cpu.cfs_quota_us") >> quota &&
                      std::ifstream(group / "cpu.cfs_period_us") >> period);
  if (found && quota > 0 && period > 0) tighten(limits.cpus, quota / period);
}

}  // namespace

ContainerLimits container_limits(const Path& root) {
  ContainerLimits limits;
  std::ifstream groups(root / "proc/self/cgroup");
  std::string id;
  std::string controllers;
  std::string path;
  while (std::getline(groups, id, ':') && std::getline(groups, controllers, ':') &&
         std::getline(groups, path)) {
    Path group = root / "sys/fs/cgroup" / controllers;
    read_limits(group, limits);
    for (const Path& step : Path(path).relative_path()) read_limits(group /= step, limits);
  }
  return limits;
}

std::string environment_text(const char* name) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables.
  return text == nullptr ? "" : text;
}

std::optional<std::int64_t> environment_number(const char* name) {
  const std::string text = environment_text(name);
  std::int64_t value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{})
    return std::nullopt;
  return value;
}

int bound_cpus() {
  cpu_set_t cpus{};
  if (sched_getaffinity(0, sizeof cpus, &cpus) == 0) return CPU_COUNT(&cpus);
  return static_cast<int>(::sysconf(_SC_NPROCESSORS_ONLN));
}

int default_threads(const Node& node, const ContainerLimits& limits) {
  std::int64_t threads = bound_cpus();
  if (node.cpus > 0) threads = std::min<std::int64_t>(threads, node.cpus / node.ranks);
  if (limits.cpus)
    threads = std::min<std::int64_t>(threads, std::llround(*limits.cpus / node.ranks));
  threads = std::min(threads, environment_number("SLURM_CPUS_PER_TASK").value_or(threads));
  return static_cast<int>(std::max<std::int64_t>(1, threads));
}

std::size_t default_memory(const Node& node, const ContainerLimits& limits) {
  // Half of a machine that may be someone's laptop; most of an allowance that is ours alone.
  std::uint64_t bytes =
      static_cast<std::uint64_t>(::sysconf(_SC_PHYS_PAGES)) * ::sysconf(_SC_PAGESIZE) / 2;
  const auto allow = [&](std::uint64_t allowance) { bytes = std::min(bytes, allowance / 5 * 4); };
  if (limits.bytes) allow(*limits.bytes);
  // Threads and libraries take address space that they never touch.
  if (rlimit space{}; ::getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur < bytes * 4)
    allow(space.rlim_cur / 2 * node.ranks);
  // Where Slurm has not been told a node's memory, it says 1.
  if (const auto megabytes = environment_number("SLURM_MEM_PER_NODE").value_or(0); megabytes > 1)
    allow(megabytes << 20U);
  if (const auto megabytes = environment_number("SLURM_MEM_PER_CPU").value_or(0); megabytes > 0) {
    allow((megabytes << 20U) * environment_number("SLURM_CPUS_PER_TASK").value_or(1) * node.ranks);
  }
  return bytes / node.ranks;
}

}  // namespace dominomax
