// A communicator of our own, and the only way in which the library talks over it.
//
// Every operation is started and then polled, with one lock held for each call to MPI and never
// between them. So two threads never call MPI at once, and neither waits for the other's ranks.
#pragma once

#include <mpi.h>

#include <array>
#include <chrono>
#include <functional>
#include <memory>
#include <mutex>

namespace gw {

// Throws unless MPI is running and its thread level lets this thread call it.
std::unique_lock<std::recursive_mutex> lock_mpi();
void check_mpi(int code, const char* call);

// What each rank contributes to a reduction. All receive the largest of each entry.
enum MeetingEntry {
  kNumber,
  kFailed,   // size - rank if this rank has failed, so that the lowest such rank wins
  kLeft,     // the same if it will come to no further reduction
  kWorking,  // 1 if it has only come to listen
  kMeetingEntries
};
using Reduction = std::array<double, kMeetingEntries>;

class Connection {
 public:
  using Clock = std::chrono::steady_clock;

  // Collective.
  explicit Connection(MPI_Comm given);
  // Tells the other ranks that this one has left, and does not wait for them.
  ~Connection();
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  int rank() const;
  int size() const;
  MPI_Comm communicator() const;

  // Starts a nonblocking collective, which `call` names, and waits for it.
  void run(const char* call, const std::function<int(MPI_Comm, MPI_Request*)>& start);

  void start_meeting(const Reduction& own);
  bool in_meeting() const;
  // The outcome, or NULL if some rank has not come by the deadline.
  const Reduction* end_meeting(Clock::time_point deadline = Clock::time_point::max());

  // Leaves every connection of this process, and returns whether all ranks heard by the deadline.
  static bool close_all(Clock::time_point deadline);

  struct State;

 private:
  std::shared_ptr<State> state_;
};

}  // namespace gw
