// A team of MPI ranks.
#pragma once

#include "mpi/channel.hpp"
#include "mpi/team.hpp"

namespace gw {

class Ranks final : public Team {
 public:
  // Collective.
  explicit Ranks(MPI_Comm given);

  bool uses_mpi() const override { return true; }
  int rank() const override { return channel_.rank(); }
  int size() const override { return channel_.size(); }
  std::vector<int> node() const override { return node_; }

  double meet(double number) override;
  bool listen() noexcept override;
  void wait_for_all(const std::function<void()>& meanwhile) override;
  void exchange(double* all, int64_t count) override;
  void sum(std::vector<double>& numbers) override;
  std::vector<std::string> gather(const std::string& own) override;
  std::unique_ptr<Team> duplicate() override;
  void compare(const std::vector<Fingerprint>& fingerprints) override;

 private:
  void abandon(const Error& error) override;
  Meeting attend(double number, const Error* own);
  void throw_failure(const Meeting& outcome, const Error* own);

  Channel channel_;
  std::vector<int> node_;
  std::exception_ptr heard_;  // by listen()
};

}  // namespace gw
