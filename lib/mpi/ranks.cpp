// A team of MPI ranks.
#include <mpi.h>

#include <array>
#include <cstdlib>
#include <mutex>

#include "mpi/team.hpp"

namespace gw {
namespace {

void check_mpi(int code, const char* call) {
  if (code == MPI_SUCCESS) return;
  std::array<char, MPI_MAX_ERROR_STRING> text{};
  int length = 0;
  MPI_Error_string(code, text.data(), &length);
  fail(GRAVWALK_ERROR_MPI, "{} failed: {}", call, text.data());
}

bool has_started() {
  int started = 0;
  MPI_Initialized(&started);
  return started != 0;
}

bool has_finished() {
  int finished = 0;
  MPI_Finalized(&finished);
  return finished != 0;
}

void require_running() {
  if (!has_started()) fail(GRAVWALK_ERROR_MPI, "MPI has not been started: call MPI_Init first");
  if (has_finished()) fail(GRAVWALK_ERROR_MPI, "MPI has already finished");
}

class Ranks final : public Team {
 public:
  explicit Ranks(MPI_Comm given) {
    check_mpi(MPI_Comm_dup(given, &comm_), "MPI_Comm_dup");
    MPI_Comm_set_errhandler(comm_, MPI_ERRORS_RETURN);
    MPI_Comm_rank(comm_, &rank_);
    MPI_Comm_size(comm_, &size_);
    MPI_Comm node = MPI_COMM_NULL;
    check_mpi(MPI_Comm_split_type(comm_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node),
              "MPI_Comm_split_type");
    MPI_Comm_rank(node, &node_rank_);
    MPI_Comm_size(node, &node_size_);
    MPI_Comm_free(&node);
  }
  ~Ranks() override {
    if (!has_finished()) MPI_Comm_free(&comm_);
  }
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  int node_rank() const override { return node_rank_; }
  int node_size() const override { return node_size_; }

  double meet(double number) override { return meet(number, nullptr); }

  void exchange(double* all, int64_t count) override {
    shared(MPI_Allgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, all, static_cast<int>(count),
                         MPI_DOUBLE, comm_),
           "MPI_Allgather");
  }

  void compare(const std::vector<Fingerprint>& fingerprints) override {
    // The ranks agree where no bit is set both in a value and in a value's complement.
    constexpr size_t most = 8;
    std::array<uint64_t, 2 * most> bits{};
    for (size_t i = 0; i < fingerprints.size(); ++i) {
      bits.at(most + i) = ~(bits.at(i) = fingerprints[i].value);
    }
    meet(0);
    shared(MPI_Allreduce(MPI_IN_PLACE, bits.data(), bits.size(), MPI_UINT64_T, MPI_BOR, comm_),
           "MPI_Allreduce");
    for (size_t i = 0; i < fingerprints.size(); ++i) {
      if ((bits[i] & bits[most + i]) != 0) {
        throw SharedError(GRAVWALK_ERROR_MISMATCH,
                          fmt::format("the ranks were given different {}", fingerprints[i].name));
      }
    }
  }

  std::unique_ptr<Team> duplicate() override {
    meet(0);
    return std::make_unique<Ranks>(comm_);
  }

 private:
  void abandon(const Error& error) override { meet(0, &error); }

  // After MPI itself has failed, no further meeting can be relied on.
  static void shared(int code, const char* call) {
    try {
      check_mpi(code, call);
    } catch (const Error& error) {
      throw SharedError(error.status(), error.what());
    }
  }

  double meet(double number, const Error* own) {
    if (has_finished()) throw SharedError(GRAVWALK_ERROR_MPI, "MPI has already finished");
    // The second number is largest for the lowest rank that failed.
    std::array<double, 2> largest{number, own != nullptr ? static_cast<double>(size_ - rank_) : 0};
    shared(MPI_Allreduce(MPI_IN_PLACE, largest.data(), 2, MPI_DOUBLE, MPI_MAX, comm_),
           "MPI_Allreduce");
    if (largest[1] == 0) return largest[0];
    const int failed = size_ - static_cast<int>(largest[1]);
    struct {
      gravwalk_status status;
      std::array<char, 2044> text;
    } news{};
    if (failed == rank_ && own != nullptr) {
      news.status = own->status();
      std::string_view(own->what()).copy(news.text.data(), news.text.size() - 1);
    }
    shared(MPI_Bcast(&news, sizeof news, MPI_BYTE, failed, comm_), "MPI_Bcast");
    throw SharedError(news.status, size_ == 1
                                       ? news.text.data()
                                       : fmt::format("rank {}: {}", failed, news.text.data()));
  }

  MPI_Comm comm_ = MPI_COMM_NULL;
  int rank_ = 0, size_ = 1, node_rank_ = 0, node_size_ = 1;
};

}  // namespace

bool mpi_is_built() { return true; }

std::unique_ptr<Team> join_communicator(int32_t handle) {
  require_running();
  MPI_Comm given = MPI_Comm_f2c(handle);
  if (given == MPI_COMM_NULL || given == MPI_Comm{})
    refuse("communicator ({}) is not the Fortran handle of a communicator", handle);
  int between_groups = 0;
  check_mpi(MPI_Comm_test_inter(given, &between_groups), "MPI_Comm_test_inter");
  if (between_groups != 0) refuse("communicator is an intercommunicator");
  return std::make_unique<Ranks>(given);
}

std::unique_ptr<Team> join_world() {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (!has_started()) {
    int provided = 0;
    check_mpi(MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided),
              "MPI_Init_thread");
    std::atexit([] {
      if (!has_finished()) MPI_Finalize();
    });
  }
  require_running();
  return std::make_unique<Ranks>(MPI_COMM_WORLD);
}

}  // namespace gw
