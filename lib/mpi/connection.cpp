#include "mpi/connection.hpp"

#include <unistd.h>

#include <list>
#include <thread>
#include <utility>

#include "mpi/communicator.hpp"

namespace gw {

// MPI writes to these until their requests end, which may be after the connection has gone.
struct Connection::State {
  MPI_Comm comm = MPI_COMM_NULL;
  int rank = 0, size = 1;
  Reduction reduction{}, farewell{};
  MPI_Request of_meeting = MPI_REQUEST_NULL, of_farewell = MPI_REQUEST_NULL;
  bool left = false;  // this rank or another has, so no further reduction can be held
};

namespace {

using Clock = Connection::Clock;

// Never destroyed, since handles may outlive it.
struct Registry {
  std::recursive_mutex mutex;
  std::list<std::shared_ptr<Connection::State>> connections;
  pid_t process = getpid();
  bool closes_at_finish = false;
};

Registry& registry() {
  static auto* const only = new Registry;
  return *only;
}

// Returns whether the request ended by the deadline. A long wait sleeps if it may, which leaves the
// core to the ranks that still work; a transfer moves only while it is polled.
bool complete(MPI_Request& request, const char* call, bool may_sleep,
              Clock::time_point deadline = Clock::time_point::max()) {
  for (const Clock::time_point start = Clock::now();;) {
    int done = 0;
    {
      const auto lock = lock_mpi();
      check_mpi(MPI_Test(&request, &done, MPI_STATUS_IGNORE), call);
    }
    const Clock::time_point now = Clock::now();
    if (done != 0 || now >= deadline) return done != 0;
    if (may_sleep && now - start > std::chrono::milliseconds(2)) {
      std::this_thread::sleep_for(std::chrono::microseconds(50));
    } else {
      std::this_thread::yield();
    }
  }
}

void post(Reduction& reduction, MPI_Comm comm, MPI_Request& request) {
  check_mpi(MPI_Iallreduce(MPI_IN_PLACE, reduction.data(), kMeetingEntries, MPI_DOUBLE, MPI_MAX,
                           comm, &request),
            "MPI_Iallreduce");
}

void leave(Connection::State& state) {
  if (std::exchange(state.left, true)) return;
  state.farewell[kLeft] = state.size - state.rank;
  post(state.farewell, state.comm, state.of_farewell);
}

// Frees the communicator if all ranks have heard, by the deadline, that it was left.
bool close(Connection::State& state, Clock::time_point deadline) {
  leave(state);
  return complete(state.of_meeting, "MPI_Iallreduce", true, deadline) &&
         complete(state.of_farewell, "MPI_Iallreduce", true, deadline) &&
         MPI_Comm_free(&state.comm) == MPI_SUCCESS;
}

void close_unused() {
  registry().connections.remove_if([](const std::shared_ptr<Connection::State>& state) {
    return state.use_count() == 1 && close(*state, Clock::now());
  });
}

// MPI_Finalize begins by deleting the attributes of MPI_COMM_SELF, while MPI still works.
int close_at_finish(MPI_Comm /*self*/, int /*key*/, void* /*value*/, void* /*extra*/) noexcept {
  try {
    Connection::close_all(Clock::time_point::max());
  } catch (...) {  // a failure here would abort a host that is ending anyway
  }
  return MPI_SUCCESS;
}

}  // namespace

// After MPI itself has failed, no further reduction can be relied on.
void check_mpi(int code, const char* call) {
  if (code == MPI_SUCCESS) return;
  std::array<char, MPI_MAX_ERROR_STRING> text{};
  int length = 0;
  MPI_Error_string(code, text.data(), &length);
  throw Communicator::SharedError(GRAVWALK_ERROR_MPI,
                                  fmt::format("{} failed: {}", call, text.data()));
}

std::unique_lock<std::recursive_mutex> lock_mpi() {
  const auto refuse_call = [](const char* why) {
    throw Communicator::SharedError(GRAVWALK_ERROR_MPI, why);
  };
  if (registry().process != getpid()) refuse_call("a forked process cannot use its parent's MPI");
  std::unique_lock lock(registry().mutex);
  int flag = 0;
  MPI_Finalized(&flag);
  if (flag != 0) refuse_call("MPI has already finished");
  int level = MPI_THREAD_SINGLE;
  MPI_Query_thread(&level);
  MPI_Is_thread_main(&flag);
  if (level < MPI_THREAD_SERIALIZED && flag == 0) {
    refuse_call(
        "only the thread that started MPI may call it; for other threads, start it with "
        "MPI_Init_thread and MPI_THREAD_SERIALIZED or MPI_THREAD_MULTIPLE");
  }
  return lock;
}

Connection::Connection(MPI_Comm given) : state_(std::make_shared<State>()) {
  std::list<std::shared_ptr<State>> entry{state_};
  MPI_Request request = MPI_REQUEST_NULL;
  auto lock = lock_mpi();
  if (!std::exchange(registry().closes_at_finish, true)) {
    int key = 0;
    check_mpi(MPI_Comm_create_keyval(MPI_COMM_NULL_COPY_FN, close_at_finish, &key, nullptr),
              "MPI_Comm_create_keyval");
    check_mpi(MPI_Comm_set_attr(MPI_COMM_SELF, key, nullptr), "MPI_Comm_set_attr");
  }
  close_unused();
  check_mpi(MPI_Comm_idup(given, &state_->comm, &request), "MPI_Comm_idup");
  lock.unlock();
  complete(request, "MPI_Comm_idup", true);
  lock.lock();
  MPI_Comm_set_errhandler(state_->comm, MPI_ERRORS_RETURN);
  MPI_Comm_rank(state_->comm, &state_->rank);
  MPI_Comm_size(state_->comm, &state_->size);
  registry().connections.splice(registry().connections.end(), entry);
}

Connection::~Connection() {
  state_.reset();
  try {
    const auto lock = lock_mpi();
    close_unused();
  } catch (
      ...) {  // MPI has finished, or the next thread that may call it will close the connection
  }
}

int Connection::rank() const { return state_->rank; }
int Connection::size() const { return state_->size; }
MPI_Comm Connection::communicator() const { return state_->comm; }

void Connection::run(const char* call, const std::function<int(MPI_Comm, MPI_Request*)>& start) {
  MPI_Request request = MPI_REQUEST_NULL;
  {
    const auto lock = lock_mpi();
    check_mpi(start(state_->comm, &request), call);
  }
  complete(request, call, false);
}

void Connection::start_meeting(const Reduction& own) {
  const auto lock = lock_mpi();
  if (state_->left)
    throw Communicator::SharedError(GRAVWALK_ERROR_MPI, "a rank has left the communicator");
  state_->reduction = own;
  post(state_->reduction, state_->comm, state_->of_meeting);
}

bool Connection::in_meeting() const { return state_->of_meeting != MPI_REQUEST_NULL; }

const Reduction* Connection::end_meeting(Clock::time_point deadline) {
  if (!complete(state_->of_meeting, "MPI_Iallreduce", true, deadline)) return nullptr;
  const auto lock = lock_mpi();
  state_->left = state_->left || state_->reduction[kLeft] > 0;
  return &state_->reduction;
}

bool Connection::close_all(Clock::time_point deadline) {
  const auto lock = lock_mpi();
  auto& connections = registry().connections;
  for (const auto& state : connections) leave(*state);
  connections.remove_if(
      [&](const std::shared_ptr<State>& state) { return close(*state, deadline); });
  return connections.empty();
}

}  // namespace gw
