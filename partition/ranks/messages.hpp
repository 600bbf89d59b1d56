#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "partition/storage/ledger.hpp"

/// Everything that ranks say to each other. No message holds states, so all stay under a megabyte
/// or so, however large the search grows.
namespace dominomax {

// ---- From the coordinator to a worker ----

/// Compute a board's prices.
struct PriceTask {
  int lower = 0;
};

/// Make one attempt with the finders.
struct FindTask {
  Packing incumbent;
  int upper = 0;
  int attempt = 0;
  std::uint64_t seed = 0;
  Packing smaller;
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
  std::string directory;
  std::string states_file;
  std::vector<Ancestor> ancestors;  ///< Given only if the states must be made anew.
  double seconds = 0;
  bool keep_proof = true;
  bool whole = false;  ///< No split has come before it.
};

using Task = std::variant<PriceTask, FindTask, SweepTask>;

/// A task for an idle worker, which answers with exactly one Report.
struct Lease {
  std::uint64_t id = 0;  ///< Random, so files named after it clash with no other run's.
  Pricing pricing;
  Task task;
};

/// Ranks are idle: hand the unit back in up to `parts` parts, once it is large enough.
struct Split {
  std::uint64_t lease = 0;
  int parts = 0;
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

/// How a sweep is getting on.
struct Heartbeat {
  int position = 0;
  std::int64_t states = 0;
};

struct Report {
  enum class Outcome : std::uint8_t {
    kComplete,
    kRecalled,  ///< Ended early. A packing or prices are still valid; a unit is as it was.
    kDamaged,   ///< The unit's states could not be read.
    kFailed,
  };
  Outcome outcome = Outcome::kComplete;
  std::string error;
  Packing packing;
  std::vector<std::int32_t> prices;
  std::vector<std::string> proof_files;  ///< Each starts where the one before it ends.
  std::vector<Part> parts;
  double seconds = 0;
  double state_file_seconds = 0;  ///< This and the next are parts of `seconds`.
  double proof_seconds = 0;
  std::int64_t states = 0;
};

/// This rank has had a signal.
struct Interrupted {};

using Message = std::variant<Lease, Split, Recall, Exit, Hello, Heartbeat, Report, Interrupted>;

std::string encode(const Message& message);
Message decode(std::string_view bytes);

}  // namespace dominomax
