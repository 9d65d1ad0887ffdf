// The paper's quasi-Keplerian equations of motion, integrated with Boost.Odeint. Numerical, not proven.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "crosscheck/crosscheck.hpp"

namespace kerrangles::demonstration {

/// The digits that the integrators work with.
inline constexpr int working_digits = 50;

struct Problem {
  crosscheck::Parameters orbit;
  /// psi, chi and phi at t = 0.
  Angles start;
  std::vector<Number> times;
};

struct Solution {
  /// psi, chi and phi at each of the times.
  std::vector<std::array<std::string, 3>> angles;
  long evaluations = 0;
};

/// Classical Runge-Kutta, with a fixed step.
Solution runge_kutta(const Problem& problem, const Number& step);
/// Bulirsch-Stoer, of order up to 18, with an absolute tolerance on each step.
Solution bulirsch_stoer(const Problem& problem, const Number& tolerance);

}  // namespace kerrangles::demonstration
