#include "mpi/ranks.hpp"

#include <climits>
#include <numeric>
#include <utility>

#include "support/array.hpp"

namespace gw {

Ranks::Ranks(MPI_Comm given) : connection_(given) {
  std::array<char, MPI_MAX_PROCESSOR_NAME> name{};
  {
    int length = 0;
    const auto lock = lock_mpi();
    MPI_Get_processor_name(name.data(), &length);
  }
  // MPI_Comm_split_type has no form that does not block.
  const std::vector<std::string> names = Ranks::gather(name.data());
  for (int other = 0; other < connection_.size(); ++other) {
    if (names[other] == name.data()) node_.push_back(other);
  }
}

void Ranks::throw_failure(const Reduction& outcome, const Error* own) {
  const auto rank_in = [&](MeetingEntry entry) {
    return connection_.size() - static_cast<int>(outcome[entry]);
  };
  if (outcome[kLeft] > 0) {
    if (own != nullptr) throw SharedError(own->status(), own->what());
    throw SharedError(GRAVWALK_ERROR_MPI,
                      fmt::format("rank {} did not join this call: it has destroyed its handle, "
                                  "finished MPI or exited",
                                  rank_in(kLeft)));
  }
  if (outcome[kFailed] == 0) return;
  const int failed = rank_in(kFailed);
  struct {
    gravwalk_status status;
    std::array<char, 2044> text;
  } news{};
  if (failed == connection_.rank() && own != nullptr) {
    news.status = own->status();
    std::string_view(own->what()).copy(news.text.data(), news.text.size() - 1);
  }
  connection_.run("MPI_Ibcast", [&](MPI_Comm comm, MPI_Request* request) {
    return MPI_Ibcast(&news, sizeof news, MPI_BYTE, failed, comm, request);
  });
  throw SharedError(news.status, connection_.size() == 1
                                     ? news.text.data()
                                     : fmt::format("rank {}: {}", failed, news.text.data()));
}

Reduction Ranks::reduce(double number, const Error* own) {
  if (heard_) std::rethrow_exception(std::exchange(heard_, nullptr));
  if (connection_.in_meeting()) throw_failure(*connection_.end_meeting(), nullptr);
  const int failed = own != nullptr ? connection_.size() - connection_.rank() : 0;
  connection_.start_meeting({number, static_cast<double>(failed), 0, 0});
  const Reduction outcome = *connection_.end_meeting();
  throw_failure(outcome, own);
  return outcome;
}

double Ranks::all_max(double number) {
  for (;;) {
    if (const Reduction outcome = reduce(number, nullptr); outcome[kWorking] == 0)
      return outcome[kNumber];
  }
}

void Ranks::wait_for_all(const std::function<void()>& meanwhile) {
  while (reduce(0, nullptr)[kWorking] > 0) meanwhile();
}

void Ranks::announce_failure(const Error& error) { reduce(0, &error); }

bool Ranks::listen() noexcept {
  try {
    if (heard_) return true;
    if (!connection_.in_meeting()) connection_.start_meeting({0, 0, 0, 1});
    if (const Reduction* outcome = connection_.end_meeting(Connection::Clock::now()))
      throw_failure(*outcome, nullptr);
    return false;
  } catch (...) {
    heard_ = std::current_exception();
    return true;
  }
}

void Ranks::exchange(double* all, int64_t count) {
  connection_.run("MPI_Iallgather", [&](MPI_Comm comm, MPI_Request* request) {
    return MPI_Iallgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, all, static_cast<int>(count),
                          MPI_DOUBLE, comm, request);
  });
}

// Each rank adds up one slice, and then all exchange their slices.
void Ranks::sum(std::vector<double>& numbers) {
  constexpr int64_t most_at_once = int64_t{1} << 22;
  for (int64_t first = 0; first < count_of(numbers); first += most_at_once) {
    const int64_t count = std::min(most_at_once, count_of(numbers) - first);
    const auto slice = static_cast<int>(divide_up(count, size()));
    std::vector<double> own(int64_t{slice} * size(), 0.0);
    std::vector<double> parts(own.size());
    std::copy_n(&numbers[first], count, own.begin());
    all_max(0);
    connection_.run("MPI_Ialltoall", [&](MPI_Comm comm, MPI_Request* request) {
      return MPI_Ialltoall(own.data(), slice, MPI_DOUBLE, parts.data(), slice, MPI_DOUBLE, comm,
                           request);
    });
    for (int64_t i = 0; i < slice; ++i) {
      double total = 0;
      for (int64_t other = 0; other < size(); ++other) total += parts[other * slice + i];
      own[int64_t{rank()} * slice + i] = total;
    }
    exchange(own.data(), slice);
    std::copy_n(own.begin(), count, &numbers[first]);
  }
}

std::vector<std::string> Ranks::gather(const std::string& own) {
  const int ranks = connection_.size();
  std::vector<double> lengths(ranks);
  lengths[connection_.rank()] = static_cast<double>(own.size());
  Ranks::all_max(0);
  Ranks::exchange(lengths.data(), 1);
  if (std::accumulate(lengths.begin(), lengths.end(), 0.0) > INT_MAX)
    throw SharedError(GRAVWALK_ERROR_MPI, "the ranks have more to exchange than MPI can count");
  const std::vector<int> counts(lengths.begin(), lengths.end());
  std::vector<int> starts(ranks + 1, 0);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  std::string all(starts.back(), '\0');
  Ranks::all_max(0);
  connection_.run("MPI_Iallgatherv", [&](MPI_Comm comm, MPI_Request* request) {
    return MPI_Iallgatherv(own.data(), counts[connection_.rank()], MPI_BYTE, all.data(),
                           counts.data(), starts.data(), MPI_BYTE, comm, request);
  });
  std::vector<std::string> texts(ranks);
  for (int other = 0; other < ranks; ++other)
    texts[other] = all.substr(starts[other], counts[other]);
  return texts;
}

void Ranks::compare(const std::vector<Fingerprint>& fingerprints) {
  // The ranks agree where no bit is set both in a value and in a value's complement.
  constexpr size_t most = 8;
  std::array<uint64_t, 2 * most> bits{};
  for (size_t i = 0; i < fingerprints.size(); ++i) {
    bits.at(most + i) = ~(bits.at(i) = fingerprints[i].value);
  }
  all_max(0);
  connection_.run("MPI_Iallreduce", [&](MPI_Comm comm, MPI_Request* request) {
    return MPI_Iallreduce(MPI_IN_PLACE, bits.data(), bits.size(), MPI_UINT64_T, MPI_BOR, comm,
                          request);
  });
  for (size_t i = 0; i < fingerprints.size(); ++i) {
    if ((bits[i] & bits[most + i]) != 0) {
      throw SharedError(GRAVWALK_ERROR_MISMATCH,
                        fmt::format("the ranks were given different {}", fingerprints[i].name));
    }
  }
}

std::unique_ptr<Communicator> Ranks::duplicate() {
  all_max(0);
  return std::make_unique<Ranks>(connection_.communicator());
}

}  // namespace gw
