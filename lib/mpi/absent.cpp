// A build without MPI.
#include "mpi/communicator.hpp"

namespace gw {

bool mpi_is_built() { return false; }

std::unique_ptr<Communicator> join_world() {
  fail(GRAVWALK_ERROR_NOT_BUILT, "this gravwalk was built without MPI");
}

std::unique_ptr<Communicator> join_communicator(int32_t /*handle*/) { return join_world(); }

}  // namespace gw
