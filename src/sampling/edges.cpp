#include "sampling/edges.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "catalogue/domain.hpp"
#include "number/lasting.hpp"

namespace kerrangles::sampling {
namespace {

using catalogue::digits_of;
using catalogue::sampling_precision;

constexpr double half_turn = std::numbers::pi;
constexpr double full_turn = 2 * std::numbers::pi;

Side at(std::size_t index, double value) { return {{index, value}}; }

Side over(std::size_t index, double anchor, double nearest, double farthest = width::edge,
          Origin origin = Origin::zero) {
  return {{index, anchor, nearest, farthest, true, origin}};
}

Side under(std::size_t index, double anchor, double nearest, double farthest = width::edge,
           Origin origin = Origin::zero) {
  return {{index, anchor, -farthest, -nearest, true, origin}};
}

Side at_origin(Origin origin) { return {{axis::p, 0, 0, 0, false, origin}}; }

Side joined(const Side& first, const Side& second, const Side& third) {
  return {first.front(), second.front(), third.front()};
}

std::vector<Side> near_horizon_sides() {
  const Side close = over(axis::p, 0, 2 * width::separatrix, width::horizon_p, Origin::separatrix);
  return {joined(at(axis::a, 1), close, at(axis::x, 1)),
          joined(at(axis::a, -1), close, over(axis::x, -1, 1e-6, width::horizon_x)),
          joined(at(axis::a, 1), close, under(axis::x, 1, 1e-6, width::horizon_x)),
          joined(at(axis::a, -1), close, at(axis::x, -1))};
}

std::vector<Side> many_turns_sides() {
  const auto turns = [](auto side) {
    return joined(side(axis::radial, 0, large_value, 1e9, Origin::zero),
                  side(axis::polar, 0, large_value, 1e9, Origin::zero),
                  side(axis::azimuthal, 0, large_value, 1e9, Origin::zero));
  };
  return {turns(over), turns(under)};
}

std::vector<Side> around_zero_and(std::size_t index, double other) {
  return {over(index, 0, 1e-20), under(index, other, 1e-15), under(index, 0, 1e-20),
          over(index, other, 1e-15)};
}

}  // namespace

bool Edge::sets(std::size_t index) const {
  return std::any_of(sides.front().begin(), sides.front().end(),
                     [&](const Band& band) { return band.axis == index; });
}

const std::vector<Edge>& standard_edges() {
  using namespace axis;
  static const auto& edges = *kerrangles::detail::lasting(std::vector<Edge>{
      {"schwarzschild", {at(a, 0)}},
      {"tiny_spin", {over(a, 0, 1e-20), under(a, 0, 1e-20)}},
      {"near_extremal", {under(a, 1, 1e-16), over(a, -1, 1e-16)}},
      {"extremal", {at(a, 1), at(a, -1)}},
      {"next_to_separatrix", {at_origin(Origin::separatrix)}},
      {"near_separatrix", {over(p, 0, 1e-14, width::separatrix, Origin::separatrix)}},
      {"near_horizon", near_horizon_sides()},
      {"root_on_horizon", {at_origin(Origin::horizon_root)}},
      {"near_root_on_horizon",
       {over(p, 0, 1e-13, width::horizon_root, Origin::horizon_root),
        under(p, 0, 1e-13, width::horizon_root, Origin::horizon_root)}},
      {"weak_field", {over(p, 0, large_value, 1e12)}},
      {"spherical", {at(e, 0)}},
      {"near_spherical", {over(e, 0, 1e-16)}},
      {"near_parabolic", {under(e, 1, 1e-12)}},
      {"polar", {at(x, 0)}},
      {"near_polar", {over(x, 0, 1e-16), under(x, 0, 1e-16)}},
      {"near_equatorial", {under(x, 1, 1e-16), over(x, -1, 1e-16)}},
      {"equatorial", {at(x, 1), at(x, -1)}},
      {"periapsis", {at(radial, 0), at(radial, full_turn)}},
      {"near_periapsis", around_zero_and(radial, full_turn)},
      {"apoapsis", {at(radial, half_turn), at(radial, -half_turn)}},
      {"near_apoapsis", {under(radial, half_turn, 1e-15), over(radial, half_turn, 1e-15)}},
      {"polar_turning_point", {at(polar, 0), at(polar, half_turn)}},
      {"near_polar_turning_point", around_zero_and(polar, half_turn)},
      {"many_turns", many_turns_sides()},
  });
  return edges;
}

std::vector<Band> generic_bands(std::size_t index) {
  switch (index) {
    case axis::a:
    case axis::x:
      return {{index, 0, 0.01, 0.99}, {index, 0, -0.99, -0.01}};
    case axis::p:
      return over(index, 0, 0.1, 30, Origin::separatrix);
    case axis::e:
      return {{index, 0, 0.01, 0.9}};
    default:
      return {{index, 0, -full_turn, full_turn}};
  }
}

Separatrix::Separatrix(const Point& point)
    : separatrix_(
          digits_of(separatrix(point[axis::a], point[axis::e], point[axis::x], sampling_precision()))) {}

double Separatrix::above(const Number& distance, FloatFormat format) const {
  // The separatrix is below 12, so its 30 digits are within this of the truth.
  const Number margin("1e-28");
  const double p = round_to(separatrix_ + distance, format);
  return compare(p, separatrix_ + margin) > 0 ? p : next_toward(p, 2 * p, format);
}

double Separatrix::distance_of(double p) const { return (Number(p) - separatrix_).to_double(); }

double horizon_mismatch(const Point& point) {
  const Number a = point[axis::a];
  const Results orbit =
      Orbit(a, point[axis::p], point[axis::e], point[axis::x]).quantities(sampling_precision());
  const Number twice_energy = 2 * digits_of(orbit["energy"]);
  // With r_+ = 1 + sqrt(gap) the mismatch is (u - sqrt(gap)) / r_+. Its sign comes from exact arithmetic.
  const Number u = a * digits_of(orbit["Lz"]) / twice_energy - 1;
  const Number gap = 1 - a * a;
  const double root = std::sqrt(gap.to_double());
  const double rounded = u.to_double();
  const double difference = rounded > 0 ? (u * u - gap).to_double() / (rounded + root) : rounded - root;
  return difference / (1 + root);
}

std::optional<double> horizon_root(Point point, double low, double high, FloatFormat format) {
  const auto mismatch = [&](double p) {
    point[axis::p] = p;
    return horizon_mismatch(point);
  };
  if (low >= high) return std::nullopt;
  double at_low = mismatch(low);
  if (at_low >= 0) return std::nullopt;
  double at_high = mismatch(high);
  if (at_high < 0) return std::nullopt;
  // The Illinois method, until the ends are neighbours.
  for (int last_moved = 0; next_toward(low, high, format) < high;) {
    const double secant = round_to(low + (high - low) * (at_low / (at_low - at_high)), format);
    const double p = std::clamp(secant, next_toward(low, high, format), next_toward(high, low, format));
    const double value = mismatch(p);
    const int moved = value < 0 ? -1 : 1;
    (moved < 0 ? low : high) = p;
    (moved < 0 ? at_low : at_high) = value;
    if (moved == last_moved) (moved < 0 ? at_high : at_low) /= 2;
    last_moved = moved;
  }
  return high;
}

}  // namespace kerrangles::sampling
