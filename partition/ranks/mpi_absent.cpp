#include "common/error.hpp"
#include "partition/ranks/launch.hpp"
#include "partition/ranks/mpi_transport.hpp"

// In place of the other mpi_ files, for the commands that pip installs.
namespace dominomax {

void require_mpi() {
  throw InputError(
      "this dominomax came with pip, and has no MPI, so it runs on one machine. For a cluster, "
      "build "
      "it from its source with './run build', as docs/cluster.md says. That build resumes this "
      "one's work");
}

World join_world(const RankTimeout& /*timeout*/) {
  if (launch() != Launch::kAlone) require_mpi();
  return {std::make_unique<Transport>(), {}};
}

}  // namespace dominomax
