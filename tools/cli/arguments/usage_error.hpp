#pragma once

#include <stdexcept>

namespace foothold::cli {

/// The command line asks for something that cannot be done.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace foothold::cli
