// A build without MPI.
#include "mpi/team.hpp"

namespace gw {

bool mpi_is_built() { return false; }

std::unique_ptr<Team> join_world() {
  fail(GRAVWALK_ERROR_NOT_BUILT, "this gravwalk was built without MPI");
}

std::unique_ptr<Team> join_communicator(int32_t /*handle*/) { return join_world(); }

}  // namespace gw
