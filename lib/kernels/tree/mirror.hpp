// Finds a packet's images in the nodes of a group, on SIMD lanes.
//
// A station less a centre must keep its digits where coordinates are large. In single precision
// each is split into its nearest float and a remainder, whose differences are quicker to take than
// one in double precision is to round.
#pragma once

#include "kernels/tree/expansion.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
class Mirror {
 public:
  // `stretch` is that of Image::of().
  GW_INLINE void set(const StationPacket& packet, Real<V> stretch) {
    packet_ = &packet;
    stretch_ = stretch;
    if constexpr (kSplits) stations_ = split(packet.position);
  }

  // Of the siblings that have a bit in `wanted`.
  GW_INLINE void find_images(Image<V> (*images)[kMostParts<V>], const Group& group,
                             uint32_t wanted) const {
    [[maybe_unused]] const auto centres = split(group.centre);
    for (; wanted != 0; wanted &= wanted - 1) {
      const int i = lowest_bit(wanted);
      if constexpr (kSplits) {
        for (int part = 0; part < kMostParts<V>; ++part) {
          Vec3<V> offset;
          unroll<3>([&](auto constant) GW_FOLDED {
            constexpr int axis = decltype(constant)::value;
            const int first = part * kWidth<V>;
            offset[axis] = (load<V>(stations_.nearest[axis] + first) - centres.nearest[axis][i]) +
                           (load<V>(stations_.rest[axis] + first) - centres.rest[axis][i]);
          });
          images[i][part] =
              Image<V>::of(offset, dot(offset, offset), splat<V>(group.radius[i] * stretch_));
        }
      } else {
        gw::find_images(images[i], *packet_, group.node(i), stretch_);
      }
    }
  }

 private:
  static constexpr bool kSplits = sizeof(Real<V>) == 4;

  template <int Count>
  struct alignas(64) Split {
    float nearest[3][Count], rest[3][Count];
  };

  // From the packet's first station, and stretched.
  template <int Count>
  GW_INLINE Split<Count> split(const double (&points)[3][Count]) const {
    using D = Double<V>;
    Split<Count> parts;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    for (int axis = 0; axis < 3; ++axis) {
      for (int i = 0; i < Count; i += kWidth<D>) {
        const D whole = (load<D>(points[axis] + i) - packet_->position[axis][0]) * stretch_;
        // The bits that a float has room for.
        const D nearest = bit_cast<D>(bit_cast<Bits<D>>(whole) >> 29 << 29);
        store_as(parts.nearest[axis] + i, nearest);
        store_as(parts.rest[axis] + i, whole - nearest);
      }
    }
    return parts;
  }

  Split<kPacketSize> stations_{};
  const StationPacket* packet_ = nullptr;
  double stretch_ = 1;
};

}  // namespace GW_TARGET
}  // namespace gw
