// Gauss-Legendre rules.
#pragma once

#include <vector>

#include "crosscheck/float.hpp"

namespace kerrangles::crosscheck {

/// Stands for the two points +abscissa and -abscissa of [-1, 1].
struct GaussNode {
  Float abscissa, weight;
};

/// A rule that reaches the working precision on [1, 2] for a function whose singularities all lie on the
/// imaginary axis. A higher precision has more nodes. Computed once, and kept for all threads.
const std::vector<GaussNode>& gauss_rule();

}  // namespace kerrangles::crosscheck
