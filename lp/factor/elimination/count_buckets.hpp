#pragma once

#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// Rows or columns in one ring for each count of nonzeros. Every ring has a node of its own as its
/// head, so that linking and unlinking need no branch.
class CountBuckets {
 public:
  /// For the members 0 … `members`−1, none of them in a ring yet, and counts up to `most`.
  void reset(Index members, Index most) {
    members_ = members;
    links_.resize(members + most + 1);
    for (Index node = 0; node < size_of(links_); ++node) links_[node] = {node, node};
  }

  void insert(Index member, Index count) {
    const Index head = members_ + count;
    const Index next = links_[head].next;
    links_[member] = {head, next};
    links_[next].previous = member;
    links_[head].next = member;
  }

  /// Does nothing to a member that is in no ring.
  void remove(Index member) {
    const Link link = links_[member];
    links_[link.previous].next = link.next;
    links_[link.next].previous = link.previous;
    links_[member] = {member, member};
  }

  void move(Index member, Index count) {
    remove(member);
    insert(member, count);
  }

  /// To walk a ring: `for (k = first(count); is_member(k); k = next(k))`.
  [[nodiscard]] Index first(Index count) const { return next(members_ + count); }
  [[nodiscard]] Index next(Index node) const { return links_[node].next; }
  [[nodiscard]] bool is_member(Index node) const { return node < members_; }

 private:
  struct Link {
    Index previous;
    Index next;
  };

  std::vector<Link> links_;
  Index members_ = 0;
};

}  // namespace foothold::lp
