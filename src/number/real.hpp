// An owning Arb ball whose operators work at the calling thread's working precision.
#pragma once

#include <concepts>
#include <utility>

#include "number/flint.hpp"
#include "number/floating_point.hpp"
#include "number/magnitude.hpp"

namespace kerrangles::detail {

/// Sets the precision of this thread's ball arithmetic until the end of the scope. Arb computes with doubles
/// too, so this also keeps the host's floating-point modes away from it.
class WorkingPrecision {
 public:
  explicit WorkingPrecision(long bits) : outer_(bits_) {
    enter_thread();
    bits_ = bits;
  }
  WorkingPrecision(const WorkingPrecision&) = delete;
  WorkingPrecision& operator=(const WorkingPrecision&) = delete;
  ~WorkingPrecision() { bits_ = outer_; }

  static long bits() { return bits_; }

 private:
  static inline constinit thread_local long bits_ = 128;
  DefaultFloatingPoint floating_point_;
  long outer_;
};

/// Every operation returns a ball that contains the result for all points of its operands. Where that is
/// undefined for some of them, the ball is not finite, and no comparison holds for it.
class Real {
 public:
  Real() = default;
  template <std::integral Integer>
  Real(Integer integer) {
    arf_set_si(arb_midref(&ball_), integer);
  }
  explicit Real(double value) { arb_set_d(&ball_, value); }
  Real(const Real& other) : ball_(other.ball_) {
    if (owns_memory()) {
      ball_ = {};
      arb_set(&ball_, &other.ball_);
    }
  }
  Real(Real&& other) noexcept : ball_(std::exchange(other.ball_, {})) {}
  Real& operator=(const Real& other) { return *this = Real(other); }
  Real& operator=(Real&& other) noexcept {
    const arb_struct taken = std::exchange(other.ball_, {});
    if (owns_memory()) release();
    ball_ = taken;
    return *this;
  }
  ~Real() {
    if (owns_memory()) release();
  }

  static Real pi();
  /// The whole line.
  static Real unknown();

  arb_ptr get() { return &ball_; }
  [[nodiscard]] arb_srcptr get() const { return &ball_; }

 private:
  [[nodiscard]] bool owns_memory() const {
    return ARF_HAS_PTR(arb_midref(&ball_)) || COEFF_IS_MPZ(ARF_EXP(arb_midref(&ball_))) ||
           COEFF_IS_MPZ(MAG_EXP(arb_radref(&ball_)));
  }
  void release() noexcept;

  // All bits zero is Arb's exact zero.
  arb_struct ball_{};
};

Real operator+(const Real& x, const Real& y);
Real operator-(const Real& x, const Real& y);
Real operator*(const Real& x, const Real& y);
Real operator/(const Real& x, const Real& y);
Real operator-(Real x);
inline Real& operator+=(Real& x, const Real& y) { return x = x + y; }
inline Real& operator-=(Real& x, const Real& y) { return x = x - y; }
inline Real& operator*=(Real& x, const Real& y) { return x = x * y; }

/// x 2^exponent, exactly.
Real ldexp(const Real& x, long exponent);
Real ldexp(Real&& x, long exponent);
Real abs(Real x);
Real inverse(const Real& x);
Real pow(const Real& x, long exponent);
Real sqrt(const Real& x);
/// For an x whose true value is known not to be negative, though its ball may reach below zero.
Real sqrt_nonnegative(const Real& x);
Real cbrt(const Real& x);
Real exp(const Real& x);
Real log(const Real& x);
Real sin(const Real& x);
Real cos(const Real& x);
Real tan(const Real& x);
std::pair<Real, Real> sin_cos(const Real& x);
Real asin(const Real& x);
Real acos(const Real& x);
Real atan(const Real& x);
Real atan2(const Real& y, const Real& x);
Real atanh(const Real& x);
Real floor(const Real& x);

// Comparisons are proofs: true only if they hold for all points. `!(x < y)` does not mean `x >= y`.
bool is_finite(const Real& x);
inline bool is_zero(const Real& x) { return arb_is_zero(x.get()) != 0; }
bool is_positive(const Real& x);
bool is_negative(const Real& x);
inline bool is_nonpositive(const Real& x) { return is_finite(x) && arb_is_nonpositive(x.get()) != 0; }
bool operator<(const Real& x, const Real& y);
inline bool operator>(const Real& x, const Real& y) { return y < x; }
inline bool may_be_zero(const Real& x) { return !is_positive(x) && !is_negative(x); }
inline bool overlaps(const Real& x, const Real& y) { return arb_overlaps(x.get(), y.get()) != 0; }
inline bool contains(const Real& outer, const Real& inner) {
  return arb_contains(outer.get(), inner.get()) != 0;
}

/// Exact points of a ball.
Real midpoint(const Real& x);
Real lower_end(const Real& x);
Real upper_end(const Real& x);
/// The midpoint, for guesses only.
double approximate(const Real& x);
/// The number of correct leading bits; 2^40 for an exact ball, and -2^40 for one that is not finite.
long accurate_bits(const Real& x);

/// Bounds on |x|.
Magnitude upper_bound(const Real& x);
Magnitude lower_bound(const Real& x);
inline Magnitude radius(const Real& x) { return Magnitude(arb_radref(x.get())); }
/// x +/- error.
Real widened(Real x, const Magnitude& error);
/// A ball that contains both.
Real hull(const Real& x, const Real& y);
/// For two enclosures of the same number: one that is finite if either is, and about as narrow as the
/// narrower.
/// Throws Error if they are disjoint, which would be a fault in a proof.
Real intersection(const Real& x, const Real& y);

}  // namespace kerrangles::detail
