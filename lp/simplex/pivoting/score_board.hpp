#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "base/vector_kernels.hpp"
#include "base/work_costs.hpp"

namespace foothold::lp {

/// The kept list of pricing candidates: a score for each index, zero for those that are none, and
/// for each block an upper bound on its scores. Changing a score takes constant time, and finding
/// the best opens only the blocks that might hold it, so a hypersparse pivot stays cheap however
/// many candidates there are.
class ScoreBoard {
 public:
  void reset(Index count) {
    scores_.assign(whole_blocks(count), 0);
    block_bounds_.assign(whole_blocks(count) / kBlockSize, 0);
  }

  /// The score violation²/weight if the violation exceeds the tolerance.
  void rate(Index index, double violation, double tolerance, double weight) {
    // Adding the least float keeps every violation a candidate; a NaN is none.
    const double ratio = violation * violation / weight + std::numeric_limits<float>::min();
    const double capped = ratio < kLargestScore ? ratio : kLargestScore;
    const float score = static_cast<float>(capped) * static_cast<float>(violation > tolerance);
    scores_[index] = score;
    float& bound = block_bounds_[static_cast<unsigned>(index) / kBlockSize];
    bound = std::max(bound, score);
  }
  void remove(Index index) { scores_[index] = 0; }
  [[nodiscard]] bool contains(Index index) const { return scores_[index] > 0; }
  [[nodiscard]] Work search_work() const {
    return work::stream(size_of(block_bounds_)) + kBlockSize;
  }

  /// The first index with the highest score, or kNone if there is no candidate.
  [[nodiscard]] Index best() {
    Index best_index = kNone;
    float best_score = 0;
    for (Index block = 0; block < size_of(block_bounds_); ++block) {
      if (block_bounds_[block] <= best_score) continue;
      const Index first = block * kBlockSize;
      const Index index = first + kernels_->best_in_block(scores_.data() + first);
      block_bounds_[block] = scores_[index];
      if (scores_[index] > best_score) {
        best_score = scores_[index];
        best_index = index;
      }
    }
    return best_index;
  }

 private:
  static constexpr double kLargestScore = std::numeric_limits<float>::max();

  std::vector<float> scores_;
  std::vector<float> block_bounds_;
  const VectorKernels* kernels_ = &vector_kernels();
};

}  // namespace foothold::lp
