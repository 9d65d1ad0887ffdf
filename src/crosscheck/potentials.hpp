// The constants of motion and the separatrix, by root finding on the potentials.
#pragma once

#include <optional>

#include "crosscheck/float.hpp"
#include "crosscheck/inputs.hpp"

namespace kerrangles::crosscheck {

struct Constants {
  Float p;
  Float energy, Lz, Q, C;
  /// 1 - E^2, a^2 (1 - E^2), and beta + Lz^2 / x^2.
  Float binding, beta, z_plus_squared;
  Float r_a, r_p, r_3, r_4;

  /// Positive for a stable orbit, and zero on the separatrix.
  [[nodiscard]] Float stability() const { return 1 - r_3 / r_p; }
};

/// Nothing if no geodesic outside the horizon has these turning points. The result may be unstable.
std::optional<Constants> find_constants(const Shape& shape, const Float& p);

/// To `bits` bits. The working precision should be four times that, for orbits that graze the horizon.
Float find_separatrix(const Shape& shape, long bits);

}  // namespace kerrangles::crosscheck
