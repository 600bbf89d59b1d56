#pragma once

#include <stdexcept>

namespace dominomax {

/// A fault in what the user gave us. The message names the cause, and the program exits with 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace dominomax
