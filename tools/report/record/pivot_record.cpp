#include "report/record/pivot_record.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "report/record/sub_mips.hpp"

namespace foothold::report {
namespace {

// A tableau beyond this size cannot be read.
constexpr Index kMostSmallRows = 60;
constexpr Index kMostSmallColumns = 40;
constexpr std::size_t kMostVertices = 8000;
constexpr std::size_t kMostDetailedVertices = 1500;
// A change below this is rounding noise.
constexpr double kStandstill = 1e-9;

PivotRecord empty_record(const mip::Model& model, std::string_view method) {
  const bool is_small =
      model.row_count() <= kMostSmallRows && model.column_count() <= kMostSmallColumns;
  return {method, is_small,
          Thinned<PivotRecord::Vertex>(is_small ? kMostDetailedVertices : kMostVertices)};
}

}  // namespace

PivotRecorder::PivotRecorder(const mip::Model& model, std::string_view method)
    : record_(empty_record(model, method)), infeasibility_(model.relaxation) {}

void PivotRecorder::see(const lp::Pivot& pivot, const lp::Simplex& simplex,
                        std::int64_t fractional) {
  PivotRecord::Vertex vertex{pivot.iteration, pivot.phase,     pivot.entering, pivot.leaving,
                             pivot.step,      pivot.objective, /*later*/ 0,    fractional};
  if (record_.vertices.total() == 0) {
    for (Column j = 0; j < size_of(pivot.point); ++j) infeasibility_.move(j, pivot.point[j]);
  } else if (is_degenerate(pivot)) {
    vertex.stalled = record_.vertices.latest().stalled + 1;
    ++record_.degenerate;
    record_.longest_stall = std::max(record_.longest_stall, vertex.stalled);
  }
  for (const Column j : pivot.moved) infeasibility_.move(j, pivot.point[j]);
  if (record_.vertices.keeps_next()) vertex.infeasibility = infeasibility_.measure();
  if (record_.is_small) add_details(vertex, pivot, simplex);
  record_.vertices.add(std::move(vertex));
}

const PivotRecord& PivotRecorder::finish() {
  if (record_.vertices.total() > 0) {
    record_.vertices.latest().infeasibility = infeasibility_.measure();
  }
  return record_;
}

bool PivotRecorder::is_degenerate(const lp::Pivot& pivot) {
  if (record_.method != "dual") return pivot.step <= kStandstill;
  const double change = pivot.objective - record_.vertices.latest().objective;
  return std::abs(change) <= kStandstill * std::max(1.0, std::abs(pivot.objective));
}

void PivotRecorder::add_details(PivotRecord::Vertex& vertex, const lp::Pivot& pivot,
                                const lp::Simplex& simplex) const {
  vertex.point.assign(pivot.point.begin(), pivot.point.end());
  for (lp::Variable v = 0; v < simplex.column_count() + simplex.row_count(); ++v) {
    if (simplex.status(v) != lp::BasisStatus::basic) vertex.nonbasic.push_back(v);
  }
  if (record_.method != kPivotAndFix) return;
  for (Column j = 0; j < simplex.column_count(); ++j) vertex.costs.push_back(simplex.cost(j));
}

}  // namespace foothold::report
