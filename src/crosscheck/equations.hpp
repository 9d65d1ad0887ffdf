// The geodesic equations in Mino time, as integrands.
#pragma once

#include "crosscheck/inputs.hpp"
#include "crosscheck/oscillation.hpp"
#include "crosscheck/potentials.hpp"

namespace kerrangles::crosscheck {

/// f_t and f_phi are each a constant, a radial part and a polar part. The parts vanish at r = p and at z = 0,
/// and have as factors whatever makes them small: e, a and z_minus.
struct Equations {
  Float constant_t, constant_phi;
  Integrand radial, polar;
};

/// Forms the coefficients at the working precision, then rounds them to `bits`.
Equations make_equations(const Shape& shape, const Constants& constants, long bits);

}  // namespace kerrangles::crosscheck
