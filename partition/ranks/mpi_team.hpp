#pragma once

#include <mpi.h>

#include <memory>
#include <vector>

#include "partition/ranks/mpi_watch.hpp"
#include "search/team/team.hpp"

namespace dominomax {

/// The team of some ranks of `world`, which carries nothing but teams' messages. A rank is in one
/// team at a time. If a member is lost, the others wait until `watch` has ended the run.
std::unique_ptr<Team> mpi_team(MPI_Comm world, int rank, std::vector<int> ranks, MpiMutex& mutex,
                               MpiWatch& watch, bool is_slow);

}  // namespace dominomax
