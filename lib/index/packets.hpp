// Stations, gathered into packets of neighbours. The packets depend on the stations alone.
#pragma once

#include "index/reals.hpp"
#include "kernels/tree/jobs.hpp"
#include "model/box.hpp"

namespace gw {

class Packets {
 public:
  // `frames` is empty, or has one for each station.
  Packets(const Array<Point>& stations, const Array<Frame<double>>& frames, int threads);
  // A few of the packets, spread through the survey. Their stations are numbered anew, in order.
  Packets pilots() const;
  // A few single stations, spread through the survey, in packets of their own.
  Packets scattered() const;

  View<StationPacket, Host> view() const { return packets_.view(); }
  View<double, Host> frames() const { return frames_.view(); }
  int64_t count() const { return packets_.count(); }
  int64_t stations() const { return numbers_.count(); }
  const Box& bounds() const { return bounds_; }

  // Calls visit(lane, station) for a packet's stations.
  template <class Visit>
  void each_station(int64_t packet, Visit visit) const {
    for (int lane = 0; lane < packets_[packet].count; ++lane)
      visit(lane, int64_t{numbers_[packet * kPacketSize + lane]});
  }

  // From `size` numbers for each station, times a factor, to the layout of the tree's jobs. Spare
  // lanes get zeros.
  RealArray by_lane(const Array<double>& numbers, int size, double factor, bool single) const;

 private:
  Packets() = default;
  // Where a number of the frame in some place is kept.
  static int64_t frame_index(int64_t place, int number) {
    return (place / kPacketSize * kFrameSize + number) * kPacketSize + place % kPacketSize;
  }
  Frame<double> frame(int64_t place) const;

  Array<StationPacket> packets_;  // only the last may be short
  Array<int32_t> numbers_;        // of the station in each place
  Array<double> frames_;          // as in TreeProblem
  Box bounds_ = kEmptyBox;
};

}  // namespace gw
