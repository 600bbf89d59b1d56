#pragma once

#include <functional>
#include <memory>
#include <string>

#include "partition/ranks/machine.hpp"
#include "partition/ranks/transport.hpp"

namespace dominomax {

struct World {
  std::unique_ptr<Transport> transport;
  Node node;
  double trip_seconds = 0;  ///< From one node to another. It is the same on every rank.
};

/// How long a rank may be silent, and what then becomes of this process.
struct RankTimeout {
  double seconds = 0;
  /// Must end the process, from any thread: MPI cannot be wound up without all of its ranks.
  /// The cause is empty if another has already told it.
  std::function<void(const std::string& cause)> give_up;
};

/// Joins the MPI world if a launcher made one. A lone process skips MPI's slow start-up.
/// Throws InputError if srun has started copies that cannot see each other.
World join_world(const RankTimeout& timeout);

/// Throws InputError, with the way on, if this build has no MPI.
void require_mpi();

}  // namespace dominomax
