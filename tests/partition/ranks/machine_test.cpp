#include "partition/ranks/machine.hpp"

#include <thread>

#include "partition/storage/lock.hpp"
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

TEST(Machine, ReadsCgroupV1) {
  const Scratch root;
  put(root.path() / "proc/self/cgroup", "4:memory:/\n3:cpu,cpuacct:/\n");
  put(root.path() / "sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n");
  put(root.path() / "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  put(root.path() / "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(container_limits(root.path()).bytes, 4096U);
  EXPECT_EQ(container_limits(root.path()).cpus, 3.0);
}

TEST(Lock, RefusesASecondHolderUntilTheFirstIsGone) {
  const Scratch scratch;
  {
    const DirectoryLock first(scratch.path());
    EXPECT_TRUE(DirectoryLock::held(scratch.path()));
    EXPECT_THAT([&] { const DirectoryLock second(scratch.path()); },
                refuses("in use by a live run"));
  }
  EXPECT_FALSE(DirectoryLock::held(scratch.path()));
}

TEST(Lock, TellsUnsupportedFromHeld) {
  const Scratch scratch;
  const auto unsupported = [](int, int) {
    errno = ENOSYS;
    return -1;
  };
  put(scratch.path() / "lock", "a run that died\t7\n");
  DirectoryLock first(scratch.path(), {unsupported, 0.01});
  EXPECT_TRUE(first.uses_heartbeat());
  const std::jthread heart([&](const std::stop_token& stop) {
    for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(5)))
      first.beat();
  });
  EXPECT_THAT(
      [&] {
        const DirectoryLock second(scratch.path(), {unsupported, 5});
      },
      refuses("in use by a live run"));
}

}  // namespace
}  // namespace dominomax::test
