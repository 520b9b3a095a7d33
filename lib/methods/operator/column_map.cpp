#include "methods/operator/column_map.hpp"

#include "support/error.hpp"

namespace gw {

ColumnMap::ColumnMap(int64_t cells, const int32_t* mask)
    : all_cells_(cells), kept_(cells), masked_(mask != nullptr) {
  for (int32_t cell = 0; masked_ && cell < cells; ++cell) {
    if (mask[cell] != 0) cells_.push_back(cell);
  }
  if (masked_) kept_ = count_of(cells_);
}

void ColumnMap::magnetize(std::shared_ptr<const MagneticCells> cells, std::vector<Point> vectors) {
  for (const int32_t owner : cells->owners_of_further_cells()) {
    if (masked_ && !std::binary_search(cells_.begin(), cells_.end(), owner)) continue;
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "cell {} is terrain on a round Earth, which a magnetic operator cannot have as one "
         "column; mask it out, or give it as prisms",
         nth(owner));
  }
  all_cells_ = cells->count();
  magnetic_ = std::move(cells);
  vectors_ = std::move(vectors);
  Channels spanned;
  for (int64_t column = 0; column < columns(); ++column)
    spanned.span(magnetic_->fixed(cell_of(column), vectors_[column % per_cell()]));
  axes_ = spanned.axes();
}

std::vector<int32_t> ColumnMap::mask() const {
  std::vector<int32_t> flags(masked_ ? all_cells_ + 1 : 0);
  for (const int32_t cell : cells_) flags[cell] = 1;
  return flags;
}

Array<double> ColumnMap::apply(int channel, const double* values, double unit) const {
  if (!masked_ && vectors_.empty() && unit == 1) return {values, values + kept_};
  Array<double> weights(all_cells_, 0.0);
  if (vectors_.empty()) {
    for (int64_t place = 0; place < kept_; ++place) weights[cell_at(place)] = values[place] / unit;
    return weights;
  }
  for (int64_t column = 0; column < columns(); ++column)
    weights[cell_of(column)] += share(channel, column) * (values[column] / unit);
  return weights;
}

Array<double> ColumnMap::occupied() const {
  Array<double> weights(all_cells_, 0.0);
  for (int64_t place = 0; place < kept_; ++place) weights[cell_at(place)] = 1;
  return weights;
}

Array<double> ColumnMap::of_kept_cells(Array<double> cells) const {
  for (size_t place = 0; place < cells_.size(); ++place) cells[place] = cells[cells_[place]];
  cells.resize(kept_);
  return cells;
}

Array<double> ColumnMap::transpose(const std::function<Array<double>(int)>& of_channel) const {
  if (vectors_.empty()) return of_kept_cells(of_channel(0));
  Array<double> result(columns(), 0.0);
  for (int channel = 0; channel < channels(); ++channel) {
    const Array<double> cells = of_channel(channel);
    for (int64_t column = 0; column < columns(); ++column)
      result[column] += share(channel, column) * cells[cell_of(column)];
  }
  return result;
}

// On a flat Earth each column lies along one channel.
bool ColumnMap::mixes_channels() const {
  return magnetic_ && magnetic_->model().bodies().is_round();
}

int ColumnMap::diagonal_passes() const {
  return mixes_channels() ? channels() * (channels() + 1) / 2 : channels();
}

// A sum of squares is a quadratic form Q in the magnetisation. Halfway between two axes it is
// (Q_aa + Q_bb) / 2 + Q_ab, which gives the mixed terms.
Array<double> ColumnMap::diagonal(const std::function<Array<double>(const Point&)>& along) const {
  if (vectors_.empty()) return of_kept_cells(along(axes_[0]));
  Array<double> result(columns(), 0.0);
  std::vector<Array<double>> on_axis;
  for (int a = 0; a < channels(); ++a) {
    on_axis.push_back(along(axes_[a]));
    for (int64_t column = 0; column < columns(); ++column)
      result[column] += square(share(a, column)) * on_axis[a][cell_of(column)];
    for (int b = 0; b < a && mixes_channels(); ++b) {
      const Array<double> halfway = along((axes_[a] + axes_[b]) * std::sqrt(0.5));
      for (int64_t column = 0; column < columns(); ++column) {
        const int64_t cell = cell_of(column);
        result[column] += share(a, column) * share(b, column) *
                          (2 * halfway[cell] - on_axis[a][cell] - on_axis[b][cell]);
      }
    }
  }
  for (double& sum : result) sum = std::max(sum, 0.0);
  return result;
}

}  // namespace gw
