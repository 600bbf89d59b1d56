#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "partition/ledger/count_ledger.hpp"
#include "search/finders/finder.hpp"
#include "search/patchwork/patchwork.hpp"
#include "search/prices/root_prices.hpp"

/// The kinds of task, each with its request and its outcome. The schedule makes the requests and
/// records the outcomes, and work/ has one file that turns each request into its outcome.
namespace dominomax {

/// Compute a part's prices, until they prove `lower`. Rough ones end once that is out of reach.
struct PriceRequest {
  int lower = 0;
  Care care = Care::kWorking;
  bool colours = false;  ///< Whether to seek a colouring for the final ones.
};
struct PriceOutcome {
  std::vector<std::int32_t> values;
  Priced priced = Priced::kNot;  ///< Prices that were cut short are valid, but count as none.
  std::optional<Colouring> colouring{};
};

/// Put the prices in the order of the sweep: that given, or the winner of a race toward `target`.
struct OrderRequest {
  std::optional<Order> given;
  int target = 0;
  bool counting = false;
  std::optional<std::uint64_t> finder_seed{};  ///< If finders may run beside the race.
};
struct OrderOutcome {
  Order order = Order::kNarrowest;
  std::vector<std::int32_t> values;
  std::optional<int> likely_upper{};  ///< A sweep would soon refute any target above it.
  Packing packing{};
};

/// Make one attempt with the finders.
using FindRequest = FinderSettings;
struct FindOutcome {
  Packing packing;
  bool cut_short = false;
};

/// Add one round to a peeling.
struct PeelRequest {
  Peeling peeling;
};
struct PeelOutcome {
  Peeling peeling;
  int bound = 0;  ///< If it has refuted its target.
};

/// Make one attempt with a ring round a whole board, or a sweep along a strip.
struct RingRequest {
  ProblemRecord board;
  Model model;
  int factor = 1;  ///< Between the worths of the part and those of the rule.
  int attempt = 0;
  int lower = 0;
  int upper = 0;
};
struct RingOutcome {
  std::optional<RingProof> proof;
  Packing packing;
  bool is_last = false;
  bool cut_short = false;  ///< It has what was whole by then, and the attempt is still to be made.
};

/// When work is saved: after both `seconds`, and `odds` times as long as that takes.
struct Pausing {
  double seconds = INFINITY;
  double odds = 0;
  std::string file{};  ///< Of a patchwork that has paused before.
};

/// Seek a packing worth `target` by patchwork.
struct PatchRequest {
  int target = 0;
  Ticks most_work = 0;
  std::uint64_t seed = 0;
};
/// With neither, it has passed its work or its memory.
struct PatchOutcome {
  std::optional<Patching> refutation;
  std::optional<Packing> packing;
};

/// Count, by patchwork, the packings worth `maximum` that a motion keeps.
struct CountRequest {
  int maximum = 0;
  Symmetry motion;
  Ticks most_work = INFINITY;
  std::uint64_t seed = 0;
  Order order = Order::kNarrowest;
  Joining joining = Joining::kShortestEdge;
  Pausing pausing{};
};
/// With neither, it has passed its work or its memory.
struct CountOutcome {
  std::optional<Patched> counted;
  std::string paused{};  ///< The file, if it has.
};

/// Sweep a unit for a while.
struct SweepRequest {
  /// One step on the way from the root to a unit: a unit's proof, and the range taken after it.
  struct Ancestor {
    std::string proof_file;
    KeyRange range;
  };

  int target = 0;
  Rules rules;
  Packing banned;
  Counting counting = Counting::kNone;
  std::vector<Clue> clues;
  SavedStates states;
  std::vector<Ancestor> ancestors;  ///< Given only if the states must be made anew.
  bool keep_proof = true;
  Ticks turn = 0;  ///< After so many, the unit is handed back.
  Pausing saving{};
};
struct PackingFound {
  Packing packing;
};
/// A packing of the target exists, but no beam has followed the clue to it.
struct ClueFound {
  Clue clue;
};
/// The unit's states, or its ancestors' proofs, could not be read.
struct FilesDamaged {
  std::string cause;
};
using SweepOutcome = std::variant<UnitClosed, PackingFound, ClueFound, FilesDamaged>;

/// In the order in which a part needs them.
using Request = std::variant<PriceRequest, OrderRequest, FindRequest, PeelRequest, RingRequest,
                             PatchRequest, CountRequest, SweepRequest>;

/// Any task can end early, with nothing to show.
struct Recalled {};
struct Failed {
  std::string cause;
};
using Outcome = std::variant<Recalled, Failed, PriceOutcome, OrderOutcome, FindOutcome, PeelOutcome,
                             RingOutcome, PatchOutcome, CountOutcome, SweepOutcome>;

/// What a task has cost. A team's costs are the sums over its members.
struct Costs {
  /// The largest layer of a sweep, and how evenly its team held it.
  struct Peak {
    std::uint64_t states = 0;
    std::uint64_t fullest = 0;
    int ranks = 1;
  };

  Ticks ticks = 0;
  double seconds = 0;
  double core_seconds = 0;
  double state_file_seconds = 0;  ///< This and the next two are parts of `seconds`.
  double proof_seconds = 0;
  double team_seconds = 0;  ///< Exchanging, and waiting for the other members.
  std::int64_t states = 0;
  std::int64_t bytes_sent = 0;
  std::int64_t stages = 0;  ///< Of a team.
  std::int64_t trips = 0;
  Peak peak{};
  Profile profile{};  ///< Of a sweep, with no time. Only the first member keeps it.

  Costs& operator+=(const Costs& other);
};

/// The answer of each rank to a task. Before it, a sweep hands in one for each checkpoint.
struct Report {
  Outcome outcome;
  Costs costs{};
  std::vector<std::string> files{};  ///< All that it has written, whatever the outcome.
  bool is_checkpoint = false;

  /// Adds the report of another member of the team. A unit is closed only if all members say so.
  void join(Report other);
};

/// Whether it is of a patchwork that has passed its work or its memory.
bool is_too_large(const Outcome& outcome);

/// The sweep's outcome of that kind, or null.
template <class Kind, class AnyOutcome>
auto* sweep_outcome(AnyOutcome& outcome) {
  return std::get_if<Kind>(std::get_if<SweepOutcome>(&outcome));
}

}  // namespace dominomax
