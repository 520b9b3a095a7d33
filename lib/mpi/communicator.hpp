// The ranks that share a solve. This class is a communicator of one rank, and mpi/ranks.cpp
// has the one for MPI.
//
// Every exchange follows a reduction, and nothing between the two can fail. A rank that fails
// anywhere else brings its failure to the others' next reduction, so all leave with an error and
// none waits. A rank that destroys its communicator, or finishes MPI, says so in the same way.
#pragma once

#include <cstring>
#include <functional>
#include <memory>
#include <vector>

#include "support/error.hpp"

namespace gw {

// Something that all ranks must have been given alike.
struct Fingerprint {
  const char* name;
  uint64_t value;
};

class Communicator {
 public:
  virtual ~Communicator() = default;
  virtual bool uses_mpi() const { return false; }
  virtual int rank() const { return 0; }
  virtual int size() const { return 1; }
  // The ranks on this rank's node, in order.
  virtual std::vector<int> node() const { return {0}; }

  // Returns the largest of the ranks' numbers, or throws what a rank brought to announce_failure().
  virtual double all_max(double number) { return number; }
  // For a rank that works alone for long, to be called often. It does not wait, and returns whether
  // another rank has failed; the next reduction then throws that failure.
  virtual bool listen() noexcept { return false; }
  // Waits for the ranks that still work alone, and calls `meanwhile` often. That may throw.
  virtual void wait_for_all(const std::function<void()>& /*meanwhile*/) {}

  // Follows a reduction. Each rank has filled its own `count` numbers of `all`, and gets the rest.
  virtual void exchange(double* /*all*/, int64_t /*count*/) {}
  // The rest of these hold their own reductions. This one adds in the order of the ranks, so that
  // the bits do not depend on the network.
  virtual void sum(std::vector<double>& /*numbers*/) {}
  // Every rank's text.
  virtual std::vector<std::string> gather(const std::string& own) { return {own}; }
  virtual std::unique_ptr<Communicator> duplicate() { return std::make_unique<Communicator>(); }

  // Every rank's items, rank after rank.
  template <class T>
  std::vector<T> gather_all(const std::vector<T>& own) {
    static_assert(std::is_trivially_copyable_v<T>);
    std::string bytes;
    for (const std::string& part :
         gather({reinterpret_cast<const char*>(own.data()), own.size() * sizeof(T)}))
      bytes += part;
    std::vector<T> all(bytes.size() / sizeof(T));
    if (!all.empty()) std::memcpy(static_cast<void*>(all.data()), bytes.data(), bytes.size());
    return all;
  }
  template <class T>
  std::vector<T> gather_one(const T& own) {
    return gather_all(std::vector<T>{own});
  }

  // Throws if the ranks' fingerprints differ.
  virtual void compare(const std::vector<Fingerprint>& /*fingerprints*/) {}

  // Runs a collective piece of work, which ends on every rank in the same way.
  template <class Work>
  void collectively(Work work) {
    try {
      work();
      all_max(0);
    } catch (const SharedError&) {
      throw;
    } catch (...) {
      announce_failure(current_error());
      throw;
    }
  }

  // A failure that all ranks know of, or that none can be told of.
  struct SharedError : Error {
    using Error::Error;
  };

 protected:
  virtual void announce_failure(const Error& /*error*/) {}
};

bool mpi_is_built();
// From a communicator's Fortran handle.
std::unique_ptr<Communicator> join_communicator(int32_t handle);
std::unique_ptr<Communicator> join_world();

}  // namespace gw
