#include "partition/ranks/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <latch>
#include <string>
#include <system_error>
#include <thread>
#include <vector>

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

/// What `ulimit -v` and `ulimit -d` leave. Threads and libraries reserve much that they never
/// touch.
std::size_t free_addresses() {
  std::size_t least = SIZE_MAX;
  std::array<std::size_t, 6> pages{};  // In all, and at the end those of data.
  for (std::ifstream used("/proc/self/statm"); std::size_t & each : pages) used >> each;
  for (const auto& [kind, taken] :
       {std::pair(RLIMIT_AS, pages.front()), {RLIMIT_DATA, pages.back()}}) {
    if (rlimit limit{}; ::getrlimit(kind, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
      least = std::min<std::size_t>(
          least, limit.rlim_cur - std::min<std::size_t>(limit.rlim_cur, taken * ::getpagesize()));
  }
  return least;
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
  const std::uint64_t bytes = allowance ? std::min(*allowance, machine) / 5 * 4 : machine / 2;
  return bytes / node.ranks;
}

int threads_within_limits(int threads) {
  // Each reserves its stack and an arena of the allocator.
  constexpr std::size_t kAddressesOfThread = std::size_t{80} << 20U;
  constexpr int kOtherThreads = 4;
  threads = static_cast<int>(
      std::min<std::size_t>(threads, 1 + free_addresses() / 3 / kAddressesOfThread));
  if (threads == 1) return 1;
  // Limits on processes count those of others too, so only a trial tells.
  std::latch over(1);
  std::vector<std::jthread> trial;
  trial.reserve(threads + kOtherThreads);
  try {
    while (std::ssize(trial) < threads + kOtherThreads) trial.emplace_back([&] { over.wait(); });
  } catch (const std::system_error&) {
    threads = std::max(1, static_cast<int>(trial.size()) - kOtherThreads);
  }
  over.count_down();
  return threads;
}

std::size_t memory_within_limits(std::size_t memory) {
  return std::max(kLeastMemory, std::min(memory, free_addresses() / 5 * 2));
}

}  // namespace dominomax
