#include "tree/crossing.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

/// `image_of(entries, limit)` gives an optional SparseRow whose upper side follows from the row.
template <class RowMap>
class Carrier {
 public:
  Carrier(const Model& target, RowMap image_of) : target_(target), image_of_(image_of) {}

  Lesson carry(const Lesson& lesson) {
    Lesson result;
    result.cutoff = lesson.cutoff;
    for (const Bound bound : lesson.bounds) {
      const Bound refuted = bound.negation();
      carry_no_good({&refuted, 1}, result);
    }
    for (const std::vector<Bound>& no_good : lesson.no_goods) carry_no_good(no_good, result);
    for (const auto kind :
         {&Lesson::implications, &Lesson::cuts, &Lesson::proofs, &Lesson::objective_proofs}) {
      const Inequalities& given = lesson.*kind;
      for (Index k = 0; k < given.size(); ++k) {
        const std::optional<SparseRow> image = image_of_(given.rows[k], given.limits[k]);
        if (!image || image->entries.size() == 0) continue;
        if (kind == &Lesson::implications && image->entries.size() != 2) continue;
        (result.*kind).add(image->entries.view(), image->sides.upper);
      }
    }
    return result;
  }

 private:
  /// Some statement is false, and so is the image of that statement.
  void carry_no_good(std::span<const Bound> statements, Lesson& result) {
    std::vector<Bound> images;
    for (const Bound statement : statements) {
      const Column column = statement.column();
      const double sign = is_negated(statement.z) ? -1 : 1;
      const std::optional<SparseRow> negation = image_of_({&column, &sign, 1}, statement.value - 1);
      if (!negation || negation->entries.size() > 1) return;
      const double limit = negation->sides.upper;
      if (negation->entries.size() == 0) {
        if (limit < -kFeasibilityTolerance) continue;
        return;
      }
      const auto [j, value] = negation->entries.view()[0];
      const double most = std::floor(limit / std::abs(value) + kIntegralityTolerance);
      if (!target_.is_integer(j) || !(std::abs(most) < kLargestCarried)) return;
      images.push_back({signed_column(j, value < 0), most + 1});
    }
    if (images.size() == 1) return result.bounds.push_back(images[0].negation());
    result.no_goods.push_back(std::move(images));
  }

  /// Up to here, the tolerance covers the rounding of a quotient.
  static constexpr double kLargestCarried = 1e9;

  const Model& target_;
  RowMap image_of_;
};

}  // namespace

Lesson carried(const Lesson& lesson, const Presolved& presolved) {
  const auto image_of = [&](SparseView entries, double limit) {
    return presolved.reduce_row(entries, {-kInfinity, limit});
  };
  return Carrier(presolved.model, image_of).carry(lesson);
}

Lesson carried(const Lesson& lesson, const Restriction& restriction, const Model& restricted) {
  const auto image_of = [&](SparseView entries, double limit) {
    return std::optional(restriction.reduce_row(entries, {-kInfinity, limit}));
  };
  return Carrier(restricted, image_of).carry(lesson);
}

}  // namespace foothold::mip
