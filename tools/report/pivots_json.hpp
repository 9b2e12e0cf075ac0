#pragma once

#include "report/contents.hpp"
#include "report/json_parts.hpp"
#include "report/record/pivot_record.hpp"

namespace foothold::report {

/// The data of the page's views of a simplex run.
[[nodiscard]] Json pivots_json(const Contents& contents, const PivotRecord& pivots);

}  // namespace foothold::report
