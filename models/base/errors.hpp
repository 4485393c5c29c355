#pragma once

/// The exceptions that the library throws. That a problem has no plan is not an error, but a status of the result.

#include <stdexcept>

namespace survopt {

/// Bad usage or input. The message names the file, the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Valid input that asks for more than a stated limit allows.
class TooLarge : public InputError {
 public:
  using InputError::InputError;
};

/// A fault of the program, a solver or the system, not of the input.
class InternalError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Unwinds work that has nothing to return at its deadline. The pipeline catches it and keeps what it has.
class OutOfTime : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace survopt
