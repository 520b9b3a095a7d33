#include "methods/tree/interactions.hpp"

#include <numeric>
#include <utility>

#include "support/checks.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

class PacketLog final : public InteractionLog {
 public:
  explicit PacketLog(const TermFilter& keep) : keep_(&keep) {}
  void expansion(int32_t node, double weight) override {
    if ((*keep_)({weight, node, 0}, true)) nodes.push_back({weight, node, 0});
  }
  void leaf(int32_t node, double weight) override {
    if ((*keep_)({weight, node, 0}, false)) leaves.push_back({weight, node, 0});
  }
  void opened(int32_t /*node*/, double /*chance*/) override { ++openings; }
  std::vector<Interaction> nodes, leaves;
  int64_t openings = 0;

 private:
  const TermFilter* keep_;
};

class CertaintyLog final : public InteractionLog {
 public:
  explicit CertaintyLog(int64_t nodes) : openings(nodes) {}
  void expansion(int32_t /*node*/, double /*weight*/) override {}
  void leaf(int32_t /*node*/, double /*weight*/) override {}
  void opened(int32_t node, double chance) override {
    if (chance == 1) ++openings[node];
  }
  std::vector<std::atomic<int32_t>> openings;
};

// Calls visit(packet) on several threads, until a request to stop.
template <class Visit>
void each_packet(const Problem& problem, int64_t packets, Visit visit) {
  Monitor& monitor = problem.executor.monitor();
  parallel_for(problem.threads, packets, 1, [&](int64_t packet, int64_t /*end*/) {
    if (!monitor.poll()) visit(packet);
  });
  monitor.check();
}

double matrix_entries(const Problem& problem) {
  return static_cast<double>(problem.prepared.model().cells()) *
         static_cast<double>(problem.points.positions.size()) * problem.fields.count();
}

// Dense leaves only save time, so they get half the share of a near field. Far more than a cache
// holds would be slower to read than many cores are to compute them.
bool worth_storing_densely(const Problem& problem, double bytes) {
  constexpr double bytes_per_entry = 0.1;
  constexpr double few_bytes = 4e6;
  constexpr double most_bytes = 2.5e8;
  return bytes <= std::clamp(bytes_per_entry * matrix_entries(problem), few_bytes, most_bytes);
}

}  // namespace

bool worth_storing(const Problem& problem, double bytes) {
  // A fortieth of the whole matrix in double precision, within limits that any machine can meet.
  constexpr double bytes_per_entry = 0.2;
  constexpr double few_bytes = 3e7;
  constexpr double most_bytes = 2e9;
  return bytes <= std::clamp(bytes_per_entry * matrix_entries(problem), few_bytes, most_bytes);
}

std::vector<int32_t> certain_openings(const Problem& problem, const TreeProblem<Host>& on) {
  CertaintyLog log(on.tree.groups.size * kSiblings);
  each_packet(problem, on.packets.size,
              [&](int64_t packet) { problem.executor.host().record_descent(on, packet, log); });
  return {log.openings.begin(), log.openings.end()};
}

Interactions::Interactions(const Problem& problem, const TreeProblem<Host>& on, bool may_round,
                           const TermFilter& keep)
    : sampling_(on.sampling) {
  record_descents(problem, on, keep);
  if (Array<Interaction>& items = leaves_.by_packet.items; items.count() <= kMostCount) {
    for (int32_t i = 0; i < items.count(); ++i) items[i].near_field = i;
    if (!may_round || !store_dense_leaves(problem, on)) store_near_field(problem, on);
  }
  nodes_.sort_by_node(on.tree.groups.size * kSiblings);
  leaves_.sort_by_node(on.tree.groups.size * kSiblings);
  for (int32_t node = 0; node < on.tree.groups.size * kSiblings; ++node) {
    if (leaves_.by_node.start[node + 1] > leaves_.by_node.start[node])
      opened_leaves_.push_back(node);
  }
}

void Interactions::record_descents(const Problem& problem, const TreeProblem<Host>& on,
                                   const TermFilter& keep) {
  std::vector<PacketLog> logs(on.packets.size, PacketLog(keep));
  each_packet(problem, on.packets.size, [&](int64_t packet) {
    problem.executor.host().record_descent(on, packet, logs[packet]);
  });
  const auto join = [&](Lists& lists, std::vector<Interaction> PacketLog::*kind) {
    lists.start.assign(1, 0);
    for (const PacketLog& log : logs)
      lists.start.push_back(lists.start.back() + count_of(log.*kind));
    lists.items.reserve(lists.start.back());
    for (PacketLog& log : logs) {
      lists.items.insert(lists.items.end(), (log.*kind).begin(), (log.*kind).end());
      log.*kind = std::vector<Interaction>();
    }
  };
  join(nodes_.by_packet, &PacketLog::nodes);
  join(leaves_.by_packet, &PacketLog::leaves);
  for (int64_t packet = 0; packet < on.packets.size; ++packet) {
    opened_per_station_ += static_cast<double>(logs[packet].openings * on.packets[packet].count) /
                           static_cast<double>(problem.points.positions.size());
  }
}

// Calls visit(packet, place in its list) on several threads.
template <class Visit>
void Interactions::each_opened_leaf(const Problem& problem, Visit visit) const {
  const Array<int64_t>& start = leaves_.by_packet.start;
  each_packet(problem, start.count() - 1, [&](int64_t packet) {
    for (int64_t i = start[packet]; i < start[packet + 1]; ++i) visit(packet, i);
  });
}

bool Interactions::store_dense_leaves(const Problem& problem, const TreeProblem<Host>& on) {
  if (on.fields != 1) return false;
  const Array<Interaction>& items = leaves_.by_packet.items;
  // The rows are in the order of their leaves, which the transpose then reads straight through.
  const auto rows_of = [&](const Interaction& with) { return on.tree.leaf(with.other).count; };
  Array<int64_t> next(on.tree.groups.size * kSiblings + 1, 0);
  for (const Interaction& with : items) next[with.other + 1] += rows_of(with);
  std::partial_sum(next.begin(), next.end(), next.begin());
  Array<int64_t> start;
  for (const Interaction& with : items)
    start.push_back(std::exchange(next[with.other], next[with.other] + rows_of(with)));
  const int64_t entries = next.back() * kPacketSize;
  if (entries == 0 || !worth_storing_densely(problem, static_cast<double>(entries * sizeof(float))))
    return false;
  Array<float> dense(entries);
  std::atomic<bool> in_range = true;
  each_opened_leaf(problem, [&](int64_t packet, int64_t i) {
    if (!problem.executor.host().record_dense_leaf(on, packet, items[i],
                                                   &dense[start[i] * kPacketSize]))
      in_range = false;
  });
  if (!in_range) return false;
  dense_ = std::move(dense);
  near_start_ = std::move(start);
  return true;
}

void Interactions::store_near_field(const Problem& problem, const TreeProblem<Host>& on) {
  const Lists& lists = leaves_.by_packet;
  const auto record = problem.executor.host().record_near_field;
  Array<int64_t> start(lists.items.size() + 1, 0);
  Array<int64_t> first_value(start);
  each_opened_leaf(problem, [&](int64_t packet, int64_t i) {
    std::array<uint16_t, kLeafSize> lanes{};
    record(on, packet, lists.items[i], lanes.data(), nullptr);
    for (const uint16_t bits : lanes) {
      start[i + 1] += bits != 0 ? 1 : 0;
      first_value[i + 1] += int64_t{on.fields} * count_bits(bits);
    }
  });
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::partial_sum(first_value.begin(), first_value.end(), first_value.begin());

  const bool single = on.sampling.single;
  const int64_t values = first_value.back();
  if (!worth_storing(
          problem, static_cast<double>(start.back() * sizeof(NearRow) + values * (single ? 4 : 8))))
    return;
  near_rows_.resize(start.back());
  near_values_.reset(values + kPacketSize, Precisions::only(single));
  for (int spare = 0; spare < kPacketSize; ++spare) near_values_.set(values + spare, 0);
  each_opened_leaf(problem, [&](int64_t packet, int64_t i) {
    if (start[i] == start[i + 1]) return;
    std::array<uint16_t, kLeafSize> lanes{};
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init)
    std::array<double, size_t{kLeafSize} * kFieldCount * kPacketSize> residuals;
    record(on, packet, lists.items[i], lanes.data(), residuals.data());
    NearRow* row = &near_rows_[start[i]];
    int64_t place = first_value[i];
    for (int64_t e = 0; e < kLeafSize; ++e) {
      if (lanes[e] != 0)
        *row++ = {static_cast<uint32_t>(place), lanes[e], static_cast<uint16_t>(e)};
      for (int f = 0; f < on.fields; ++f) {
        for (uint32_t rest = lanes[e]; rest != 0; rest &= rest - 1)
          near_values_.set(place++,
                           residuals[(e * on.fields + f) * kPacketSize + lowest_bit(rest)]);
      }
    }
  });
  near_start_ = std::move(start);
}

// A counting sort, which keeps each node's packets in order.
void Interactions::BothWays::sort_by_node(int64_t nodes) {
  by_node.start.assign(nodes + 2, 0);
  for (const Interaction& item : by_packet.items) ++by_node.start[item.other + 2];
  std::partial_sum(by_node.start.begin(), by_node.start.end(), by_node.start.begin());
  by_node.items.resize(by_packet.items.size());
  for (int32_t packet = 0; packet + 1 < by_packet.start.count(); ++packet) {
    for (int64_t i = by_packet.start[packet]; i < by_packet.start[packet + 1]; ++i) {
      const Interaction& item = by_packet.items[i];
      by_node.items[by_node.start[item.other + 1]++] = {item.weight, packet, item.near_field};
    }
  }
}

}  // namespace gw
