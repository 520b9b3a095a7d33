#include "index/packets.hpp"

#include <numeric>

#include "support/parallel.hpp"

namespace gw {
namespace {

struct Station {
  Point position;
  int32_t number;
};

// The number that would come at `rank` if they were sorted. This overwrites them, and as many more
// that follow them. Unlike std::nth_element it has no branch for a processor to guess wrong.
double number_of_rank(double* numbers, int64_t count, int64_t rank) {
  double* const above = numbers + count;
  for (uint64_t turn = 1;; ++turn) {
    // The median of three, at places that no order of the stations falls in step with.
    const auto sample = [&](uint64_t i) {
      return numbers[((3 * turn + i) * 0x9E3779B97F4A7C15U >> 32) * count >> 32];
    };
    const double a = sample(0);
    const double b = sample(1);
    const double pivot = std::clamp(sample(2), std::min(a, b), std::max(a, b));
    int64_t lower = 0;
    int64_t higher = 0;
    for (int64_t i = 0; i < count; ++i) {
      const double number = numbers[lower] = above[higher] = numbers[i];
      lower += number < pivot ? 1 : 0;
      higher += number > pivot ? 1 : 0;
    }
    if (rank >= lower && rank < count - higher) return pivot;
    if (rank < lower) {
      count = lower;
    } else {
      rank -= count - higher;
      count = higher;
      std::copy_n(above, count, numbers);
    }
  }
}

// Some stations, and room to sort them in.
struct StationRange {
  Station* first;
  Station* spare;
  double* keys;  // two for each
  int64_t count;

  StationRange part(int64_t begin, int64_t end) const {
    return {first + begin, spare + begin, keys + 2 * begin, end - begin};
  }
};

// Moves to the front the `half` stations that come first along an axis. Ties go by the next axis,
// and then by the present order, which both sides keep.
void move_to_front(const StationRange& stations, int64_t half, double Point::*along,
                   double Point::*across) {
  const auto [first, spare, keys, count] = stations;
  for (int64_t i = 0; i < count; ++i) keys[i] = first[i].position.*along;
  const double last_along = number_of_rank(keys, count, half - 1);
  int64_t tied = 0;
  int64_t wanted = half;  // of those that are tied
  for (int64_t i = 0; i < count; ++i) {
    keys[tied] = first[i].position.*across;
    tied += first[i].position.*along == last_along ? 1 : 0;
    wanted -= first[i].position.*along < last_along ? 1 : 0;
  }
  std::nth_element(keys, keys + wanted - 1, keys + tied);
  const double last_across = keys[wanted - 1];
  wanted -= std::count_if(keys, keys + wanted, [&](double key) { return key < last_across; });
  int64_t front = 0;
  for (int64_t i = 0; i < count; ++i) {
    const Station station = first[i];
    bool before = station.position.*along < last_along;
    if (station.position.*along == last_along) {
      before = station.position.*across < last_across ||
               (station.position.*across == last_across && wanted-- > 0);
    }
    first[front] = spare[i - front] = station;
    front += before ? 1 : 0;
  }
  std::copy_n(spare, count - half, first + half);
}

// Cuts the stations across their longest side again and again, at the whole number of packets that
// is nearest its middle. Halving their count would mix a borehole's stations with the ground's.
// NOLINTNEXTLINE(misc-no-recursion)
void sort_into_packets(const StationRange& stations, int threads) {
  const Station* first = stations.first;
  const int64_t count = stations.count;
  if (count <= kPacketSize) return;
  Box box = kEmptyBox;
  for (int64_t i = 0; i < count; ++i) extend(box, first[i].position);
  constexpr std::array<double Point::*, 3> axes{&Point::x, &Point::y, &Point::z};
  const int axis = longest_axis(box);
  const auto along = axes[axis];
  const double middle = centre_of(box).*along;
  int64_t below = 0;
  for (int64_t i = 0; i < count; ++i) below += first[i].position.*along < middle ? 1 : 0;
  // Stations in one place are halved, and a cut is never so uneven that the recursion grows deep.
  const int64_t packets = divide_up(count, kPacketSize);
  const int64_t least = divide_up(packets, 64);
  const int64_t wanted = below == 0 ? packets / 2 : (below + kPacketSize / 2) / kPacketSize;
  const int64_t half = std::clamp(wanted, least, packets - least) * kPacketSize;
  move_to_front(stations, half, along, axes[(axis + 1) % 3]);
  const std::array sides{stations.part(0, half), stations.part(half, count)};
  if (threads > 1 && count > 8192)
    return parallel_for(threads, 2, 1,
                        [&](int64_t side, int64_t /*end*/) { sort_into_packets(sides[side], 1); });
  for (const StationRange& side : sides) sort_into_packets(side, 1);
}

// The i-th of `wanted` among `count`: one from each stretch, at a place that no regular grid of
// stations falls in step with.
int64_t spread_choice(int64_t i, int64_t wanted, int64_t count) {
  const double within = golden_share(i);
  const int64_t first = i * count / wanted;
  const int64_t length = (i + 1) * count / wanted - first;
  return first + static_cast<int64_t>(within * static_cast<double>(length));
}

}  // namespace

Packets::Packets(const Array<Point>& stations, const Array<Frame<double>>& frames, int threads)
    : packets_(divide_up(stations.count(), kPacketSize)), numbers_(stations.size()) {
  GW_ASSERT(frames.empty() || frames.size() == stations.size());
  Array<Station> sorted(stations.size());
  for (int32_t i = 0; i < stations.count(); ++i) {
    sorted[i] = {stations[i], i};
    extend(bounds_, stations[i]);
  }
  Array<Station> spare(stations.size());
  Array<double> keys(2 * stations.size());
  sort_into_packets({sorted.data(), spare.data(), keys.data(), sorted.count()}, threads);
  for (int64_t i = 0; i < sorted.count(); ++i) numbers_[i] = sorted[i].number;
  for (int64_t number = 0; number < count(); ++number) {
    const int64_t first = number * kPacketSize;
    StationPacket& packet = packets_[number] = {};
    packet.count = static_cast<int32_t>(std::min<int64_t>(kPacketSize, sorted.count() - first));
    for (int lane = 0; lane < kPacketSize; ++lane) {
      const Point& position = sorted[first + std::min(lane, packet.count - 1)].position;
      unroll<3>([&](auto axis) { packet.position[axis.value][lane] = position[axis.value]; });
    }
  }
  if (frames.empty()) return;
  frames_.resize(count() * kPacketSize * kFrameSize);
  for (int64_t place = 0; place < count() * kPacketSize; ++place) {
    const Frame<double>& own = frames[numbers_[std::min(place, sorted.count() - 1)]];
    for (int i = 0; i < 3; ++i) {
      frames_[frame_index(place, i)] = own.east[i];
      frames_[frame_index(place, 3 + i)] = own.north[i];
      frames_[frame_index(place, 6 + i)] = own.up[i];
    }
  }
}

Frame<double> Packets::frame(int64_t place) const {
  const auto axis = [&](int first) {
    return Point{frames_[frame_index(place, first)], frames_[frame_index(place, first + 1)],
                 frames_[frame_index(place, first + 2)]};
  };
  return {axis(0), axis(3), axis(6)};
}

Packets Packets::pilots() const {
  // A pilot run then costs a twentieth of a survey of some thousand stations, and less of larger
  // ones.
  const int64_t wanted = std::min(count(), std::clamp<int64_t>(count() / 32, 8, 64));
  Packets chosen;
  chosen.bounds_ = bounds_;
  int64_t stations = 0;
  for (int64_t i = 0; i < wanted; ++i) {
    const int64_t number = spread_choice(i, wanted, count());
    chosen.packets_.push_back(packets_[number]);
    if (!frames_.empty()) {
      const double* first = &frames_[frame_index(number * kPacketSize, 0)];
      chosen.frames_.insert(chosen.frames_.end(), first, first + int64_t{kFrameSize} * kPacketSize);
    }
    stations += chosen.packets_.back().count;
  }
  chosen.numbers_.resize(stations);
  std::iota(chosen.numbers_.begin(), chosen.numbers_.end(), 0);
  return chosen;
}

Packets Packets::scattered() const {
  // Enough for a field's RMS to some 10 %. Each costs as much as a quarter of a packet.
  Array<Point> chosen(std::min(stations(), std::clamp<int64_t>(count() / 4, 64, 512)));
  Array<Frame<double>> frames;
  for (int64_t i = 0; i < chosen.count(); ++i) {
    const int64_t place = spread_choice(i, chosen.count(), stations());
    if (!frames_.empty()) frames.push_back(frame(place));
    for (int axis = 0; axis < 3; ++axis)
      chosen[i][axis] = packets_[place / kPacketSize].position[axis][place % kPacketSize];
  }
  return {chosen, frames, 1};
}

RealArray Packets::by_lane(const Array<double>& numbers, int size, double factor,
                           bool single) const {
  RealArray lanes;
  lanes.reset(count() * size * kPacketSize, Precisions::only(single));
  for (int64_t place = 0; place < count() * kPacketSize; ++place) {
    for (int f = 0; f < size; ++f) {
      lanes.set((place / kPacketSize * size + f) * kPacketSize + place % kPacketSize,
                place < stations() ? factor * numbers[int64_t{numbers_[place]} * size + f] : 0);
    }
  }
  return lanes;
}

}  // namespace gw
