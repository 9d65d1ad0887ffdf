// Exact inputs at the working precision. The reading of numbers is all that the two engines share.
#pragma once

#include "crosscheck/float.hpp"
#include "kerrangles/number.hpp"

namespace kerrangles::crosscheck {

/// With full relative accuracy. Zero only if the number is.
Float to_float(const Number& number);

/// All of an orbit but its size. The complements are taken before rounding.
struct Shape {
  /// Throws DomainError for a value out of range.
  Shape(const Number& spin, const Number& eccentricity, const Number& inclination);

  Float a, e, x;
  Float one_minus_e;
  Float z_minus_squared;
  Float r_plus, r_minus;
  /// That of x, zero included.
  int direction;
};

/// An angle as `count` steps from one turning point to the next, and the rest.
struct Phase {
  Float count;
  /// The parity of the exact count, which may have more digits than a Float.
  bool odd;
  Float rest;
};

/// `step` is pi or pi/2. The rest is at most half a step, and keeps its relative accuracy.
Phase to_phase(const Number& angle, const Number& step);

}  // namespace kerrangles::crosscheck
