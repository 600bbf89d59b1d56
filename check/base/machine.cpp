#include "check/base/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "check/base/input.hpp"

namespace check {
namespace {

double number_in(const char* name) { return std::strtod(variable(name).c_str(), nullptr); }

/// What this process may use. All are positive.
struct Allowance {
  double bytes = 0;
  double cpus = 0;

  /// A limit that is not positive is none.
  static void lower(double& value, double limit) {
    if (limit > 0) value = std::min(value, limit);
  }

  /// Both versions of cgroups spell "no limit" in a way that reads as no positive number.
  void obey_group(const std::filesystem::path& group) {
    const auto read = [&](const char* name) {
      double number = 0;
      std::ifstream(group / name) >> number;
      return number;
    };
    for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"})
      lower(bytes, read(name));
    double quota = read("cpu.cfs_quota_us");
    double period = read("cpu.cfs_period_us");
    std::ifstream(group / "cpu.max") >> quota >> period;
    if (period > 0) lower(cpus, quota / period);
  }

  void obey_groups(const std::filesystem::path& root) {
    std::ifstream groups(root / "proc/self/cgroup");
    for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                            std::getline(groups, controllers, ':') &&
                                            std::getline(groups, path);) {
      std::filesystem::path group = root / "sys/fs/cgroup" / controllers;
      obey_group(group);
      for (const auto& step : std::filesystem::path(path).relative_path())
        obey_group(group /= step);
    }
  }

  void obey_slurm() {
    constexpr double kMegabyte = 1 << 20;
    const double for_task = number_in("SLURM_CPUS_PER_TASK");
    lower(cpus, for_task);
    lower(bytes, kMegabyte * number_in("SLURM_MEM_PER_CPU") *
                     std::max({1.0, for_task, number_in("SLURM_CPUS_ON_NODE")}));
    // Where Slurm has not been told a node's memory, it says 1.
    if (const double node = number_in("SLURM_MEM_PER_NODE"); node > 1)
      lower(bytes, kMegabyte * node);
  }
};

}  // namespace

Options default_options(const std::filesystem::path& root) {
  cpu_set_t cpus{};
  ::sched_getaffinity(0, sizeof cpus, &cpus);
  const auto machine = static_cast<double>(::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE));
  Allowance allowed{machine, static_cast<double>(CPU_COUNT(&cpus))};
  allowed.obey_groups(root);
  allowed.obey_slurm();
  // The tasks on a node share it.
  const double tasks = std::max(1.0, number_in("SLURM_STEP_TASKS_PER_NODE"));
  // Most of an allowance that is ours alone; half of a machine that may be someone's laptop.
  double memory = (allowed.bytes < machine ? 0.8 * allowed.bytes : machine / 2) / tasks;
  // Threads and libraries take address space that they never touch.
  if (rlimit space{}; ::getrlimit(RLIMIT_AS, &space) == 0)
    Allowance::lower(memory, 0.4 * static_cast<double>(space.rlim_cur));
  return {.threads = std::max(1, static_cast<int>(std::lround(allowed.cpus))),
          .memory = static_cast<std::size_t>(memory)};
}

}  // namespace check
