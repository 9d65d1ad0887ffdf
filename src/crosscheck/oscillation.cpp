#include "crosscheck/oscillation.hpp"

#include <algorithm>
#include <iterator>

namespace kerrangles::crosscheck {
namespace {

Integrals operator+(const Integrals& left, const Integrals& right) {
  return {left.lambda + right.lambda, left.t + right.t, left.phi + right.phi};
}

Integrals operator*(const Integrals& integrals, const Float& factor) {
  return {integrals.lambda * factor, integrals.t * factor, integrals.phi * factor};
}

/// The n for which the first panel, [0, 2^-n], is at most a quarter of the way to a singularity.
long halvings(const Float& singularity) { return std::max(0L, (2 - exponent_of(singularity)) / 2) + 2; }

}  // namespace

Oscillation::Oscillation(Integrand integrand) : integrand_(std::move(integrand)), rule_(&gauss_rule()) {
  const long near = halvings(integrand_.nearest_singularity);
  const long far = halvings(1 / integrand_.farthest_singularity);
  std::vector<Integrals> panels{panel(false, 0, power_of_two(-near))};
  panels.front().phi += integrand_.phi_jump;
  for (long n = -near; n < far; ++n) panels.push_back(panel(false, power_of_two(n), power_of_two(n + 1)));
  panels.push_back(panel(true, 0, power_of_two(-far)));

  // y from one turning point is 1/y from the other, so both share the panels.
  for (const bool odd : {false, true}) {
    std::vector<Edge>& edges = edges_.at(odd ? 1 : 0);
    edges.emplace_back();
    for (long n = 0; n <= near + far; ++n) {
      const Integrals so_far = edges.back().so_far + panels[odd ? near + far + 1 - n : n];
      edges.push_back({power_of_two(n - (odd ? far : near)), so_far});
    }
  }
  total_ = edges_[0].back().so_far + panels.back();
}

Integrals Oscillation::rates(bool odd, const Float& y) const {
  return odd ? integrand_.rates(1, y * y) : integrand_.rates(y * y, 1);
}

Integrals Oscillation::panel(bool odd, const Float& from, const Float& to) const {
  const Float middle = (to + from) / 2;
  const Float half_length = (to - from) / 2;
  Integrals sum;
  for (const auto& [abscissa, weight] : *rule_) {
    const Float offset = half_length * abscissa;
    sum = sum + (rates(odd, middle - offset) + rates(odd, middle + offset)) * weight;
  }
  return sum * half_length;
}

Integrals Oscillation::integrate(bool odd, const Float& y) const {
  if (y.is_zero()) return {};
  const std::vector<Edge>& edges = edges_.at(odd ? 1 : 0);
  const Float distance = abs(y);
  const auto end =
      std::partition_point(edges.begin(), edges.end(), [&](const Edge& edge) { return edge.y < distance; });
  if (end == edges.begin() || end == edges.end()) throw Unsettled();
  const Edge& start = *std::prev(end);
  Integrals result = start.so_far + panel(odd, start.y, distance);
  if (!odd && start.y.is_zero()) result.phi += integrand_.phi_jump;
  return result * y.sign();
}

Float Oscillation::invert(bool odd, const Clock& clock, const Float& reading, const Float& guess) const {
  if (reading.is_zero()) return 0;
  const std::vector<Edge>& edges = edges_.at(odd ? 1 : 0);
  const Float elapsed = abs(reading);
  const auto end = std::partition_point(edges.begin(), edges.end(),
                                        [&](const Edge& edge) { return clock(edge.so_far) < elapsed; });
  if (end == edges.begin() || end == edges.end()) throw Unsettled();
  return invert_in_panel(odd, *std::prev(end), *end, clock, elapsed, abs(guess)) * reading.sign();
}

/// Newton's method, with bisection for a step that leaves the bracket.
Float Oscillation::invert_in_panel(bool odd, const Edge& start, const Edge& end, const Clock& clock,
                                   const Float& reading, const Float& guess) const {
  const Float remaining = reading - clock(start.so_far);
  Float low = start.y;
  Float high = end.y;
  Float y = guess;
  if (y <= low || y >= high) y = low + (high - low) * remaining / (clock(end.so_far) - clock(start.so_far));
  for (long steps = 0; steps < WorkingPrecision::bits(); ++steps) {
    const Float step = (clock(panel(odd, start.y, y)) - remaining) / clock(rates(odd, y));
    if (is_last_newton_step(step, y)) return y - step;
    (step > 0 ? high : low) = y;
    y -= step;
    if (y < low || y > high) y = (low + high) / 2;
  }
  throw Unsettled();
}

}  // namespace kerrangles::crosscheck
