#include "support/random_mip.hpp"

#include <algorithm>
#include <utility>

namespace foothold::test {
namespace {

/// Builds rows around a planted point, which they keep feasible if the shape asks for that.
class Generator {
 public:
  Generator(Random& random, const RandomMipShape& shape) : random_(random), shape_(shape) {}

  mip::Model generate() {
    model_.relaxation.offset = random_.between(-3, 3);
    add_columns();
    for (Index k = 0; k < shape_.ordered_sets; ++k) add_ordered_set();
    for (const Column column : pick(others_, shape_.semi_continuous)) make_semi_continuous(column);
    for (Index k = 0; k < shape_.indicators && !binaries_.empty(); ++k) add_indicator();
    for (Index k = 0; k < shape_.rows; ++k) add_any_row();
    model_.relaxation.add_rows(rows_, row_lower_, row_upper_);
    return std::move(model_);
  }

 private:
  void add_columns() {
    std::vector<int> kinds(shape_.binaries, 0);
    kinds.insert(kinds.end(), shape_.generals, 1);
    kinds.insert(kinds.end(), shape_.continuous, 2);
    random_.shuffle(kinds);
    for (const int kind : kinds) {
      const Index least = kind == 0 || random_.chance(0.6) ? 0 : random_.between(-3, 1);
      const Index most = least + (kind == 0 ? 1 : random_.between(2, kind == 1 ? 4 : 9));
      planted_.push_back(random_.between(least, most));
      const bool unbounded = kind == 2 && random_.chance(shape_.unbounded_share);
      const double cost = shape_.integral_costs ? random_.between(-9, 9) : random_.uniform(-9, 9);
      const Column column = model_.relaxation.add_column(
          random_.chance(0.15) ? 0 : cost, unbounded && random_.chance(0.3) ? -kInfinity : least,
          unbounded ? kInfinity : most);
      model_.column_types.push_back(kind == 2 ? mip::ColumnType::continuous
                                              : mip::ColumnType::integer);
      (kind == 0 ? binaries_ : others_).push_back(column);
      all_.push_back(column);
    }
  }

  std::vector<Column> pick(std::vector<Column> columns, Index count) {
    random_.shuffle(columns);
    columns.erase(columns.begin() + std::min(count, size_of(columns)), columns.end());
    return columns;
  }

  void plant_zero(Column column) {
    planted_[column] = 0;
    double& lower = model_.relaxation.column_lower[column];
    double& upper = model_.relaxation.column_upper[column];
    lower = std::min(lower, 0.0);
    upper = std::max(upper, 0.0);
  }

  void add_ordered_set() {
    const std::vector<Column>& pool = size_of(others_) > 2 ? others_ : all_;
    mip::SpecialOrderedSet set{"", random_.between(1, 2), pick(pool, random_.between(2, 5))};
    const Index first = random_.below(size_of(set.columns));
    for (Index k = 0; k < size_of(set.columns); ++k) {
      if (k < first || k >= first + set.type) plant_zero(set.columns[k]);
    }
    model_.ordered_sets.push_back(std::move(set));
  }

  void make_semi_continuous(Column column) {
    double& lower = model_.relaxation.column_lower[column];
    double& upper = model_.relaxation.column_upper[column];
    const double gap = random_.between(2, 6) / 2.0;
    mip::SemiContinuous semi{column, gap, std::max(upper, gap + 1)};
    if (lower < -1 && random_.chance(0.5)) semi = {column, std::min(lower, -gap), -gap};
    lower = std::min(semi.lower, 0.0);
    upper = std::max(semi.upper, 0.0);
    if (planted_[column] < semi.lower || planted_[column] > semi.upper) planted_[column] = 0;
    model_.semi_continuous.push_back(semi);
  }

  void add_indicator() {
    mip::IndicatorRow row;
    row.trigger = pick(binaries_, 1)[0];
    row.active_value = random_.chance(0.5);
    row.entries = weighted(pick(all_, random_.between(1, 3)), -4, 4);
    const bool active = (planted_[row.trigger] == 1) == row.active_value;
    const double centre = centre_of(row.entries) + (active ? 0 : random_.between(-4, 4));
    const int sides = random_.below(5);
    if (sides < 3) row.lower = centre - random_.below(2);
    if (sides > 1) row.upper = centre + random_.below(2);
    model_.indicators.push_back(std::move(row));
  }

  SparseVector weighted(const std::vector<Column>& columns, Index least, Index most) {
    SparseVector entries;
    for (const Column column : columns) {
      const Index weight = random_.between(least, most);
      entries.add(column, weight == 0 ? 1 : weight);
    }
    return entries;
  }

  double centre_of(const SparseVector& entries) {
    return entries.view().dot(planted_) + (shape_.plant_point ? 0 : random_.between(-2, 2));
  }

  void add_row(const SparseVector& entries, double lower, double upper) {
    rows_.append(entries.view());
    row_lower_.push_back(lower);
    row_upper_.push_back(upper);
  }

  void add_any_row() {
    const int kind = binaries_.empty() ? 0 : random_.below(10);
    if (kind < 4) {
      add_around_point(weighted(pick(all_, random_.between(1, 6)), -7, 7));
    } else if (kind < 6) {
      const SparseVector entries = weighted(pick(binaries_, random_.between(2, 12)), 2, 30);
      add_row(entries, -kInfinity, centre_of(entries) + random_.below(12));
    } else if (kind < 8) {
      add_set_row();
    } else if (kind == 8 && !others_.empty()) {
      add_fixed_charge();
    } else {
      add_multiple_of_row();
    }
  }

  void add_around_point(SparseVector entries) {
    if (random_.chance(0.2)) {
      for (double& value : entries.values) value *= random_.between(1, 15) / 10.0;
    }
    const double centre = centre_of(entries);
    const double lower = centre - random_.below(8) / 2.0;
    const double upper = centre + random_.below(8) / 2.0;
    switch (random_.below(6)) {
      case 0: return add_row(entries, centre, centre);
      case 1: return add_row(entries, lower, upper);
      case 2:
      case 3: return add_row(entries, lower, kInfinity);
      default: return add_row(entries, -kInfinity, upper);
    }
  }

  /// At most, exactly or at least one of some literals, of which the planted point has one true.
  void add_set_row() {
    SparseVector entries;
    double bound = 1;
    for (const Column column : pick(binaries_, random_.between(2, 5))) {
      const bool wanted = entries.size() == 0;
      const bool negated = shape_.plant_point && (planted_[column] == 1) != wanted;
      entries.add(column, negated ? -1 : 1);
      bound -= negated ? 1 : 0;
    }
    const int kind = random_.below(4);
    add_row(entries, kind < 2 ? -kInfinity : bound, kind == 3 ? kInfinity : bound);
  }

  void add_fixed_charge() {
    const Column flow = pick(others_, 1)[0];
    const Column open = pick(binaries_, 1)[0];
    const double big =
        std::max<double>(planted_[flow], random_.chance(0.3) ? 1000 : random_.between(3, 12));
    const bool inverted = planted_[open] == 0 && planted_[flow] > 0;
    add_row({{flow, open}, {1, inverted ? big : -big}}, -kInfinity, inverted ? big : 0);
  }

  void add_multiple_of_row() {
    if (rows_.size() == 0) return add_set_row();
    const double factor = random_.between(1, 3) * (random_.chance(0.5) ? 1 : -1);
    SparseVector entries;
    for (const auto [column, value] : rows_[random_.below(rows_.size())]) {
      entries.add(column, factor * value);
    }
    add_around_point(std::move(entries));
  }

  Random& random_;
  const RandomMipShape& shape_;
  mip::Model model_;
  std::vector<double> planted_;
  std::vector<Column> all_;
  std::vector<Column> binaries_;
  std::vector<Column> others_;
  SparseMatrix rows_;
  std::vector<double> row_lower_;
  std::vector<double> row_upper_;
};

}  // namespace

mip::Model random_mip(Random& random, const RandomMipShape& shape) {
  return Generator(random, shape).generate();
}

RandomMipShape random_mip_shape(Random& random, bool with_disjunctions) {
  RandomMipShape shape;
  const bool mixed = with_disjunctions || random.chance(0.5);
  shape.continuous = mixed ? random.between(1, 5) : 0;
  shape.generals = random.chance(0.5) ? 0 : random.between(1, mixed ? 2 : 4);
  const Index bits = with_disjunctions ? 5 : mixed ? 8 : 12;
  shape.binaries = std::max(0, bits - 2 * shape.generals - random.below(4));
  shape.rows = random.between(1, 9);
  shape.unbounded_share = random.chance(0.5) ? 0 : random.uniform();
  shape.plant_point = random.chance(0.85);
  shape.integral_costs = random.chance(0.7);
  if (with_disjunctions) {
    shape.ordered_sets = random.below(3);
    shape.semi_continuous = random.below(3);
    shape.indicators = random.below(4);
  }
  return shape;
}

}  // namespace foothold::test
