// Stations, gathered into packets of neighbours. The packets depend on the stations alone.
#pragma once

#include "index/reals.hpp"
#include "model/box.hpp"

namespace gw {

class Packets {
 public:
  Packets(const Array<Point>& stations, int threads);
  // A few of the packets, spread through the survey. Their stations are numbered anew, in order.
  Packets pilots() const;
  // A few single stations, spread through the survey, in packets of their own.
  Packets scattered() const;

  View<StationPacket, Host> view() const { return packets_.view(); }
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

  Array<StationPacket> packets_;  // only the last may be short
  Array<int32_t> numbers_;        // of the station in each place
  Box bounds_ = kEmptyBox;
};

}  // namespace gw
