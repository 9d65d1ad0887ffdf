// The metric, the potentials and the rates of the geodesic equations. z = cos(theta).
#pragma once

#include "kerrangles/orbit.hpp"

namespace kerrangles {

/// Delta Sigma varpi r_plus r_minus g_tt g_tphi g_rr g_zz g_thetatheta g_phiphi.
Names metric_names();
/// For -1 <= a <= 1, r > 0 and -1 <= z <= 1; throws DomainError otherwise. g_rr does not exist on a horizon,
/// nor g_zz at a pole.
Results metric(const Number& a, const Number& r, const Number& z, const Precision& precision = {});

/// V_r V_z.
Names potential_names();
/// (dr/dlambda)^2 at any r and (dz/dlambda)^2 at any z. They are negative where the orbit cannot go.
Results potentials(const Orbit& orbit, const Number& r, const Number& z, const Precision& precision = {});

/// f_t f_r f_theta f_phi.
Names rate_names();
/// The derivatives of t, psi, chi and phi by Mino time. Exactly at a pole, f_phi does not exist.
Results rates(const Orbit& orbit, const Angles& angles, AngleSet from, const Precision& precision = {});

}  // namespace kerrangles
