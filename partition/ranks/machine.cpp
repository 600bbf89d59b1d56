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
  for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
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

/// The bytes that a Slurm job has on this node, if it says.
std::optional<std::uint64_t> slurm_allowance(const Node& node, std::uint64_t machine) {
  if (const auto megabytes = environment_number("SLURM_MEM_PER_CPU").value_or(0); megabytes > 0) {
    const auto for_each_rank = environment_number("SLURM_CPUS_PER_TASK");
    const std::int64_t cpus = for_each_rank
                                  ? *for_each_rank * node.ranks
                                  : environment_number("SLURM_CPUS_ON_NODE").value_or(node.ranks);
    return (megabytes << 20U) * cpus;
  }
  // Zero is all of it. Where Slurm has not been told a node's memory, it says 1.
  const auto megabytes = environment_number("SLURM_MEM_PER_NODE");
  if (megabytes == 0) return machine;
  return megabytes > 1 ? std::optional(*megabytes << 20U) : std::nullopt;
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
  const std::uint64_t machine =
      static_cast<std::uint64_t>(::sysconf(_SC_PHYS_PAGES)) * ::sysconf(_SC_PAGESIZE);
  std::optional<std::uint64_t> allowance = slurm_allowance(node, machine);
  if (limits.bytes && *limits.bytes < machine) tighten(allowance, *limits.bytes);
  // Most of an allowance that is ours alone; half of a machine that may be someone's laptop.
  std::uint64_t bytes = allowance ? std::min(*allowance, machine) / 5 * 4 : machine / 2;
  // Threads and libraries take address space that they never touch.
  if (rlimit space{}; ::getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur < bytes * 4)
    bytes = std::min<std::uint64_t>(bytes, space.rlim_cur / 5 * 2 * node.ranks);
  return bytes / node.ranks;
}

}  // namespace dominomax
