#pragma once

#include "knowledge/knowledge.hpp"
#include "model/restriction.hpp"
#include "presolve/mip_presolve.hpp"

namespace foothold::mip {

/// What a lesson says about a model that was derived from its own, with the same objective. Facts
/// that have no image there are left out.
[[nodiscard]] Lesson carried(const Lesson& lesson, const Presolved& presolved);
[[nodiscard]] Lesson carried(const Lesson& lesson, const Restriction& restriction,
                             const Model& restricted);

}  // namespace foothold::mip
