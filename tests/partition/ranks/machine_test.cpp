#include "partition/ranks/machine.hpp"

#include "common/files.hpp"
#include "partition/storage/scratch.hpp"
#include "tests/support/expect.hpp"

namespace dominomax::test {
namespace {

void put(const Path& path, std::string_view text) {
  std::filesystem::create_directories(path.parent_path());
  write_file(path, {text});
}

TEST(Machine, TakesTheTightestLimitsOfCgroupV2) {
  const Scratch root;
  put(root.path() / "proc/self/cgroup", "0::/job/step\n");
  put(root.path() / "sys/fs/cgroup/job/memory.max", "1048576000\n");
  put(root.path() / "sys/fs/cgroup/job/step/memory.max", "max\n");
  put(root.path() / "sys/fs/cgroup/job/cpu.max", "max 100000\n");
  put(root.path() / "sys/fs/cgroup/job/step/cpu.max", "50000 100000\n");
  const ContainerLimits limits = container_limits(root.path());
  EXPECT_EQ(default_threads({}, limits), 1);
  EXPECT_EQ(default_memory({.ranks = 2}, limits), 400U << 20U);
}

TEST(Machine, HeedsTheLimitAtWhichACgroupIsThrottled) {
  const Scratch root;
  put(root.path() / "proc/self/cgroup", "0::/\n");
  put(root.path() / "sys/fs/cgroup/memory.max", "2097152000\n");
  put(root.path() / "sys/fs/cgroup/memory.high", "1048576000\n");
  EXPECT_EQ(default_memory({}, container_limits(root.path())), 800U << 20U);
}

TEST(Machine, ReadsCgroupV1) {
  const Scratch root;
  put(root.path() / "proc/self/cgroup", "4:memory:/\n3:cpu,cpuacct:/\n");
  put(root.path() / "sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n");
  put(root.path() / "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  put(root.path() / "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(container_limits(root.path()).bytes, 4096U);
  EXPECT_EQ(container_limits(root.path()).cpus, 3.0);
}

}  // namespace
}  // namespace dominomax::test
