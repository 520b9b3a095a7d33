// The ranks that share a solve. This class is the team of one; mpi/ranks.cpp has the real thing.
//
// Every exchange follows a meeting, and nothing between the two can fail. A rank that fails
// anywhere else brings its failure to the others' next meeting, so all leave with an error and none
// waits.
#pragma once

#include <memory>
#include <vector>

#include "support/error.hpp"

namespace gw {

// Something that all ranks must have been given alike.
struct Fingerprint {
  const char* name;
  uint64_t value;
};

class Team {
 public:
  virtual ~Team() = default;
  virtual int rank() const { return 0; }
  virtual int size() const { return 1; }
  // Among the ranks on this node.
  virtual int node_rank() const { return 0; }
  virtual int node_size() const { return 1; }

  // Returns the largest of the ranks' numbers, or throws what a rank brought to abandon().
  virtual double meet(double number) { return number; }
  // Each rank has filled its own `count` numbers of `all`, and gets the rest.
  virtual void exchange(double* /*all*/, int64_t /*count*/) {}
  // Meets, and throws if the ranks' fingerprints differ.
  virtual void compare(const std::vector<Fingerprint>& /*fingerprints*/) {}
  virtual std::unique_ptr<Team> duplicate() { return std::make_unique<Team>(); }

  // Runs a collective piece of work, which ends on every rank in the same way.
  template <class Work>
  void together(Work work) {
    try {
      work();
      meet(0);
    } catch (const SharedError&) {
      throw;
    } catch (...) {
      abandon(current_error());
      throw;
    }
  }

 protected:
  // A failure that all ranks know of.
  struct SharedError : Error {
    using Error::Error;
  };
  virtual void abandon(const Error& /*error*/) {}
};

bool mpi_is_built();
// From a communicator's Fortran handle.
std::unique_ptr<Team> join_communicator(int32_t handle);
std::unique_ptr<Team> join_world();

}  // namespace gw
