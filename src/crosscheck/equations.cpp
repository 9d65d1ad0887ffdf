// Dividing out Delta, the paper's rates are
//
//   f_t   = E (r^2 + 2 r + 4) + ((8 E - 2 a L) r - 4 a^2 E) / Delta + a^2 E z^2,
//   f_phi = L + (2 a E r - a^2 L) / Delta + L z^2 / (1 - z^2).
#include "crosscheck/equations.hpp"

namespace kerrangles::crosscheck {
namespace {

/// The term (slope r + offset) / Delta, through its difference quotient between r and p.
struct HorizonTerm {
  HorizonTerm(const Float& slope, const Float& offset, const Shape& shape, const Constants& orbit)
      : at_p((slope * orbit.p + offset) / ((orbit.p - shape.r_plus) * (orbit.p - shape.r_minus))),
        numerator_at_periapsis(slope - at_p * (orbit.r_p + orbit.p - 2)) {}

  /// The quotient times Delta, at r = r_p + height.
  [[nodiscard]] Float numerator(const Float& height) const { return numerator_at_periapsis - at_p * height; }

  Float at_p, numerator_at_periapsis;
};

/// A function linear in 1/r, from its values at the turning points.
struct Blend {
  Float at_periapsis, at_apoapsis;

  Float operator()(const Float& sin2, const Float& cos2) const {
    return at_periapsis * cos2 + at_apoapsis * sin2;
  }
};

struct RadialRates {
  RadialRates(const Shape& shape, const Constants& orbit)
      : third{1 - orbit.r_3 / orbit.r_p, 1 - orbit.r_3 / orbit.r_a},
        fourth{1 - orbit.r_4 / orbit.r_p, 1 - orbit.r_4 / orbit.r_a},
        p_over_r{1 + shape.e, shape.one_minus_e},
        scale(2 / sqrt(orbit.binding * orbit.r_a * orbit.r_p)),
        p_e(orbit.p * shape.e),
        twice_r_p_e(2 * orbit.r_p * shape.e),
        above_outer(orbit.r_p - shape.r_plus),
        above_inner(orbit.r_p - shape.r_minus),
        energy(orbit.energy),
        polynomial_at_periapsis(orbit.r_p + orbit.p + 2),
        t_term(8 * energy - 2 * shape.a * orbit.Lz, -4 * shape.a * shape.a * energy, shape, orbit),
        phi_term(2 * shape.a * energy, -shape.a * shape.a * orbit.Lz, shape, orbit) {}

  Integrals operator()(const Float& sin2, const Float& cos2) const {
    // (dpsi/dlambda)^2 is what remains of V_r without the turning points' factors.
    const Float lambda = scale / sqrt(third(sin2, cos2) * fourth(sin2, cos2));
    const Float r_over_p = 1 / p_over_r(sin2, cos2);
    const Float height = twice_r_p_e * sin2 * r_over_p;
    const Float r_minus_p = p_e * (sin2 - cos2) * r_over_p;
    const Float weight = r_minus_p * lambda;
    const Float weight_over_delta = weight / ((height + above_outer) * (height + above_inner));
    return {
        lambda,
        energy * (polynomial_at_periapsis + height) * weight + t_term.numerator(height) * weight_over_delta,
        phi_term.numerator(height) * weight_over_delta};
  }

  /// 1 - r_3/r, 1 - r_4/r and p/r.
  Blend third, fourth, p_over_r;
  Float scale, p_e, twice_r_p_e, above_outer, above_inner, energy, polynomial_at_periapsis;
  HorizonTerm t_term, phi_term;
};

struct PolarRates {
  PolarRates(const Shape& shape, const Constants& orbit)
      : f_squared_at_equator(orbit.z_plus_squared),
        f_squared_at_top(orbit.z_plus_squared - orbit.beta * shape.z_minus_squared),
        x_squared(shape.x * shape.x),
        t_scale(shape.a * shape.a * orbit.energy * shape.z_minus_squared),
        phi_scale(orbit.Lz * shape.z_minus_squared) {}

  Integrals operator()(const Float& sin2, const Float& cos2) const {
    const Float norm = sin2 + cos2;
    const Float lambda = 1 / sqrt(norm * (f_squared_at_equator * sin2 + f_squared_at_top * cos2));
    const Float weight = cos2 * lambda;
    return {lambda, t_scale * weight / norm, phi_scale * weight / (sin2 + x_squared * cos2)};
  }

  Float f_squared_at_equator, f_squared_at_top, x_squared, t_scale, phi_scale;
};

}  // namespace

Equations make_equations(const Shape& shape, const Constants& constants, long bits) {
  const RadialRates radial(shape, constants);
  const PolarRates polar(shape, constants);
  const Float& p = constants.p;
  const Float constant_t = constants.energy * (p * p + 2 * p + 4) + radial.t_term.at_p;
  const Float constant_phi = constants.Lz + radial.phi_term.at_p;

  const WorkingPrecision precision(bits);
  // r_3 is at or outside the horizon, so no singularity is nearer to periapsis. Beyond apoapsis is r =
  // infinity.
  const Integrand radial_integrand{radial, radial.third.at_periapsis / radial.third.at_apoapsis,
                                   (1 + shape.e) / shape.one_minus_e, 0};
  Integrand polar_integrand{polar, polar.f_squared_at_top / polar.f_squared_at_equator, 1, 0};
  if (shape.x.is_zero()) {
    // The limit of the peak of L / (1 - z^2): over the pole, phi turns by pi.
    polar_integrand.phi_jump = pi() * shape.direction / 2;
  } else if (polar.x_squared < polar_integrand.nearest_singularity) {
    polar_integrand.nearest_singularity = polar.x_squared;
  }
  return {constant_t, constant_phi, radial_integrand, polar_integrand};
}

}  // namespace kerrangles::crosscheck
