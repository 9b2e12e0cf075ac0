#include "solver/link.hpp"

#include <algorithm>
#include <utility>

#include "foothold/mip/verifier.hpp"

namespace foothold::heuristics {

Link::Attachment::Attachment(Link& link, SolutionPool& pool) : link_(link) {
  const std::lock_guard lock(link_.mutex_);
  link_.hand_over(pool);
  link_.pool_ = &pool;
}

Link::Attachment::~Attachment() {
  const std::lock_guard lock(link_.mutex_);
  link_.pool_ = nullptr;
}

Link::Link(const mip::Model& model, Exchange* exchange)
    : model_(model),
      exchange_(exchange),
      fingerprint_(exchange != nullptr ? fingerprint(model) : 0) {
  if (exchange_ != nullptr) exchange_->open(*this);
}

void Link::close() {
  {
    const std::lock_guard lock(mutex_);
    if (exchange_ == nullptr || std::exchange(is_closing_, true)) return;
  }
  exchange_->close();
}

std::string Link::news_for(int peer) {
  const std::lock_guard lock(mutex_);
  if (pool_ == nullptr) return {};
  Knowledge& known = peers_[peer];
  News news;
  // Proofs are read before the incumbent, so that none travels ahead of the solution it rests on.
  const double bound = pool_->bound();
  if (bound > known.bound) news.bound = known.bound = bound;
  news.has_ray = pool_->has_improving_ray() && !std::exchange(known.has_ray, true);
  if (pool_->objective() < known.objective) {
    const SolutionPool::Kept best = pool_->incumbent();
    known.objective = best.objective;
    news.find = {*best.point, best.source, best.finder == kNone ? exchange_->rank() : best.finder};
  }
  news.elites = migration_.emigrants_after(known.our_party);
  known.our_party = std::max(known.our_party, news.elites.number);
  const bool is_empty =
      news.bound == -kInfinity && !news.has_ray && !news.find && news.elites.members.empty();
  return is_empty ? std::string() : encode(news, fingerprint_);
}

void Link::deliver(int peer, std::string_view message) {
  std::optional<News> news = decode(message, fingerprint_);
  if (!news) return;
  const std::lock_guard lock(mutex_);
  Knowledge& known = peers_[peer];
  if (news->find) receive(std::move(*news->find), known);
  known.bound = std::max(known.bound, news->bound);
  known.has_ray = known.has_ray || news->has_ray;
  waiting_.bound = std::max(waiting_.bound, news->bound);
  waiting_.has_ray = waiting_.has_ray || news->has_ray;
  if (news->elites.number > known.its_party) {
    known.its_party = news->elites.number;
    for (Migration::Keys& keys : news->elites.members) migration_.immigrate(std::move(keys));
  }
  if (pool_ != nullptr) hand_over(*pool_);
}

/// A point that fails is dropped here, where the pool would spend an LP on mending it.
void Link::receive(News::Find find, Knowledge& known) {
  if (size_of(find.point) != model_.column_count() || find.rank < 0) return;
  const lp::LinearProgram& program = model_.relaxation;
  const double objective = program.objective(find.point);
  double best = waiting_.find ? program.objective(waiting_.find->point) : kInfinity;
  if (pool_ != nullptr) best = pool_->objective();
  if (objective < best && !mip::verify(model_, find.point).feasible()) return;
  known.objective = std::min(known.objective, objective);
  if (objective < best) waiting_.find = std::move(find);
}

void Link::hand_over(SolutionPool& pool) {
  News news = std::exchange(waiting_, {});
  if (news.find) {
    Budget budget;
    pool.offer(std::move(news.find->point), news.find->source, budget, news.find->rank);
  }
  // A verified point refutes a claim of infeasibility, which would void all later proofs.
  if (news.bound < kInfinity || !pool.has_incumbent()) pool.report_bound(news.bound);
  if (news.has_ray) pool.report_improving_ray();
}

bool Link::is_settled() {
  const std::lock_guard lock(mutex_);
  // Closing without a pool, the solve has failed.
  if (pool_ == nullptr) return is_closing_;
  return pool_->finished();
}

}  // namespace foothold::heuristics
