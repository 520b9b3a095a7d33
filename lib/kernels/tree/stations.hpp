// Some of a packet's stations as lanes. Where a vector is narrower than a packet, the parts of the
// packet share one descent and its draws, so every back end samples alike.
#pragma once

#include "kernels/tree/jobs.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
GW_SHARED_KERNEL Fields<V, kFieldCount> measured_in_frames(const Magnetic& magnetic,
                                                           const double* rows,
                                                           const Fields<V, kFieldCount> fields) {
  using D = Double<V>;
  const auto axis = [&](int64_t number) GW_FOLDED {
    Vec3<V> vector;
    unroll<3>([&](auto i) GW_FOLDED {
      vector[i.value] = narrowed<V>([&](int part) GW_FOLDED {
        return load<D>(rows + (3 * number + i.value) * kPacketSize + part * kWidth<D>);
      });
    });
    return vector;
  };
  return measured(magnetic, Frame<V>{axis(0), axis(1), axis(2)}, fields);
}

template <class V>
struct StationLanes {
  const StationPacket& packet;
  int first;
  // Only with_frames() sets these.
  const double* frames = nullptr;
  const Magnetic* magnetic = nullptr;
  int32_t orders = 0;

  template <class Space>
  static GW_INLINE StationLanes with_frames(const TreeProblem<Space>& on, int64_t number,
                                            int first) {
    return {on.packets[number], first,
            on.frames.size > 0 ? on.frames.data() + number * kFrameSize * kPacketSize : nullptr,
            &on.magnetic, on.orders};
  }

  // Calls use(Constant<the first field that is wanted>). The compiler then drops the work for the
  // fields before it. A GPU keeps to one path, which holds its code and its registers down.
  template <int N, class Use>
  GW_INLINE void with_first_field(Use use) const {
    if constexpr (N == kFieldCount && kWidth < V >> 1) {
      if (orders == 1 << 2) return use(Constant<kXX>{});
    }
    use(Constant<0>{});
  }

  // The fields along the stations' own axes, or the magnetic ones. A sum of terms can be converted
  // at the end, but a sum of their squares cannot.
  template <int N>
  GW_INLINE Fields<V, N> as_measured(const Fields<V, N>& fields) const {
    if constexpr (N == kFieldCount) {
      return frames != nullptr ? measured_in_frames(*magnetic, frames + first, fields)
                               : measured(*magnetic, fields);
    } else {
      return fields;
    }
  }

  // The stations less a point. The difference is taken in double precision, so that large
  // coordinates lose nothing.
  GW_INLINE Vec3<V> from(const Point& centre) const {
    using D = Double<V>;
    Vec3<V> offset;
    unroll<3>([&](auto constant) {
      constexpr int axis = decltype(constant)::value;
      offset[axis] = narrowed<V>([&](int part) {
        return load<D>(packet.position[axis] + first + part * kWidth<D>) - centre[axis];
      });
    });
    return offset;
  }
  // The same from a node's centre, in units of its radius.
  GW_INLINE Vec3<V> from(const Node& node) const {
    return from(node.centre) * splat<V>(1 / node.radius);
  }

  // A bit for each lane that holds a station of its own.
  GW_INLINE uint32_t live() const { return (1U << lesser(packet.count - first, kWidth<V>)) - 1; }

  // From numbers that are laid out as jobs.hpp says.
  template <int N>
  GW_INLINE Fields<V, N> load_fields(const Real<V>* all, int64_t number) const {
    Fields<V, N> fields;
    for (int f = 0; f < N; ++f) fields[f] = load<V>(all + (number * N + f) * kPacketSize + first);
    return fields;
  }

  GW_INLINE void store_row(double* out, int row, const V& numbers) const {
    for (int i = 0; i < kWidth<V>; ++i) out[row * kPacketSize + first + i] = lane(numbers, i);
  }
};

// A packet has up to this many parts, and parts_of() it.
template <class V>
constexpr int kMostParts = kPacketSize / kWidth<V>;
template <class V>
GW_INLINE int parts_of(const StationPacket& packet) {
  return lesser(kMostParts<V>, (packet.count + kWidth<V> - 1) / kWidth<V>);
}

template <class V, class Use>
GW_INLINE void each_part(const StationPacket& packet, Use use) {
  GW_ROLLED
  for (int first = 0; first < packet.count; first += kWidth<V>) use(StationLanes<V>{packet, first});
}

// Calls use(TypeTag<lanes>, Constant<size>) for a job's precision and size of kernel. D is a vector
// of doubles.
template <class D, class Space, class Use>
void with_arithmetic(const TreeProblem<Space>& on, Use use) {
  const auto with_size = [&](auto lanes) {
    on.fields == 1 ? use(lanes, Constant<1>{}) : use(lanes, Constant<kFieldCount>{});
  };
  on.sampling.single ? with_size(TypeTag<Single<D>>{}) : with_size(TypeTag<D>{});
}

// Takes fields from units of a node's radius to metres, and multiplies them by a weight.
template <class V, int N>
GW_INLINE Fields<V, N> in_metres(Fields<V, N> fields, double radius, double weight = 1) {
  fields.vertical() *= splat<V>(weight * radius);
  if constexpr (N > 1) {
    fields[kU] *= splat<V>(weight * radius * radius);
    for (int f = kX; f < kZ; ++f) fields[f] *= splat<V>(weight * radius);
    for (int f = kXX; f < N; ++f) fields[f] *= splat<V>(weight);
  }
  return fields;
}

// A number for each order of derivative that a kernel of size N gives.
template <class V, int N>
using ByOrder = Fields<V, N == 1 ? 1 : kOrders>;

}  // namespace GW_TARGET
}  // namespace gw
