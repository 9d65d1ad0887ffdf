// Lets one formula serve every scalar type. A type joins by specialising ScalarTraits, and by overloading the
// functions that are given here for double. Doubles only ever guess, so their errors are not tracked.
#pragma once

#include <cmath>
#include <numbers>
#include <type_traits>
#include <utility>

#include "number/real.hpp"

namespace kerrangles::detail {

using std::abs;
using std::atan;
using std::atanh;
using std::cbrt;
using std::floor;
using std::sqrt;

inline double ldexp(double x, long exponent) {
  return exponent >= 0 ? x * static_cast<double>(1UL << (exponent & 63))
                       : x / static_cast<double>(1UL << (-exponent & 63));
}
inline double inverse(double x) { return 1 / x; }
inline double sqrt_nonnegative(double x) { return x < 0 ? 0 : sqrt(x); }
inline std::pair<double, double> sin_cos(double x) { return {std::sin(x), std::cos(x)}; }
inline bool is_finite(double x) { return std::isfinite(x); }
inline bool is_zero(double x) { return x == 0; }
inline bool is_positive(double x) { return x > 0; }
inline bool is_negative(double x) { return x < 0; }
inline bool is_nonpositive(double x) { return x <= 0; }
inline double midpoint(double x) { return x; }
inline double upper_bound(double x) { return abs(x); }
inline double lower_bound(double x) { return abs(x); }
inline double radius(double /*x*/) { return 0; }
inline double widened(double x, double /*error*/) { return x; }
inline double hull(double x, double /*y*/) { return x; }
inline double intersection(double x, double y) { return is_finite(x) ? x : y; }

/// `Bound` is the type of upper_bound(T), and roundoff() the relative size of one rounding error.
template <class T>
struct ScalarTraits;

template <>
struct ScalarTraits<double> {
  using Bound = double;
  static Bound roundoff() { return 0x1p-53; }
  static double pi() { return std::numbers::pi; }
  static double unknown() { return NAN; }
};

template <>
struct ScalarTraits<Real> {
  using Bound = Magnitude;
  static Bound roundoff() { return Magnitude::power_of_two(-WorkingPrecision::bits()); }
  static Real pi() { return Real::pi(); }
  static Real unknown() { return Real::unknown(); }
};

template <class T>
using Bound = typename ScalarTraits<T>::Bound;

template <class T>
Bound<T> roundoff() {
  return ScalarTraits<T>::roundoff();
}

template <class T>
T pi() {
  return ScalarTraits<T>::pi();
}

template <class T>
T unknown() {
  return ScalarTraits<T>::unknown();
}

template <class T>
T square(const T& x) {
  return x * x;
}

template <class T>
std::remove_cvref_t<T> twice(T&& x) {
  return ldexp(std::forward<T>(x), 1);
}

template <class T>
std::remove_cvref_t<T> half(T&& x) {
  return ldexp(std::forward<T>(x), -1);
}

}  // namespace kerrangles::detail
