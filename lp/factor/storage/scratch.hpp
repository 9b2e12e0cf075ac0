#pragma once

namespace foothold::lp {

/// Working memory that holds nothing between two uses. A copy starts without any, and an object
/// that is assigned to keeps its own.
template <class Memory>
struct Scratch : Memory {
  Scratch() = default;
  Scratch(const Scratch& /*other*/) : Memory() {}
  Scratch& operator=(const Scratch& /*other*/) { return *this; }  // NOLINT(*-self-assignment)
  using Memory::operator=;
};

}  // namespace foothold::lp
