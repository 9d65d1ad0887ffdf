// One run of the second engine, at the working precision.
#pragma once

#include <vector>

#include "crosscheck/crosscheck.hpp"
#include "crosscheck/float.hpp"

namespace kerrangles::crosscheck {

/// Where a set starts in all_angle_names().
inline int first_column(AngleSet set) { return set == AngleSet::qk ? 0 : set == AngleSet::mino ? 3 : 6; }

/// In the order of quantity_names().
std::vector<Float> integrate_quantities(const Parameters& orbit);
/// In the order of all_angle_names().
std::vector<Float> integrate_angles(const Parameters& orbit, const Angles& angles, AngleSet from);

}  // namespace kerrangles::crosscheck
