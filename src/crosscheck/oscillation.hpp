// Quadrature along the radial or the polar motion; knows nothing of Kerr.
//
// Each motion is an angle that advances by pi/2 between turning points: psi/2, or chi. Integrals run from a
// turning point, in y = tan(angle from that point), so they keep their relative accuracy beside it. The
// integrands are algebraic in y, and singular only on the imaginary axis. Panels that double in length
// therefore all converge at one rate, however near an edge of the domain brings a singularity.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "crosscheck/float.hpp"
#include "crosscheck/gauss.hpp"

namespace kerrangles::crosscheck {

/// Mino time, and the parts of t and phi that this motion drives; or their derivatives by y.
struct Integrals {
  Float lambda, t, phi;
};

struct Integrand {
  /// The derivatives by y. Its arguments are proportional to sin^2 and cos^2 of the angle: y^2 and 1 from an
  /// even turning point, 1 and y^2 from an odd one.
  std::function<Integrals(const Float& sin2, const Float& cos2)> rates;
  /// Every singularity has -tan^2 between these, which enclose 1.
  Float nearest_singularity, farthest_singularity;
  /// What phi gains at once on leaving an even turning point.
  Float phi_jump;
};

/// An increasing combination of the integrals.
struct Clock {
  Float per_lambda, per_t;

  Float operator()(const Integrals& integrals) const {
    return per_lambda * integrals.lambda + per_t * integrals.t;
  }
};

class Oscillation {
 public:
  explicit Oscillation(Integrand integrand);

  /// From one turning point to the next.
  [[nodiscard]] const Integrals& total() const { return total_; }
  [[nodiscard]] Integrals rates(bool odd, const Float& y) const;
  /// From a turning point to y, of either sign.
  [[nodiscard]] Integrals integrate(bool odd, const Float& y) const;
  /// The y at which the clock shows `reading`, which is at most about half its total. A good guess saves
  /// time.
  [[nodiscard]] Float invert(bool odd, const Clock& clock, const Float& reading, const Float& guess) const;

 private:
  /// The start of a panel.
  struct Edge {
    Float y;
    Integrals so_far;
  };

  [[nodiscard]] Integrals panel(bool odd, const Float& from, const Float& to) const;
  [[nodiscard]] Float invert_in_panel(bool odd, const Edge& start, const Edge& end, const Clock& clock,
                                      const Float& reading, const Float& guess) const;

  Integrand integrand_;
  const std::vector<GaussNode>* rule_;
  /// From the even and from the odd turning point.
  std::array<std::vector<Edge>, 2> edges_;
  Integrals total_;
};

}  // namespace kerrangles::crosscheck
