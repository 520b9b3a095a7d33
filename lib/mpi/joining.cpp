// Starts and finishes MPI where the host does not, and checks what a host hands over. By default
// MPI answers a mistake by aborting the process, so each check comes before the call that would.
#include <cstdlib>

#include "mpi/ranks.hpp"

namespace gw {
namespace {

#ifdef OPEN_MPI
constexpr bool kBuiltOnOpenMpi = true;
#else
constexpr bool kBuiltOnOpenMpi = false;
#endif
constexpr const char* kOwnMpi = kBuiltOnOpenMpi ? "Open MPI" : "MPICH or one of its relatives";
// A rank that exits with a failure waits this long for the others. If all fail together, rank 0 so
// has time to say why.
constexpr std::chrono::seconds kWaitAtFailure{2};

// A host's MPI takes the place of ours, name by name, and the two families' handles differ.
void require_own_library() {
  std::vector<char> text(65536);  // the other family's limit is not ours
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  const std::string_view version = text.data();
  if ((version.find("Open MPI") != std::string_view::npos ||
       version.find("Spectrum MPI") != std::string_view::npos) == kBuiltOnOpenMpi)
    return;
  fail(GRAVWALK_ERROR_MPI,
       "the program uses another MPI ({}) than gravwalk, which was built on {}; build both on the "
       "same",
       version.substr(0, version.find_first_of(",\n")), kOwnMpi);
}

// Under a launcher that it does not know, MPI makes each process a world of its own.
void require_own_launcher() {
  int size = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  if (size > 1) return;
  // The variables of our own MPI's launcher come first, since it may have been started by another.
  const char* const open_mpi = "OMPI_COMM_WORLD_SIZE";
  const char* const mpich = "PMI_SIZE";
  for (const char* name : {kBuiltOnOpenMpi ? open_mpi : mpich, kBuiltOnOpenMpi ? mpich : open_mpi,
                           "SLURM_STEP_NUM_TASKS"}) {
    const char* value = std::getenv(name);
    if (value == nullptr) continue;
    if (std::strtol(value, nullptr, 10) <= 1) return;
    fail(GRAVWALK_ERROR_MPI,
         "the launcher started {} processes ({}), but MPI finds this one alone; gravwalk was built "
         "on {}, so use that MPI's launcher, or the matching --mpi option of srun",
         value, name, kOwnMpi);
  }
}

bool has_started() {
  int started = 0;
  MPI_Initialized(&started);
  return started != 0;
}

// While this lives, a call with a bad handle returns its error. MPI 3 raises such an error on the
// world, and MPI 4 on the process itself.
class ReturnedErrors {
 public:
  ReturnedErrors() {
    for (Kept& kept : kept_) {
      MPI_Comm_get_errhandler(kept.comm, &kept.handler);
      MPI_Comm_set_errhandler(kept.comm, MPI_ERRORS_RETURN);
    }
  }
  ~ReturnedErrors() {
    for (Kept& kept : kept_) {
      MPI_Comm_set_errhandler(kept.comm, kept.handler);
      MPI_Errhandler_free(&kept.handler);
    }
  }
  ReturnedErrors(const ReturnedErrors&) = delete;
  ReturnedErrors& operator=(const ReturnedErrors&) = delete;

 private:
  struct Kept {
    MPI_Comm comm;
    MPI_Errhandler handler;
  };
  std::array<Kept, 2> kept_{{{MPI_COMM_WORLD, {}}, {MPI_COMM_SELF, {}}}};
};

MPI_Comm checked_communicator(int32_t handle) {
  const auto lock = lock_mpi();
  const ReturnedErrors errors;
  MPI_Comm given = MPI_Comm_f2c(handle);
  int between_groups = 0;
  if (given == MPI_COMM_NULL || given == MPI_Comm{} ||
      MPI_Comm_test_inter(given, &between_groups) != MPI_SUCCESS) {
    refuse("communicator ({}) is not the Fortran handle of a communicator of {}", handle, kOwnMpi);
  }
  if (between_groups != 0) refuse("communicator is an intercommunicator");
  if (given == MPI_COMM_WORLD) require_own_launcher();
  return given;
}

// MPI_Finalize waits for all ranks, and the others may be waiting for this one. So a rank that has
// failed leaves MPI unfinished unless the others exit too, and the launcher then ends the job.
void finish_at_exit(int status, void* /*context*/) {
  try {
    if (!Connection::close_all(status == 0 ? Connection::Clock::time_point::max()
                                           : Connection::Clock::now() + kWaitAtFailure))
      return;
    const auto lock = lock_mpi();
    MPI_Finalize();
  } catch (...) {  // the host has finished MPI, or this is a fork
  }
}

void start_mpi() {
  int provided = 0;
  check_mpi(MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided), "MPI_Init_thread");
  // No message is ever sent on this connection, so it closes only once all ranks exit.
  [[maybe_unused]] static auto* const exits = new Connection(MPI_COMM_WORLD);
#ifdef __GLIBC__
  on_exit(finish_at_exit, nullptr);
#else
  std::atexit([] { finish_at_exit(0, nullptr); });  // other C libraries do not tell the status
#endif
}

}  // namespace

bool mpi_is_built() { return true; }

std::unique_ptr<Communicator> join_communicator(int32_t handle) {
  require_own_library();
  if (!has_started()) {
    fail(GRAVWALK_ERROR_MPI,
         "MPI has not been started: call MPI_Init first, with the MPI that gravwalk was built on, "
         "{}",
         kOwnMpi);
  }
  return std::make_unique<Ranks>(checked_communicator(handle));
}

std::unique_ptr<Communicator> join_world() {
  require_own_library();
  {
    static std::mutex starting;
    const std::lock_guard once(starting);
    if (!has_started()) start_mpi();
    const auto lock = lock_mpi();
    require_own_launcher();
  }
  return std::make_unique<Ranks>(MPI_COMM_WORLD);
}

}  // namespace gw
