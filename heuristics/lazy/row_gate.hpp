#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "foothold/heuristics/solve.hpp"
#include "knowledge/lazy_rows.hpp"

namespace foothold::heuristics {

/// Asks the caller's callbacks for lazy rows and cuts, and keeps each row that they give, once.
/// Both kinds then hold for every solution. Points and rows are in the caller's columns, and any
/// thread may call it.
class RowGate {
 public:
  /// Begins with the known lazy rows. The arguments must outlive this.
  RowGate(const mip::Model& model, const Options& options);
  /// For a worker that keeps apart: it begins with the same rows, and its calls of the callbacks
  /// never overlap with the other's.
  RowGate(const RowGate& shared);
  RowGate& operator=(const RowGate&) = delete;

  /// True if the candidate violates no row, and the lazy callback gives none that it violates.
  /// One that violates a known row is not shown to the callback, nor is any but the first once the
  /// budget is interrupted.
  [[nodiscard]] bool accepts(std::span<const double> point, Budget& budget);
  /// By the rows that are known.
  [[nodiscard]] bool admits(std::span<const double> point, Budget& budget) const;
  /// Shows an LP point to the callback for cuts.
  void ask_for_cuts(std::span<const double> point, Budget& budget);
  /// Takes what the lazy callback says of the point, and returns that too.
  std::vector<LinearRow> ask_for_lazy_rows(std::span<const double> point);
  /// Throws what a callback has thrown, if any has.
  void rethrow_failure();
  /// Takes the rows of another gate, which nobody is using.
  void merge(const RowGate& other);

  [[nodiscard]] const std::shared_ptr<mip::LazyRows>& rows() const { return rows_; }
  [[nodiscard]] Index size() const { return rows_->size(); }
  /// Those that are no cuts.
  [[nodiscard]] std::vector<LinearRow> lazy_rows() const;
  /// The cuts that have a continuous column.
  [[nodiscard]] std::vector<LinearRow> continuous_cuts() const;
  /// The model with all rows appended.
  [[nodiscard]] mip::Model appended_to(const mip::Model& model) const;
  /// The model with those that have a continuous column, which is what completing a point must
  /// respect; null if there are none. It is kept until another such row comes.
  [[nodiscard]] std::shared_ptr<const mip::Model> for_completion(const mip::Model& model,
                                                                 Budget& budget);

 private:
  enum class Kind : std::uint8_t { lazy, cut };
  struct Stored {
    mip::LazyRows::Shared row;
    Kind kind;
    bool has_continuous_column;
  };
  /// The turn to call a callback. After one has thrown, none is called again.
  struct Caller {
    std::mutex mutex;
    std::exception_ptr failure;
    bool has_called = false;
    /// What the workers that keep apart have been given.
    std::optional<mip::LazyRows> rows_apart;
  };

  void take(std::vector<LinearRow> rows, Kind kind, std::string_view origin, Budget& budget);
  [[nodiscard]] bool may_call(Budget& budget);
  [[nodiscard]] double tolerance() const;
  /// False if it is known.
  bool store(mip::LazyRows::Shared row, Kind kind);
  template <class Call>
  void in_turn(Call call);

  const mip::Model& model_;
  const Options& options_;
  std::shared_ptr<Caller> caller_;
  std::shared_ptr<mip::LazyRows> rows_;
  bool keeps_apart_ = false;

  std::unordered_map<const RowGate*, Index> merged_;  // How many rows of each it has taken.

  mutable std::mutex mutex_;  // Guards all below.
  std::vector<Stored> stored_;
  std::unordered_multimap<std::size_t, Index> by_hash_;
  bool has_continuous_rows_ = false;
  std::shared_ptr<const mip::Model> completion_model_;
  const mip::Model* completion_base_ = nullptr;  // Null if that model is out of date.
};

}  // namespace foothold::heuristics
