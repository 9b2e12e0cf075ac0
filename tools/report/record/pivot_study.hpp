#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "report/record/pivot_record.hpp"
#include "search/events.hpp"

namespace foothold::report {

/// Pivot-and-Fix alone, on the model as it is, so that its pivots have the model's names.
[[nodiscard]] Options walk_options(Options options);

/// Counts the integer columns that are fractional at a moving point.
class FractionalCount {
 public:
  /// The model must not have been relaxed yet.
  explicit FractionalCount(const mip::Model& model)
      : types_(model.column_types), is_fractional_(types_.size(), false) {}

  /// The count after this pivot. The first call reads the whole point.
  std::int64_t after(const lp::Pivot& pivot);

 private:
  void update(Column column, double value);

  std::vector<mip::ColumnType> types_;
  std::vector<bool> is_fractional_;
  std::int64_t count_ = 0;
  bool has_begun_ = false;
};

/// Follows the vertices of a simplex run or of Pivot-and-Fix's walk.
class VertexFollower {
 public:
  /// It hears of each pivot, whose objective is in the model's own sense.
  using Listener = std::function<void(const lp::Pivot&, std::int64_t fractional)>;

  /// The model must not have been relaxed yet. It and the method's name must outlive this.
  VertexFollower(const mip::Model& model, std::string_view method, bool records,
                 Listener listener = {});

  /// It takes a copy, so that the run is the same without this call.
  void see_start(lp::Simplex simplex, lp::Method method, const Budget& budget);
  /// The objective is the relaxation's. At the start nothing enters.
  void see(lp::Pivot pivot, double objective, const lp::Simplex& simplex);
  void see(const heuristics::Event& event);

  /// The vertices so far, if it records them.
  [[nodiscard]] const PivotRecord* record() { return recorder_ ? &recorder_->finish() : nullptr; }

 private:
  const mip::Model& model_;
  FractionalCount fractional_;
  Listener listener_;
  std::optional<PivotRecorder> recorder_;
};

}  // namespace foothold::report
