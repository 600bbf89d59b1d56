#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "partition/storage/part_ledger.hpp"
#include "search/parts/patchwork.hpp"

/// Everything that the coordinator and the workers say to each other. No message holds states:
/// those pass only within a team.
namespace dominomax {

// ---- From the coordinator to a worker ----

/// Compute a part's prices, until they prove `lower`. Rough ones end once that is out of reach.
struct PriceTask {
  int lower = 0;
  bool rough = false;
};

/// Choose the order of the sweep by a short trial toward `target`.
struct OrderTask {
  int target = 0;
  bool counting = false;
};

/// Make one attempt with the finders.
struct FindTask {
  Packing incumbent;
  int upper = 0;
  int attempt = 0;
  std::uint64_t seed = 0;
  int aim = 0;
  Packing smaller;
};

/// Add one round to a peeling.
struct PeelTask {
  Peeling peeling;
};

/// Seek a packing of `target` dominoes by patchwork, or count them.
struct PatchTask {
  int target = 0;
  std::int64_t most_work = 0;
  std::uint64_t seed = 0;
  bool counting = false;
  Joining joining = Joining::kShortestEdge;
  std::optional<int> leap_to{};  ///< A far lower target, to try for a moment if this one falls.
};

/// Count the packings of `maximum` dominoes that a motion keeps.
struct SymmetryTask {
  int maximum = 0;
  Symmetry motion;
  std::uint64_t seed = 0;
  Order order = Order::kNarrowest;
  Joining joining = Joining::kShortestEdge;
  Rules rules;
};

/// One step on the way from the root to a unit: a unit's proof, and the range taken after it.
struct Ancestor {
  std::string proof_file;
  KeyRange range;
};

/// Sweep a unit for about `seconds`.
struct SweepTask {
  int target = 0;
  Rules rules;
  Packing banned;
  bool counting = false;
  std::string directory;
  Parcel parcel;
  std::vector<Ancestor> ancestors;  ///< Given only if the states must be made anew.
  double seconds = 0;
  bool keep_proof = true;
};

using Task =
    std::variant<PriceTask, OrderTask, FindTask, PeelTask, PatchTask, SymmetryTask, SweepTask>;

/// A task for idle workers, each of which answers with exactly one Report.
struct Lease {
  std::uint64_t id = 0;    ///< Random, so files named after it clash with no other run's.
  std::vector<int> ranks;  ///< The team. Only a sweep has more than one.
  Pricing pricing;
  Task task;
};

/// Ranks are idle: hand the unit back once it is large enough, so that they can join in.
struct Regroup {
  std::uint64_t lease = 0;
};

/// End the task now. With `save`, a sweep writes down how far it got.
struct Recall {
  std::uint64_t lease = 0;
  bool save = false;
};

/// The run is over.
struct Exit {};

// ---- From a worker to the coordinator ----

/// The first message of each rank.
struct Hello {
  int threads = 0;
  int cpus = 0;
};

/// How a task is getting on.
struct Heartbeat {
  int position = 0;  ///< Of a sweep.
  std::int64_t states = 0;
  double share = 0;  ///< Of a round of peeling.
};

/// What a task has cost. A team's costs are the sums over its members.
struct Costs {
  double seconds = 0;
  double core_seconds = 0;
  double state_file_seconds = 0;  ///< This and the next two are parts of `seconds`.
  double proof_seconds = 0;
  double team_seconds = 0;  ///< Exchanging, and waiting for the other members.
  std::int64_t states = 0;
  std::int64_t bytes_sent = 0;

  Costs& operator+=(const Costs& other);
};

/// The largest layer of a sweep, and how evenly its team held it.
struct Peak {
  std::uint64_t states = 0;
  std::uint64_t fullest = 0;
  int ranks = 1;
};

struct Report {
  /// A team's outcome is the last of these that any member has.
  enum class Outcome : std::uint8_t {
    kComplete,
    kTooLarge,  ///< It has passed its work or its memory, and has nothing to show.
    kRecalled,  ///< Ended early. A packing or prices are still valid; a unit is as it was.
    kDamaged,   ///< The unit's states, or its ancestors' proofs, could not be read.
    kFailed,
  };
  Outcome outcome = Outcome::kComplete;
  std::string error;
  Packing packing;
  Big count;

  Order order = Order::kNarrowest;
  std::vector<std::int32_t> prices;
  Priced priced = Priced::kNot;

  Peeling peeling;
  int bound = 0;
  std::optional<Patching> patching;

  std::vector<ProofFile> proofs;  ///< Each starts where the one before it ends.
  std::vector<Parcel> parcels;
  Costs costs;
  Peak peak;

  /// Adds the report of another member of the team.
  void join(Report other);
};

/// This rank has had a signal. After an urgent one, a kill follows within a second.
struct Interrupted {
  bool urgent = true;
};

using Message = std::variant<Lease, Regroup, Recall, Exit, Hello, Heartbeat, Report, Interrupted>;

std::string encode(const Message& message);
Message decode(std::string_view bytes);

}  // namespace dominomax
