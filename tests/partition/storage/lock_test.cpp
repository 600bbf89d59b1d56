#include "partition/storage/lock.hpp"

#include <fstream>

#include "partition/storage/scratch.hpp"
#include "tests/support/expect.hpp"

namespace dominomax::test {
namespace {

/// As on a file system whose locks are local to a node, and on one that has none.
LockOptions blind_locks(bool succeed) {
  return {[succeed](int, int) { return errno = ENOSYS, succeed ? 0 : -1; }, 0.05};
}

TEST(RunLock, KeepsOutASecondRunWhateverFlockSays) {
  for (const bool succeed : {true, false}) {
    const Scratch scratch;
    RunLock second(scratch.path(), {blind_locks(succeed).flock, 5});
    {
      RunLock first(scratch.path(), blind_locks(succeed));
      first.claim(scratch.path() / "a");
      second.claim(scratch.path() / "b");
      EXPECT_THAT([&] { second.claim(scratch.path() / "a"); },
                  refuses("in use by a live run (process"));
    }
    second.claim(scratch.path() / "a");
  }
}

TEST(RunLock, TakesOverFromASilentRunWhichThenStopsWriting) {
  const Scratch scratch;
  const Path board = scratch.path() / "a";
  RunLock frozen(scratch.path(), {blind_locks(true).flock, 1000});
  frozen.claim(board);
  frozen.require_held(board);
  RunLock next(scratch.path(), blind_locks(true));
  next.claim(board);
  EXPECT_THAT([&] { frozen.require_held(board); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("taken over")));
  std::filesystem::remove_all(board);
  next.require_held(board);
  EXPECT_TRUE(RunLock::seconds_still(board).has_value());
}

TEST(RunLock, JudgesAHolderOnAnotherHostByItsHeartbeat) {
  const Scratch scratch;
  const Path board = scratch.path() / "a";
  RunLock dead(scratch.path(), {::flock, 1000});
  dead.claim(board);
  // Its flock stays, as that of a dead node does on NFS.
  std::ofstream(board / "lock") << "process 7 on node9\tboot pid\t.beat-0\n";
  RunLock next(scratch.path(), {::flock, 0.02});
  {
    const Periodic heart(0.01, [&, beats = 0](double) mutable {
      std::ofstream(scratch.path() / ".beat-0") << ++beats;
    });
    RunLock patient(scratch.path(), {::flock, 5});
    EXPECT_THAT([&] { patient.claim(board); }, refuses("process 7 on node9"));
  }
  next.claim(board);
  next.require_held(board);
  EXPECT_THAT([&] { dead.require_held(board); }, testing::Throws<std::runtime_error>());
}

}  // namespace
}  // namespace dominomax::test
