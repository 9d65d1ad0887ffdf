// In u = 1/r, and with k = 1 - E^2, the radial potential is
//
//   u^4 V_r = -k + 2 u - (a^2 k + L^2 + Q) u^2 + 2 C u^3 - a^2 Q u^4.
//
// It has the turning points as roots when it equals (-P + S u - u^2) (h0 - h1 u + a^2 Q u^2), where S and P
// are the sum and product of 1/r_p and 1/r_a. The polar potential has its root when L = x l and
// Q = (1 - x^2) (a^2 k + l^2). Given h1, the terms in u^0, u^1 and u^2 fix h0, k and l^2. That leaves the
// term in u^3 as one equation for h1.
#include "crosscheck/potentials.hpp"

namespace kerrangles::crosscheck {
namespace {

/// Every member is an affine function of h1.
struct Trial {
  Float h0, binding, l_squared, Q;
  /// The mismatch of the terms in u^3, less its one other part, 4 a x l E.
  Float mismatch;
};

Trial match_lower_terms(const Shape& shape, const Float& p, const Float& h1) {
  const Float sum = 2 / p;
  const Float product = shape.one_minus_e * (1 + shape.e) / (p * p);
  const Float a2 = shape.a * shape.a;
  const Float& z2 = shape.z_minus_squared;
  const Float h0 = (2 - product * h1) / sum;
  const Float binding = product * h0;
  const Float beta = a2 * binding;
  const Float tilt = product * a2 * z2;
  const Float l_squared = (h0 + sum * h1 - beta * (1 + z2 - tilt)) / (1 - tilt);
  const Float Q = z2 * (beta + l_squared);
  return {h0, binding, l_squared, Q, h1 + sum * a2 * Q - 2 * (Q + shape.x * shape.x * l_squared + a2 - beta)};
}

/// The mismatch is negative at h1 = 0, and the orbit is its first root. As l E is the geometric mean of two
/// affine functions, the mismatch is concave or convex, so Newton's method from 0 cannot skip that root.
std::optional<Float> find_h1(const Shape& shape, const Float& p) {
  const Trial start = match_lower_terms(shape, p, 0);
  const Trial further = match_lower_terms(shape, p, p);
  const Float l_squared_slope = (further.l_squared - start.l_squared) / p;
  const Float energy_squared_slope = (start.binding - further.binding) / p;
  const Float mismatch_slope = (further.mismatch - start.mismatch) / p;
  const Float coupling = 2 * shape.a * shape.x;
  Float h1 = 0;
  // Beside an extremal horizon the root is nearly double, and a step gains one bit.
  for (long steps = 0; steps < WorkingPrecision::bits(); ++steps) {
    const Float l_squared = start.l_squared + l_squared_slope * h1;
    const Float energy_squared = 1 - start.binding + energy_squared_slope * h1;
    if (l_squared <= 0 || energy_squared <= 0) return std::nullopt;
    const Float mean = sqrt(l_squared * energy_squared);
    const Float slope =
        mismatch_slope +
        coupling * (l_squared_slope * energy_squared + l_squared * energy_squared_slope) / mean;
    if (slope <= 0) return std::nullopt;
    const Float step = (start.mismatch + mismatch_slope * h1 + 2 * coupling * mean) / slope;
    h1 -= step;
    if (is_last_newton_step(step, h1)) return h1;
  }
  throw Unsettled();
}

/// One end of a bracket around the separatrix.
struct Probe {
  /// How far p is above the p that puts periapsis on the horizon.
  Float height;
  std::optional<Float> stability;

  [[nodiscard]] bool is_stable() const { return stability && *stability > 0; }
};

bool is_narrow(const Probe& low, const Probe& high) {
  return low.stability && (high.height - low.height) * 1000 < high.height;
}

Float next_height(const Probe& low, const Probe& high) {
  if (!low.stability || !high.stability || !is_narrow(low, high)) return sqrt(low.height * high.height);
  return low.height + (high.height - low.height) * *low.stability / (*low.stability - *high.stability);
}

}  // namespace

std::optional<Constants> find_constants(const Shape& shape, const Float& p) {
  const Float r_p = p / (1 + shape.e);
  if (r_p <= shape.r_plus) return std::nullopt;
  const std::optional<Float> h1 = find_h1(shape, p);
  if (!h1) return std::nullopt;
  const Trial found = match_lower_terms(shape, p, *h1);
  if (found.h0 <= 0) return std::nullopt;
  const Float a2 = shape.a * shape.a;
  const Float energy = sqrt(1 - found.binding);
  const Float Lz = shape.x * sqrt(found.l_squared);
  const Float beta = a2 * found.binding;
  const Float half_sum = *h1 / (2 * found.h0);
  const Float product = a2 * found.Q / found.h0;
  // V_r is a square on the horizon, so r_3 and r_4 are real and only rounding makes this negative.
  const Float r_3 = half_sum + sqrt(abs(noisy_sum(half_sum * half_sum, -product)));
  const Float excess = Lz - shape.a * energy;
  return Constants{.p = p,
                   .energy = energy,
                   .Lz = Lz,
                   .Q = found.Q,
                   .C = found.Q + excess * excess,
                   .binding = found.binding,
                   .beta = beta,
                   .z_plus_squared = beta + found.l_squared,
                   .r_a = p / shape.one_minus_e,
                   .r_p = r_p,
                   .r_3 = r_3,
                   .r_4 = product / r_3};
}

Float find_separatrix(const Shape& shape, long bits) {
  Float horizon = shape.r_plus * (1 + shape.e);
  const Float tolerance = power_of_two(-bits);
  const auto probe = [&](const Float& height) {
    const std::optional<Constants> constants = find_constants(shape, horizon + height);
    return Probe{height, constants ? std::optional(constants->stability()) : std::nullopt};
  };
  Probe low = probe(tolerance);
  if (low.is_stable()) return horizon;
  // No separatrix lies above 6 + 4 sqrt(2).
  Probe high = probe(12);
  if (!high.is_stable()) throw Unsettled();
  bool was_stable = true;
  for (long steps = 0; steps < 2 * bits; ++steps) {
    if (high.height - low.height < tolerance) return horizon + high.height;
    const bool interpolates = is_narrow(low, high);
    Probe next = probe(next_height(low, high));
    if (next.stability && abs(*next.stability) < tolerance * tolerance * tolerance) {
      return horizon + next.height;
    }
    const bool is_stable = next.is_stable();
    (is_stable ? high : low) = std::move(next);
    // The Illinois rule, which keeps both ends moving.
    std::optional<Float>& kept = (is_stable ? low : high).stability;
    if (interpolates && is_stable == was_stable && kept) *kept /= 2;
    was_stable = is_stable;
  }
  throw Unsettled();
}

}  // namespace kerrangles::crosscheck
