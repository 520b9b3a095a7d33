// A communicator of MPI ranks.
#pragma once

#include "mpi/communicator.hpp"
#include "mpi/connection.hpp"

namespace gw {

class Ranks final : public Communicator {
 public:
  // Collective.
  explicit Ranks(MPI_Comm given);

  bool uses_mpi() const override { return true; }
  int rank() const override { return connection_.rank(); }
  int size() const override { return connection_.size(); }
  std::vector<int> node() const override { return node_; }

  double all_max(double number) override;
  bool listen() noexcept override;
  void wait_for_all(const std::function<void()>& meanwhile) override;
  void exchange(double* all, int64_t count) override;
  void sum(std::vector<double>& numbers) override;
  std::vector<std::string> gather(const std::string& own) override;
  std::unique_ptr<Communicator> duplicate() override;
  void compare(const std::vector<Fingerprint>& fingerprints) override;

 private:
  void announce_failure(const Error& error) override;
  Reduction reduce(double number, const Error* own);
  void throw_failure(const Reduction& outcome, const Error* own);

  Connection connection_;
  std::vector<int> node_;
  std::exception_ptr heard_;  // by listen()
};

}  // namespace gw
