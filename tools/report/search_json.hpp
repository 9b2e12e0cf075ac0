#pragma once

#include "report/json_parts.hpp"
#include "report/record/search_record.hpp"

namespace foothold::report {

/// The data of the page's views of a search.
[[nodiscard]] Json search_json(const SearchRecord& search);

}  // namespace foothold::report
