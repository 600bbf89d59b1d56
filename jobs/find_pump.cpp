// find-pump N SECONDS [SEED]: seeks a pump of D_N that meets the formula, for a theorem's file.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/clock.hpp"
#include "common/formats/json_object.hpp"
#include "common/paper/formula.hpp"
#include "jobs/values.hpp"
#include "search/finders/pump_finder.hpp"

int main(int argc, char** argv) try {
  using namespace dominomax;
  if (argc < 3) throw std::invalid_argument("usage: find-pump N SECONDS [SEED]");
  const int n = parse_int("size", argv[1], kLeastField, 200);
  if (n % 12 != 11 && n < kLeastOnion)
    throw std::invalid_argument("that size has no room for a pump");
  const double seconds = parse_seconds("time", argv[2]);
  const std::uint64_t seed = argc > 3 ? parse_number("seed", argv[3], 0, UINT64_MAX) : 1;
  const Stopwatch watch;
  // No onion has been found in class 11.
  const std::optional<Pump> pump = (n % 12 == 11 ? find_field : find_onion)(
      n, formula(n), seed, [&] { return watch.seconds() > seconds; });
  if (!pump) throw std::runtime_error("none was found in that time");

  std::vector<std::string> groups;
  for (const auto& [moves, dominoes] : pump->groups) {
    groups.push_back(fmt::format(R"("{}":{})", moves, json_list(dominoes, json_domino)));
  }
  fmt::print("{{\"n\":{},\"groups\":{{{}}}}}\n", n, fmt::join(groups, ","));
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "find-pump: {}\n", error.what());
  return 1;
}
