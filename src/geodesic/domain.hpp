// Which inputs describe an orbit.
#pragma once

#include "geodesic/constants.hpp"
#include "number/refine.hpp"

namespace kerrangles::detail {

enum class Placement {
  above_separatrix,
  on_separatrix,
  /// On the separatrix where it is p = 1 + e.
  on_horizon,
};

/// Throws DomainError unless -1 <= a <= 1, 0 <= e < 1 and -1 <= x <= 1 at every point.
void check_ranges(const Number& a, const Number& e, const Number& x);

/// For (a, p, e, x) within those ranges. Throws DomainError below the separatrix, and UndecidedError where
/// that stays open.
Placement place(Inputs orbit);

/// The first four inputs, at the working precision or exactly.
Parameters<Real> enclose_parameters(Inputs orbit);
Parameters<Exact> exact_parameters(Inputs orbit);

/// The sign of x, where 0 counts as positive and -0 as negative; [-1, 1] if it is open.
Real direction(const Number& x);

}  // namespace kerrangles::detail
