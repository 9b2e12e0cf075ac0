#pragma once

#include <stdexcept>
#include <string>

namespace foothold::test {

/// The message of the std::invalid_argument that the action throws, or "" if it throws nothing.
template <class Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "";
}

}  // namespace foothold::test
