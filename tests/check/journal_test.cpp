#include "check/base/journal.hpp"

#include <gmock/gmock.h>

#include "partition/storage/scratch.hpp"

namespace dominomax::test {
namespace {

TEST(Journal, TwoPartsCanSaveOneEntryAtOnce) {
  const Scratch scratch;
  check::Journal first(scratch.path(), "a subject", 1);
  check::Journal second(scratch.path(), "a subject", 2);
  first.save([&] {
    first.write(std::vector{1, 2, 3});
    second.save([&] { second.write(std::vector{4}); });
  });

  check::Journal later(scratch.path(), "a subject", 3);
  ASSERT_TRUE(later.open());
  EXPECT_THAT(later.read<int>(), testing::ElementsAre(1, 2, 3));
}

}  // namespace
}  // namespace dominomax::test
