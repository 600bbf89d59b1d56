// find-pump N SECONDS [SEED]: seeks a pump of D_N that meets the formula, for a theorem's file.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/clock.hpp"
#include "common/formats/json.hpp"
#include "diamond/paper/formula.hpp"
#include "tools/pump_finder.hpp"

int main(int argc, char** argv) try {
  using namespace dominomax;
  constexpr int kLargestBase = 200;  // Two steps on, the search must still hold it.
  if (argc < 3) throw std::invalid_argument("usage: find-pump N SECONDS [SEED]");
  const int n = std::stoi(argv[1]);
  if (n < (n % 12 == 11 ? kLeastField : kLeastOnion) || n > kLargestBase)
    throw std::invalid_argument("that size has no room for a pump, or is too large");
  const double seconds = std::stod(argv[2]);
  const std::uint64_t seed = argc > 3 ? std::stoull(argv[3]) : 1;
  const Stopwatch watch;
  // No onion has been found in class 11.
  const std::optional<Pump> pump = (n % 12 == 11 ? find_field : find_onion)(
      n, formula(n), seed, Meter([&] { return watch.seconds() > seconds; }));
  if (!pump) throw std::runtime_error("none was found in that time");

  fmt::print("{}\n", json_line({{"n", n}, {"groups", pump->groups}}));
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "find-pump: {}\n", error.what());
  return 1;
}
