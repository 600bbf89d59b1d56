#include "jobs/values.hpp"

#include <map>

#include "tests/support/expect.hpp"

namespace dominomax::test {
namespace {

TEST(Values, Sizes) {
  EXPECT_THAT(parse_sizes("23,24,33..35,24", 250), testing::ElementsAre(23, 24, 33, 34, 35));
  for (const char* bad : {"", "x", "-1", "3..", "..3", "5..3", "1..2..3", "1,,2", "2.5", "1...3"}) {
    EXPECT_THAT([&] { parse_sizes(bad, 250); }, refuses("size")) << bad;
  }
  EXPECT_THAT([] { parse_sizes("1..99999999999999999999", 250); }, refuses("limit of 250"));
}

TEST(Values, EveryNameOfASize) {
  EXPECT_THAT(parse_sizes("D_23,diamond-24,D_30..D_31", 250), testing::ElementsAre(23, 24, 30, 31));
  EXPECT_EQ(shape_named("square-10"), Shape::kSquare);
  EXPECT_EQ(shape_named("10"), std::nullopt);
}

TEST(Values, Times) {
  const std::map<std::string, double> cases{
      {"90s", 90}, {"10m", 600},    {"2h", 7200},        {"1h30m", 5400},  {"0.5s", 0.5},
      {"45", 45},  {"30:00", 1800}, {"12:00:00", 43200}, {"1-12", 129600}, {"1-12:00:01", 129601}};
  for (const auto& [text, seconds] : cases) EXPECT_EQ(parse_seconds("t", text), seconds) << text;
  EXPECT_EQ(parse_seconds("t", "45", true), 2700);
  for (const char* bad : {"", "s", "-5", "-5s", "10x", "1h30", "1:2:3:4", "nan", "1e99", "1-2-3"}) {
    EXPECT_THAT([&] { parse_seconds("t", bad); }, refuses("not a time")) << bad;
  }
}

TEST(Values, Amounts) {
  EXPECT_EQ(parse_bytes("m", "512M"), 512U << 20U);
  EXPECT_EQ(parse_bytes("m", "1.5gib"), 3U << 29U);
  for (const char* bad : {"", "G", "12", "-1G", "4X", "99999999999T"}) {
    EXPECT_THAT([&] { parse_bytes("m", bad); }, refuses("not an amount")) << bad;
  }
}

TEST(Values, Suggestions) {
  EXPECT_EQ(suggestion("slove", {"status", "solve"}), "; did you mean 'solve'?");
  EXPECT_EQ(suggestion("xyzzy", {"status", "solve"}), "");
}

}  // namespace
}  // namespace dominomax::test
