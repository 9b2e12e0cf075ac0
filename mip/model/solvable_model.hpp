#pragma once

#include <optional>

#include "foothold/mip/model.hpp"

namespace foothold::mip {

/// A caller's model as the solvers need it: valid, with no finite bound that stands for none, and
/// with no number whose products would overflow. It is copied only if a bound must change.
class SolvableModel {
 public:
  /// Throws std::invalid_argument. The model must outlive this.
  explicit SolvableModel(const Model& model);

  [[nodiscard]] const Model& operator*() const { return copy_ ? *copy_ : given_; }

 private:
  const Model& given_;
  std::optional<Model> copy_;
};

}  // namespace foothold::mip
