#include "check/base/machine.hpp"

#include <gtest/gtest.h>

#include "partition/storage/scratch.hpp"

namespace dominomax::test {
namespace {

TEST(CheckersMachine, KeepsWithinAContainer) {
  const Scratch root;
  const auto write = [&](const std::string& name, std::string_view text) {
    std::filesystem::create_directories((root.path() / name).parent_path());
    write_file(root.path() / name, {text});
  };
  write("proc/self/cgroup", "0::/job/step\n");
  write("sys/fs/cgroup/job/memory.max", "1000000000\n");
  write("sys/fs/cgroup/job/step/memory.max", "max\n");
  write("sys/fs/cgroup/job/step/cpu.max", "100000 100000\n");
  const check::Options options = check::default_options(root.path());
  EXPECT_EQ(options.memory, 800000000U);
  EXPECT_EQ(options.threads, 1);
}

}  // namespace
}  // namespace dominomax::test
