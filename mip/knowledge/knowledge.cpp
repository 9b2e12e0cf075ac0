#include "knowledge/knowledge.hpp"

#include <algorithm>
#include <utility>

namespace foothold::mip {

void Knowledge::publish(std::shared_ptr<const Lesson> lesson) {
  const std::lock_guard lock(mutex_);
  if (logged_.insert(lesson.get()).second) log_.push_back(std::move(lesson));
}

Lessons Knowledge::lessons(Index first) const {
  const std::lock_guard lock(mutex_);
  return {log_.begin() + first, log_.end()};
}

void Knowledge::publish(std::shared_ptr<const Pseudocosts> pseudocosts) {
  const std::lock_guard lock(mutex_);
  if (pseudocosts->observations() > pseudocosts_->observations()) pseudocosts_.swap(pseudocosts);
}

std::shared_ptr<const Pseudocosts> Knowledge::pseudocosts() const {
  const std::lock_guard lock(mutex_);
  return pseudocosts_;
}

Lessons Knowledge::lessons_under(double cutoff) const {
  Lessons valid = lessons();
  std::erase_if(valid, [cutoff](const auto& lesson) { return lesson->cutoff < cutoff; });
  return valid;
}

std::vector<Bound> Knowledge::bounds(double cutoff) const {
  std::vector<Bound> all;
  for (const auto& lesson : lessons_under(cutoff)) {
    all.insert(all.end(), lesson->bounds.begin(), lesson->bounds.end());
  }
  return all;
}

void Knowledge::merge(const Knowledge& other) {
  for (const auto& lesson : other.lessons()) publish(lesson);
  publish(other.pseudocosts());
}

Lessons LessonReader::take(double cutoff) {
  for (const auto& lesson : knowledge_.lessons(next_)) {
    ++next_;
    if (std::erase(own_, lesson) == 0) waiting_.push_back(lesson);
  }
  Lessons taken;
  for (const auto& lesson : std::exchange(waiting_, {})) {
    (lesson->cutoff >= cutoff ? taken : waiting_).push_back(lesson);
  }
  return taken;
}

void LessonReader::publish(Lesson lesson) {
  if (lesson.size() == 0) return;
  knowledge_.publish(own_.emplace_back(std::make_shared<Lesson>(std::move(lesson))));
}

}  // namespace foothold::mip
