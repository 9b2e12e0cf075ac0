#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "foothold/mip/model.hpp"
#include "report/record/infeasibility.hpp"
#include "report/record/thinned.hpp"

namespace foothold::report {

/// The vertices of a simplex run. The first is where it starts.
struct PivotRecord {
  struct Vertex {
    std::int64_t iteration = 0;
    int phase = 0;
    lp::Variable entering = kNone;
    lp::Variable leaving = kNone;
    double step = 0;
    double objective = 0;
    double infeasibility = 0;
    std::int64_t fractional = 0;
    std::int64_t stalled = 0;  ///< The degenerate pivots in a row that end here.

    // Only for a small model. The page derives the tableau from them.
    std::vector<double> point = {};
    std::vector<lp::Variable> nonbasic = {};
    std::vector<double> costs = {};  ///< Only where they are not the model's.
  };

  std::string_view method;  ///< "primal", "dual" or "pivot-and-fix".
  bool is_small = false;
  Thinned<Vertex> vertices;
  std::int64_t degenerate = 0;
  std::int64_t longest_stall = 0;
};

/// A pivot is degenerate if it leaves the point as it is; in the dual method, the objective.
class PivotRecorder {
 public:
  /// The model and the method's name must outlive this.
  PivotRecorder(const mip::Model& model, std::string_view method);

  /// The first call gives the start. The pivot's objective must be in the model's own sense.
  void see(const lp::Pivot& pivot, const lp::Simplex& simplex, std::int64_t fractional);
  [[nodiscard]] const PivotRecord& finish();

 private:
  [[nodiscard]] bool is_degenerate(const lp::Pivot& pivot);
  void add_details(PivotRecord::Vertex& vertex, const lp::Pivot& pivot,
                   const lp::Simplex& simplex) const;

  PivotRecord record_;
  Infeasibility infeasibility_;
};

}  // namespace foothold::report
