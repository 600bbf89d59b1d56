#include "check/count.hpp"

#include <algorithm>
#include <map>

#include "check/geometry/motion.hpp"
#include "check/geometry/parts.hpp"
#include "check/outline/peeling.hpp"
#include "check/patchwork.hpp"
#include "check/sweep/replay.hpp"

namespace check {
namespace {

using Placements = std::vector<Placement>;

/// A part with a motion that keeps it, in the same form however it lies.
using Term = std::pair<Placements, Motion>;

Term term_of(const Placements& part, Motion motion) {
  const Cells cells = cells_of(part);
  std::vector<Term> forms;
  for (Motion turn; turn.code < Motion::kCodes; ++turn.code)
    forms.emplace_back(at_origin(Move(turn, cells)(part)), turn.inverse().then(motion).then(turn));
  return std::ranges::min(forms);
}

/// Verifies, for some parts and motions, how many maximum packings the motion keeps.
class Terms {
 public:
  Terms(const Claim& claim, std::filesystem::path directory, Team& team, const Options& options,
        std::size_t digits)
      : claim_(&claim),
        directory_(std::move(directory)),
        team_(&team),
        options_(&options),
        digits_(digits) {}

  void add(const Placements& part, const Json& proof) {
    // The board's packing is a maximum, so its share of each part is one too.
    const Int maximum = std::ranges::count_if(claim_->packing, [&](const Placement& placement) {
      return std::ranges::binary_search(part, placement);
    });
    const Placements left = unbanned(part, maximum, proof);
    const Cells cells = cells_of(part);
    for (const Json& term : list(proof.at("terms"), "terms")) {
      const Motion motion{
          static_cast<int>(integer(term.at("motion"), 0, Motion::kCodes - 1, "a motion"))};
      const Move move(motion, cells);
      require(move(part) == part && move(left) == left, "a motion does not keep its part");
      within_context("motion " + std::to_string(motion.code), [&] {
        kept_[term_of(part, motion)] = count(left, maximum, {motion, move}, term);
      });
    }
  }

  [[nodiscard]] const Natural& kept(const Placements& part, Motion motion) const {
    const auto found = kept_.find(term_of(part, motion));
    require(found != kept_.end(), "a part, or a motion of one, is not counted");
    return found->second;
  }

 private:
  /// No maximum packing has a placement that peeling bans, nor its image under a motion of the
  /// part.
  [[nodiscard]] Placements unbanned(const Placements& part, Int maximum, const Json& proof) const {
    std::set<Placement> left(part.begin(), part.end());
    if (list(proof.at("banned"), "banned").empty()) return part;
    Region region(part);
    require(!peel(region, maximum, proof.at("rims"), true, *options_), "the rims leave no packing");
    std::set<Placement> banned;
    const Cells cells = cells_of(part);
    for (Motion motion; motion.code < Motion::kCodes; ++motion.code) {
      const Move move(motion, cells);
      if (move(part) != part) continue;
      for (const Placement& placement : part) {
        if (!region.has(placement)) banned.insert(move(placement));
      }
    }
    for (const Json& entry : proof["banned"]) {
      const Placement placement = placement_of(entry, claim_->model.touch);
      require(banned.contains(placement), "a piece is left out that the rims do not ban");
      left.erase(placement);
    }
    return {left.begin(), left.end()};
  }

  [[nodiscard]] Natural count(Placements placements, Int maximum,
                              const std::pair<Motion, Move>& motion, const Json& term) const {
    const Json& sweep = term.at("sweep");
    if (sweep.is_null())
      std::erase_if(placements, [&](const Placement& placement) {
        return orbit_of(placement, motion.second).empty();
      });
    Claim claim = *claim_;
    claim.upper = maximum - 1;
    claim.reprice(std::move(placements), term.at("prices"));
    if (claim.price_bound < maximum) return {};
    if (sweep.is_null())
      return count_by_patchwork(claim, motion.second, term.at("patchwork"), *options_);

    const int code = motion.first.code;
    require((code == 0 || code == Motion::kHalfTurn) && sweep.at("mirror") == (code != 0) &&
                sweep.at("dominance") == false,
            "a sweep has rules that lose packings");
    Json subject{claim_->title, term, Json::array()};
    for (const Placement& placement : claim.placements)
      subject.back().push_back(
          {placement.row, placement.col, placement.shape, static_cast<int>(placement.touch)});
    return replay_count(SweepSetup(claim.instance(), sweep),
                        {&sweep.at("units"), directory_, subject.dump(), 0, digits_}, *team_,
                        *options_);
  }

  const Claim* claim_;
  std::filesystem::path directory_;
  Team* team_;
  const Options* options_;
  std::size_t digits_;
  std::map<Term, Natural> kept_;
};

/// The motion takes parts round in cycles. A packing that it keeps is fixed by what it has in one
/// part of each cycle, and that must come back the same after going round.
Natural kept_by(Motion motion, const Move& move, const std::vector<Placements>& parts,
                const Terms& terms) {
  Natural product(1);
  std::set<Placement> passed;
  for (const Placements& part : parts) {
    if (passed.contains(part.front())) continue;
    Motion round;
    for (Placements image = part; passed.insert(image.front()).second; image = move(image))
      round = round.then(motion);
    product = product * terms.kept(part, round);
  }
  return product;
}

}  // namespace

void require_numbers(const Json& count, const Natural& all, const Natural& kept,
                     std::uint64_t motions) {
  const std::string packings = all.str();
  const std::string up_to_symmetry = count.at("up_to_symmetry");
  require(count.at("packings") == packings, "the number of packings is wrong");
  require(up_to_symmetry.size() <= packings.size() &&
              from_decimal(up_to_symmetry) * Natural(motions) == kept,
          "the number up to symmetry is wrong");
  for (const Json& run : count.value("runs", Json::array())) {
    require(run.at("packings") == packings && run.at("up_to_symmetry") == up_to_symmetry,
            "one of its runs has other numbers");
  }
}

std::string establish_count(const Json& count, const Claim& claim,
                            const std::filesystem::path& directory, Team& team,
                            const Options& options) {
  require(count.at("maximum") == claim.lower &&
              count.value("optimum", Json(claim.lower)) == claim.lower,
          "its maximum is not that of the result");
  // Reductions lose packings, so all placements count.
  const Placements placements = claim.model.placements_on(claim.cells);
  const std::vector<Placements> parts = parts_of(placements);
  Terms terms(claim, directory, team, options, count.at("packings").get<std::string>().size());
  for (const Json& proof : list(count.at("parts"), "parts")) {
    const Placement first = placement_of(proof.at("first"), claim.model.touch);
    const auto part =
        std::ranges::find(parts, first, [](const Placements& each) { return each[0]; });
    require(part != parts.end(), "no part starts with that piece");
    within_context("the part at " + proof["first"].dump(), [&] { terms.add(*part, proof); });
  }

  // Burnside's lemma: the number up to symmetry is the mean number that a motion keeps.
  Natural all;
  Natural sum;
  std::uint64_t motions = 0;
  for (Motion motion; motion.code < Motion::kCodes; ++motion.code) {
    const Move move(motion, claim.cells);
    const auto stays = [&](const Cell& cell) { return claim.cells.contains(move(cell)); };
    if (!std::ranges::all_of(claim.cells, stays) || move(placements) != placements) continue;
    const Natural kept = kept_by(motion, move, parts, terms);
    if (motion.code == 0) all = kept;
    sum += kept;
    ++motions;
  }
  require_numbers(count, all, sum, motions);
  return "proven: " + claim.title + " has " + all.str() + " packings of " +
         std::to_string(claim.lower) + ", and " + count["up_to_symmetry"].get<std::string>() +
         " up to symmetry";
}

}  // namespace check
