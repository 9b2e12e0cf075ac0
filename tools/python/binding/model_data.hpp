#pragma once

#include <memory>
#include <stdexcept>
#include <utility>

#include "foothold/heuristics/solver.hpp"

namespace foothold::python {

/// A model as it was, for a search or a result.
struct Snapshot {
  std::shared_ptr<const mip::Model> model;
};

/// What the package's `Model` and `Solver` hold; only the latter solves it. Its own members are
/// used under the GIL, which so keeps other threads from a solve that has released it.
class ModelData : public Solver {
 public:
  /// Marks a solve. Throws std::runtime_error if one is running.
  class Solving {
   public:
    explicit Solving(ModelData& data) : data_(data) {
      // With no change pending, reading the model writes nothing that the solve reads.
      static_cast<void>(data.idle().model());
      data.is_solving_ = true;
    }
    Solving(const Solving&) = delete;
    Solving& operator=(const Solving&) = delete;
    ~Solving() { data_.is_solving_ = false; }

   private:
    ModelData& data_;
  };

  ModelData() = default;
  explicit ModelData(mip::Model model) : Solver(std::move(model)) {}
  explicit ModelData(const Solver& solver) : Solver(solver) {}

  /// For anything but reading the model. Throws std::runtime_error during a solve.
  [[nodiscard]] Solver& idle() {
    if (is_solving_) {
      throw std::runtime_error(
          "the solver is solving; until that ends, only its model may be read");
    }
    return *this;
  }

  /// The same for a change of the model.
  [[nodiscard]] Solver& to_change() {
    Solver& solver = idle();
    snapshot_.reset();
    return solver;
  }

  /// All that are taken between two changes share one copy.
  [[nodiscard]] Snapshot snapshot(bool with_names) {
    std::shared_ptr<const mip::Model> copy = snapshot_.lock();
    if (copy && (has_named_snapshot_ || !with_names)) return {copy};
    const mip::Model& now = model();
    copy = with_names ? std::make_shared<const mip::Model>(now)
                      : std::make_shared<const mip::Model>(without_names(now));
    snapshot_ = copy;
    has_named_snapshot_ = with_names;
    return {copy};
  }

  [[nodiscard]] static mip::Model without_names(const mip::Model& named) {
    mip::Model plain;
    plain.relaxation = named.relaxation;
    plain.sense = named.sense;
    plain.column_types = named.column_types;
    plain.semi_continuous = named.semi_continuous;
    plain.ordered_sets = named.ordered_sets;
    plain.indicators = named.indicators;
    return plain;
  }

 private:
  std::weak_ptr<const mip::Model> snapshot_;
  bool has_named_snapshot_ = false;
  bool is_solving_ = false;
};

}  // namespace foothold::python
