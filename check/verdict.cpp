#include "check/verdict.hpp"

#include <map>
#include <system_error>
#include <tuple>

#include "check/colouring.hpp"
#include "check/count.hpp"
#include "check/geometry/packing_file.hpp"
#include "check/geometry/parts.hpp"
#include "check/outline/peeling.hpp"
#include "check/outline/theorem.hpp"
#include "check/passes.hpp"
#include "check/patchwork.hpp"
#include "check/ring/formula.hpp"
#include "check/ring/ring.hpp"
#include "check/ruled.hpp"
#include "check/sweep/replay.hpp"

namespace check {
namespace {

std::string several(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// Verifies upper bounds that prices do not give.
class Bounds {
 public:
  Bounds(const Json& result, std::filesystem::path directory, Team& team, const Options& options)
      : result_(&result),
        directory_(std::move(directory)),
        team_(&team),
        options_(&options),
        modern_(result.at("version") >= 2) {}

  /// Returns how the claim's upper bound was shown.
  std::string verify(Claim claim) {
    if (result_->contains("ring") && claim.upper < claim.price_bound) {
      if (!options_->replay) return skipped_ = "ring";
      require(result_->at("version") >= 4 && ring_bound_of(*result_, *options_) <= claim.upper,
              "the ring allows more than the upper bound");
      return "by a ring";
    }
    if (modern_ && !result_->at("parts").is_null()) return verify_parts(std::move(claim));
    return refute(claim, *result_);
  }

  /// What has been passed over, for lack of a replay.
  [[nodiscard]] const std::string& skipped() const { return skipped_; }

 private:
  /// Shows that no packing has one piece more than the claim allows.
  std::string refute(Claim& claim, const Json& proof) {
    if (claim.upper >= claim.price_bound) return "by prices";
    if (proof.contains("colouring")) {
      verify_colouring(claim.instance(), proof["colouring"]);
      return "by a colouring";
    }
    const Json& sweep = proof.at("refutation");
    const Json rims = modern_ ? list(proof.at("rims"), "rims") : Json::array();
    const bool patched = modern_ && !proof.at("patchwork").is_null();
    require(patched || !sweep.is_null() || !rims.empty(),
            "the prices allow more than the upper bound, and there is no sweep");
    if (!options_->replay) {
      if (!patched && rims.empty()) SweepSetup(claim.instance(), sweep);
      return skipped_ = patched ? "patchwork" : sweep.is_null() ? "outline" : "sweep";
    }
    if (patched) {
      verify_patchwork(claim, proof.at("patchwork"), *options_);
      return "by a patchwork sweep";
    }
    if (!rims.empty() && peels_away(claim, rims, !sweep.is_null()))
      return rims.size() == 1 ? "by its outline"
                              : "by its outline, in " + several(rims.size(), "round");
    require(!sweep.is_null(), "the rims leave a way round, and there is no sweep");
    return "by a sweep of " + several(replay_sweep(claim, sweep), "unit");
  }

  bool peels_away(Claim& claim, const Json& rims, bool keep_bans) const {
    Region region(claim.placements);
    if (peel(region, claim.upper + 1, rims, keep_bans, *options_)) return true;
    for (const Placement& placement : claim.placements) {
      if (!region.has(placement)) claim.banned.insert(placement);
    }
    return false;
  }

  [[nodiscard]] std::size_t replay_sweep(const Claim& claim, const Json& sweep) const {
    const Placement first = claim.placements.front();
    const std::string subject =
        options_->journal.empty() ? "" : Json{first.row, first.col, first.shape, *result_}.dump();
    const Json states = result_->value("states", Json());
    const SweepFiles files{&sweep.at("units"), directory_, subject,
                           states.is_number_unsigned() ? states.get<std::size_t>() : 0};
    return replay(SweepSetup(claim.instance(), sweep), files, *team_, *options_);
  }

  /// No two parts share a site, so their bounds add up.
  std::string verify_parts(Claim claim) {
    std::map<Placement, const Json*> proofs;
    for (const Json& proof : list(result_->at("parts"), "parts"))
      proofs[placement_of(proof.at("first"), claim.model.touch)] = &proof;
    const std::vector<std::vector<Placement>> parts = parts_of(claim.placements);
    const Int claimed = claim.upper;
    std::map<Placement, std::pair<const std::vector<Placement>*, Int>> bounded;
    Int sum = 0;
    for (const std::vector<Placement>& part : parts) {
      claim.narrow_to(part);
      const Json* proof = proofs.contains(part.front()) ? proofs.at(part.front()) : nullptr;
      claim.upper = proof == nullptr
                        ? claim.price_bound
                        : integer(proof->at("upper"), 0, claimed, "a part's upper bound");
      if (proof != nullptr && proof->contains("same_as")) {
        const auto other = bounded.find(placement_of(proof->at("same_as"), claim.model.touch));
        require(other != bounded.end() && other->second.second <= claim.upper &&
                    congruent(*other->second.first, part),
                "a part is not the same as an earlier one with that bound");
      } else if (proof != nullptr) {
        within_context("the part at " + proof->at("first").dump(), [&] { refute(claim, *proof); });
      }
      bounded[part.front()] = {&part, claim.upper};
      sum += claim.upper;
    }
    require(sum <= claimed, "the bounds of the parts add up to more than the upper bound");
    return "in " + several(parts.size(), "part");
  }

  const Json* result_;
  std::filesystem::path directory_;
  Team* team_;
  const Options* options_;
  bool modern_;
  std::string skipped_;
};

/// Whether a result has a rule. It throws if the file is no result.
bool has_rule(const Json& result) {
  require_format(result, "dominomax-result", 4);
  return result.contains("rule");
}

Verdict passed(std::string text) { return {Verdict::Level::kHolds, std::move(text)}; }

Verdict partly(const std::string& text) {
  return {Verdict::Level::kPartly, "partly checked: " + text};
}

/// Parts that do not meet each verify a share, and none can speak for the whole.
bool is_share(const Options& options) { return options.parts > 1 && options.meeting.empty(); }

Verdict share_of(const std::string& title, const std::string& how, const Options& options) {
  return passed("part " + std::to_string(options.part) + "/" + std::to_string(options.parts) +
                " holds for " + title + " (" + how +
                "); the result stands only if every part holds");
}

Verdict establish_ruled(const RuledClaim& claim, const Options& options) {
  if (!options.replay && !claim.needs_no_replay())
    return partly(claim.in_words(true) + "; its sweep was not replayed");
  const std::string how = claim.verify_bound();
  if (is_share(options)) return share_of(claim.title(), how, options);
  return passed((claim.is_settled() ? "proven: " : "open: ") + claim.in_words(false) + " (" + how +
                ")" + (claim.is_settled() ? "" : "; it is not settled"));
}

Verdict establish_result(const Json& result, const std::filesystem::path& directory, Team& team,
                         const Options& options) {
  if (has_rule(result)) return establish_ruled({result, directory, team, options}, options);
  const Claim claim(result);
  const std::string lower = std::to_string(claim.lower);
  const auto between = [&](Int upper) {
    return claim.title + " holds at least " + lower + " and at most " + std::to_string(upper);
  };

  Bounds bounds(result, directory, team, options);
  const std::string how = bounds.verify(claim);
  if (!bounds.skipped().empty())
    return partly(between(claim.price_bound) + "; its " + bounds.skipped() + " was not replayed");
  if (is_share(options)) return share_of(claim.title, how, options);
  if (claim.lower == claim.upper)
    return passed("proven: " + claim.title + " holds exactly " + lower + " (" + how + ")");
  return passed(claim.status + ": " + between(claim.upper) + " (" + how +
                "); the maximum is not settled");
}

/// A count rests on the maximum, so the result beside it is checked again.
Verdict establish_count(const Json& count, const std::filesystem::path& directory, Team& team,
                        Options options, Pass& pass) {
  require_format(count, "dominomax-count", 3);
  within_limit(count.at("version") > 1 && !count.at("parts").is_null(),
               "this count was begun by a version that kept no certificate. To make one, count "
               "again with another --order");
  if (!options.replay) return partly("the count was not replayed");
  if (is_share(options) && options.part > 1) return passed("the count is left to part 1");
  if (is_share(options)) options.parts = 1;
  pass.note(directory / "result.json");
  const Json result = read_json(directory / "result.json", options.memory);
  pass.note_files_in(result, directory);
  for (const char* field :
       {"board", "shape", "n", "rows", "cols", "piece", "touch", "turns", "goal", "status"}) {
    require(!count.contains(field) || !result.contains(field) || count[field] == result[field],
            "it is for another problem than the result");
  }
  require(count.value("rule", Json()) == result.value("rule", Json()),
          "it is for another problem than the result");
  if (has_rule(result)) {
    const RuledClaim claim(result, directory, team, options);
    require(claim.is_settled(), "the optimum is not settled");
    std::ignore = claim.verify_bound();
    return passed(claim.establish_count(count));
  }
  const Claim claim(result);
  for (const auto& [field, usual] :
       {std::pair("piece", "domino"), {"touch", "never"}, {"turns", "all"}}) {
    require(result.contains(field) || count.value(field, Json(usual)) == usual,
            "it is for another problem than the result");
  }
  require(claim.lower == claim.upper, "the maximum is not settled");
  Bounds(result, directory, team, options).verify(claim);
  return passed(establish_count(count, claim, directory, team, options));
}

Verdict establish_drawing(const std::filesystem::path& path, const Options& options) {
  const std::filesystem::path result = path.parent_path() / "result.json";
  if (path.filename() != "packing.txt" || !std::filesystem::exists(result))
    return partly(establish_packing(path) + "; there is no certificate that this is the most");
  verify_packing_beside(path, read_json(result, options.memory));
  return passed("");
}

/// Both are left whole to the first part.
Verdict establish_for_all(const Json& file, const std::filesystem::path& directory, Options options,
                          Pass& pass) {
  if (!options.replay) return partly("nothing of it was replayed");
  if (options.part > 1) return passed("it is left to part 1");
  options.parts = 1;
  options.meeting.clear();
  if (file.at("format") == "dominomax-density") return passed(establish_density(file, options));
  const auto verify_result = [&](const std::string& name) {
    const std::filesystem::path path = directory / name;
    Json result = read_json(path, options.memory);
    pass.note_files_in(result, path.parent_path());
    Team alone(options, [] { return ""; });
    require(establish_result(result, path.parent_path(), alone, options).holds(),
            "its result does not hold");
    return result;
  };
  return passed(establish_formula(file, verify_result, options));
}

Verdict establish_json(const Json& json, const std::filesystem::path& path, Team& team,
                       const Options& options, Pass& pass) {
  for (const std::string kind : {"result", "count", "theorem", "formula", "density"})
    require(path.stem() != kind || json.at("format") == "dominomax-" + kind,
            "the file is of another format");
  if (json.at("format") == "dominomax-count")
    return establish_count(json, path.parent_path(), team, options, pass);
  if (json.at("format") == "dominomax-formula" || json.at("format") == "dominomax-density")
    return establish_for_all(json, path.parent_path(), options, pass);
  if (json.at("format") != "dominomax-theorem")
    return establish_result(json, path.parent_path(), team, options);
  require_format(json, "dominomax-theorem", 1);
  const std::string text = establish_theorem(json, options);
  return options.replay ? passed("proven: " + text) : partly(text);
}

Verdict establish(const std::filesystem::path& path, const Options& options) {
  if (path.extension() == ".txt") return establish_drawing(path, options);
  Pass pass(path);
  if (options.recall) {
    const std::optional<std::string> text = pass.recall();
    return text ? passed(*text) : Verdict{Verdict::Level::kPartly, "not checked as it now stands"};
  }
  Json json;
  Team team(options, [&] { return (json = read_json(path, options.memory)).dump(); });
  if (team.size() == 1) json = read_json(path, options.memory);
  pass.note_files_in(json, path.parent_path());
  Verdict verdict = establish_json(json, path, team, options, pass);
  team.tell("");  // No member gives a pass unless all do.
  if (options.remember && verdict.holds() && !is_share(options) && options.part == 1)
    pass.remember(verdict.text);
  return verdict;
}

}  // namespace

Verdict verify(const std::filesystem::path& path, const Options& options) {
  const auto cause = [](const std::exception& error) {
    return std::string(std::string_view(error.what()).substr(0, 300));
  };
  try {
    return establish(path, options);
  } catch (const std::bad_alloc&) {
    return {Verdict::Level::kRefused, "NO VERDICT: there is not enough memory to check it"};
  } catch (const Limit& error) {
    return {Verdict::Level::kRefused, "NO VERDICT: " + cause(error)};
  } catch (const std::system_error& error) {
    // No thread to be had, or a disk that fails.
    return {Verdict::Level::kRefused, "NO VERDICT: " + cause(error)};
  } catch (const std::exception& error) {
    return {Verdict::Level::kRefused, "FAILED: " + cause(error)};
  }
}

}  // namespace check
