#pragma once

#include <mpi.h>

#include <memory>
#include <mutex>
#include <vector>

#include "search/sweep/team.hpp"

namespace dominomax {

/// The team of some ranks of `world`, each of which must call this. The rank's main thread goes on
/// with its own messages, so every call into MPI holds `mutex`.
std::unique_ptr<Team> mpi_team(MPI_Comm world, const std::vector<int>& ranks, std::mutex& mutex);

}  // namespace dominomax
