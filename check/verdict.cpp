#include "verdict.hpp"

#include "replay.hpp"

namespace check {
namespace {

std::string establish(const std::filesystem::path& path, const Options& options) {
  const Json result = read_json(path, "dominomax-result");
  const Claim claim(result);
  const std::string lower = std::to_string(claim.lower);
  const auto between = [&](Int upper) {
    return claim.title + " holds at least " + lower + " and at most " + std::to_string(upper);
  };

  std::string how = "by prices";
  if (claim.upper < claim.price_bound) {
    require(!result.at("refutation").is_null(),
            "the prices allow more than the upper bound, and there is no sweep");
    const Course course(claim, result.at("refutation"));
    if (!options.replay)
      return "partly checked: " + between(claim.price_bound) + "; its sweep was not replayed";
    const std::size_t units =
        replay(course, result.at("refutation").at("units"), path.parent_path(), options);
    how = "by a sweep of " + std::to_string(units) + (units == 1 ? " unit" : " units");
  }
  if (options.parts > 1) {
    return "part " + std::to_string(options.part) + "/" + std::to_string(options.parts) +
           " holds for " + claim.title + " (" + how +
           "); the result stands only if every part holds";
  }
  if (claim.lower == claim.upper)
    return "proven: " + claim.title + " holds exactly " + lower + " (" + how + ")";
  return claim.status + ": " + between(claim.upper) + " (" + how + "); the maximum is not settled";
}

}  // namespace

Verdict verify(const std::filesystem::path& path, const Options& options) {
  try {
    return {true, establish(path, options)};
  } catch (const std::bad_alloc&) {
    return {false, "FAILED: there is not enough memory to check it"};
  } catch (const std::exception& error) {
    return {false, "FAILED: " + std::string(std::string_view(error.what()).substr(0, 300))};
  }
}

}  // namespace check
