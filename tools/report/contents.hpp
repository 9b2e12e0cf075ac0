#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "foothold/heuristics/repair.hpp"
#include "report/record/model_summary.hpp"
#include "report/record/thinned.hpp"

namespace foothold::report {

struct PivotRecord;
struct SearchRecord;

struct RepairRecord {
  static constexpr std::size_t kCapacity = 2000;

  SparseVector start;
  Thinned<std::pair<double, Index>> progress{kCapacity};  ///< Seconds, and the rows to drop.
  RepairResult result;
};

/// Each gives the page a view or several.
struct Records {
  const SearchRecord* search = nullptr;
  const PivotRecord* pivots = nullptr;
  const RepairRecord* repair = nullptr;
};

struct Contents {
  std::string_view command;
  std::string_view file;
  const mip::Model& model;  ///< It may have been relaxed.
  const DiscretePart& discrete;
  const Result& result;
  double seconds;
  Work work;
  Records records;
};

/// What a repair says of the model itself. The objective plays no part in it, so there is no bound.
[[nodiscard]] Result as_result(const mip::Model& model, const RepairResult& repaired);

/// A row stands for its activity. The one after the model's is Pivot-and-Fix's objective row.
[[nodiscard]] std::string variable_name(const mip::Model& model, lp::Variable variable);

/// The argument of the page's `showReport`, as JSON in ASCII. A number that is not finite is null.
[[nodiscard]] std::string to_json(const Contents& contents);

/// The whole HTML file.
[[nodiscard]] std::string to_page(const Contents& contents);

}  // namespace foothold::report
