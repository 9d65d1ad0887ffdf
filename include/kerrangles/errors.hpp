// The exceptions of the library. Each message names the value at fault and the cause.
#pragma once

#include <stdexcept>

namespace kerrangles {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Malformed text, or a request beyond a stated limit.
class InputError : public Error {
 public:
  using Error::Error;
};

/// Well-formed numbers that describe no stable bound orbit.
class DomainError : public InputError {
 public:
  using InputError::InputError;
};

/// A question that the precision limit, or the width of an input ball, leaves open.
class UndecidedError : public Error {
 public:
  using Error::Error;
};

}  // namespace kerrangles
