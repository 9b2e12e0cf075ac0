#pragma once

#include <optional>

#include "foothold/mip/model.hpp"

namespace foothold::mip {

/// A caller's model as the solvers need it: valid, with no finite bound that stands for none, and
/// with no number whose products would overflow. The constant of its objective is taken out, with
/// the costs of fixed columns, so that it blurs no comparison. It is copied only if something must
/// change.
class SolvableModel {
 public:
  /// Throws std::invalid_argument. The model must outlive this.
  explicit SolvableModel(const Model& model);

  [[nodiscard]] const Model& operator*() const { return copy_ ? *copy_ : given_; }

  /// What was taken out of `Model::relaxation`'s objective.
  [[nodiscard]] double constant() const { return constant_; }

 private:
  void take_out_constant();

  const Model& given_;
  std::optional<Model> copy_;
  double constant_ = 0;
};

}  // namespace foothold::mip
