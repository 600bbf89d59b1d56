#include "verdict.hpp"

#include <system_error>

#include "peeling.hpp"
#include "replay.hpp"
#include "theorem.hpp"

namespace check {
namespace {

/// Shows that no packing has one domino more than the claim allows, and says how.
std::string refute(Claim& claim, const Json& result, const std::filesystem::path& directory,
                   const Options& options) {
  const Json& sweep = result.at("refutation");
  const Json rims = result.at("version") >= 2 ? result.at("rims") : Json::array();
  if (!rims.empty()) {
    Region region(claim.bricks);
    if (peel(region, claim.upper + 1, rims, !sweep.is_null(), options))
      return rims.size() == 1 ? "by its outline"
                              : "by its outline, in " + std::to_string(rims.size()) + " rounds";
    require(!sweep.is_null(), "the rims leave a way round, and there is no sweep");
    for (Brick& brick : claim.bricks) {
      brick.banned = !region.pieces.contains(
          {brick.row, brick.col, brick.upright ? 3 : 2, brick.upright ? 2 : 3});
    }
  }
  const std::size_t units = replay(Course(claim, sweep), result, directory, options);
  return "by a sweep of " + std::to_string(units) + (units == 1 ? " unit" : " units");
}

std::string establish(const std::filesystem::path& path, const Options& options) {
  const Json result = read_json(path, options.memory);
  if (result.at("format") == "dominomax-theorem") {
    require_format(result, "dominomax-theorem", 1);
    return establish_theorem(result, options);
  }
  require_format(result, "dominomax-result", 2);
  Claim claim(result);
  const std::string lower = std::to_string(claim.lower);
  const auto between = [&](Int upper) {
    return claim.title + " holds at least " + lower + " and at most " + std::to_string(upper);
  };

  std::string how = "by prices";
  if (claim.upper < claim.price_bound) {
    const bool swept = !result.at("refutation").is_null();
    require(swept || (result.at("version") >= 2 && !list(result.at("rims"), "rims").empty()),
            "the prices allow more than the upper bound, and there is no sweep");
    if (!options.replay) {
      if (swept && result.at("version") == 1) Course(claim, result.at("refutation"));
      return "partly checked: " + between(claim.price_bound) + "; its " +
             (swept ? "sweep" : "outline") + " was not replayed";
    }
    how = refute(claim, result, path.parent_path(), options);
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
  const auto cause = [](const std::exception& error) {
    return std::string(std::string_view(error.what()).substr(0, 300));
  };
  try {
    return {true, establish(path, options)};
  } catch (const std::bad_alloc&) {
    return {false, "NO VERDICT: there is not enough memory to check it"};
  } catch (const Limit& error) {
    return {false, "NO VERDICT: " + cause(error)};
  } catch (const std::system_error& error) {
    // No thread to be had, or a disk that fails.
    return {false, "NO VERDICT: " + cause(error)};
  } catch (const std::exception& error) {
    return {false, "FAILED: " + cause(error)};
  }
}

}  // namespace check
