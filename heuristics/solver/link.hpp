#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>

#include "foothold/heuristics/exchange.hpp"
#include "search/migration.hpp"
#include "search/solution_pool.hpp"
#include "solver/news.hpp"

namespace foothold::heuristics {

/// A solve's side of an Exchange. News is the difference between the pool and what a peer is known
/// to have, so whatever improves the pool travels on, and nothing travels back.
class Link final : public Exchange::Port {
 public:
  /// While it lives, the link serves this pool. What arrives at other times waits for the next.
  class Attachment {
   public:
    Attachment(Link& link, SolutionPool& pool);
    Attachment(const Attachment&) = delete;
    Attachment& operator=(const Attachment&) = delete;
    ~Attachment();

   private:
    Link& link_;
  };

  /// Opens the exchange. Without one, the link does nothing.
  Link(const mip::Model& model, Exchange* exchange);
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link() { close(); }

  /// Closes the exchange, once.
  void close();
  [[nodiscard]] int rank() const { return exchange_ != nullptr ? exchange_->rank() : 0; }
  /// Null without an exchange.
  [[nodiscard]] Migration* migration() { return exchange_ != nullptr ? &migration_ : nullptr; }

  std::string news_for(int peer) override;
  void deliver(int peer, std::string_view message) override;
  bool is_settled() override;

 private:
  /// What a peer has told us, or we it.
  struct Knowledge {
    double objective = kInfinity;
    double bound = -kInfinity;
    bool has_ray = false;
    std::uint64_t our_party = 0;
    std::uint64_t its_party = 0;
  };

  void receive(News::Find find, Knowledge& known);
  void hand_over(SolutionPool& pool);

  const mip::Model& model_;
  Exchange* exchange_;
  std::uint64_t fingerprint_;
  Migration migration_;

  std::mutex mutex_;  // Guards all below.
  SolutionPool* pool_ = nullptr;
  std::map<int, Knowledge> peers_;
  News waiting_;  // For the pool; its point is verified.
  bool is_closing_ = false;
};

}  // namespace foothold::heuristics
