#include "number/real.hpp"

#include <algorithm>

#include "kerrangles/errors.hpp"
#include "number/two_limbs.hpp"

namespace kerrangles::detail {
namespace {

template <auto operation, class... Operands>
Real apply(const Operands&... operands) {
  Real result;
  operation(result.get(), operands.get()..., WorkingPrecision::bits());
  return result;
}

bool is_centred_on_zero(const Real& x) { return arf_is_zero(arb_midref(x.get())) != 0; }

/// For an operation that vanishes with x, and divides x by something. FLINT 3.0 to 3.2, built with fft_small,
/// gives NaN for such a quotient from 24,000 bits if the midpoint of x is zero. The result is then all
/// radius, so a low precision loses nothing.
template <auto operation, class... Operands>
Real apply_dividing(const Real& x, const Operands&... others) {
  constexpr long safe_bits = 1024;
  const long bits = WorkingPrecision::bits();
  Real result;
  operation(result.get(), x.get(), others.get()...,
            bits > safe_bits && is_centred_on_zero(x) ? safe_bits : bits);
  return result;
}

/// Tries the quick way first.
template <auto quick, auto general>
[[gnu::noinline]] void apply_either(Real& result, const Real& x, const Real& y) {
  const long bits = WorkingPrecision::bits();
  if (bits != two_limbs::bits || !quick(result.get(), x.get(), y.get()))
    general(result.get(), x.get(), y.get(), bits);
}

/// The quickest way stands alone, so that it keeps its operands in registers.
template <auto quickest, auto quick, auto general>
[[gnu::always_inline]] inline Real apply_quickest(const Real& x, const Real& y) {
  Real result;
  if (WorkingPrecision::bits() != two_limbs::bits || !two_limbs::is_usual(x.get()) ||
      !two_limbs::is_usual(y.get()) || !quickest(result.get(), x.get(), y.get())) [[unlikely]] {
    apply_either<quick, general>(result, x, y);
  }
  return result;
}

/// 1 or -1 if the exponents alone show that the radius is below |midpoint|, and otherwise 0.
int evident_sign(const Real& x) {
  if (!two_limbs::fits(x.get(), -1)) return 0;
  return ARF_SGNBIT(arb_midref(x.get())) != 0 ? -1 : 1;
}

Real scaled(Real x, long exponent) {
  arf_mul_2exp_si(arb_midref(x.get()), arb_midref(x.get()), exponent);
  Magnitude::scale(arb_radref(x.get()), exponent);
  return x;
}

template <class Operand>
[[gnu::always_inline]] inline Real shifted(Operand&& x, long exponent) {
  Real result;
  if (!two_limbs::scale(result.get(), x.get(), exponent)) result = scaled(std::forward<Operand>(x), exponent);
  return result;
}

}  // namespace

void Real::release() noexcept {
  // Arb keeps freed limbs in a cache of the thread.
  free_caches_at_thread_exit();
  arb_clear(&ball_);
}

Real Real::pi() { return apply<arb_const_pi>(); }

Real Real::unknown() {
  Real result;
  arb_indeterminate(result.get());
  return result;
}

Real operator+(const Real& x, const Real& y) {
  return apply_quickest<two_limbs::add<true>, two_limbs::add<>, arb_add>(x, y);
}
Real operator-(const Real& x, const Real& y) {
  return apply_quickest<two_limbs::subtract<true>, two_limbs::subtract<>, arb_sub>(x, y);
}
Real operator*(const Real& x, const Real& y) {
  return apply_quickest<two_limbs::multiply<true>, two_limbs::multiply<>, arb_mul>(x, y);
}

Real operator/(const Real& x, const Real& y) {
  Real result;
  if (WorkingPrecision::bits() != two_limbs::bits || !two_limbs::divide(result.get(), x.get(), y.get()))
    result = apply_dividing<arb_div>(x, y);
  return result;
}

Real ldexp(const Real& x, long exponent) { return shifted(x, exponent); }
Real ldexp(Real&& x, long exponent) { return shifted(std::move(x), exponent); }

Real inverse(const Real& x) { return Real(1) / x; }

Real sqrt(const Real& x) {
  Real result;
  const long bits = WorkingPrecision::bits();
  if (bits != two_limbs::bits || !two_limbs::square_root(result.get(), x.get()))
    arb_sqrt(result.get(), x.get(), bits);
  return result;
}

Real exp(const Real& x) { return apply<arb_exp>(x); }
Real log(const Real& x) { return apply<arb_log>(x); }
Real sin(const Real& x) { return apply<arb_sin>(x); }
Real cos(const Real& x) { return apply<arb_cos>(x); }
Real tan(const Real& x) { return apply_dividing<arb_tan>(x); }
Real asin(const Real& x) { return apply_dividing<arb_asin>(x); }
Real acos(const Real& x) {
  return is_centred_on_zero(x) ? ldexp(Real::pi(), -1) - asin(x) : apply<arb_acos>(x);
}
Real atan2(const Real& y, const Real& x) {
  // Arb would divide the ball around zero by the other.
  if (is_centred_on_zero(y) && is_positive(x)) return atan(y / x);
  if (is_centred_on_zero(x) && !may_be_zero(y))
    return ldexp(is_positive(y) ? Real::pi() : -Real::pi(), -1) - atan(x / y);
  return apply<arb_atan2>(y, x);
}
Real atan(const Real& x) { return apply_dividing<arb_atan>(x); }
Real atanh(const Real& x) {
  if (WorkingPrecision::bits() == two_limbs::bits && two_limbs::fits(x.get(), two_limbs::narrow)) {
    // The same formula as Arb's, with the quick arithmetic. It would cancel for an x near -1.
    if (is_negative(x)) return -atanh(-x);
    return ldexp(apply<arb_log1p>(ldexp(x, 1) / (1 - x)), -1);
  }
  return apply_dividing<arb_atanh>(x);
}
Real floor(const Real& x) { return apply<arb_floor>(x); }

Real sqrt_nonnegative(const Real& x) {
  if (two_limbs::fits(x.get(), two_limbs::narrow) && is_positive(x)) return sqrt(x);
  return is_finite(x) ? apply<arb_sqrtpos>(x) : Real::unknown();
}

bool is_finite(const Real& x) {
  return (ARF_SIZE(arb_midref(x.get())) != 0 && MAG_IS_LAGOM(arb_radref(x.get()))) ||
         arb_is_finite(x.get()) != 0;
}

bool is_positive(const Real& x) {
  const int sign = evident_sign(x);
  return sign != 0 ? sign > 0 : is_finite(x) && arb_is_positive(x.get()) != 0;
}

bool is_negative(const Real& x) {
  const int sign = evident_sign(x);
  return sign != 0 ? sign < 0 : is_finite(x) && arb_is_negative(x.get()) != 0;
}

Real hull(const Real& x, const Real& y) {
  return is_finite(x) && is_finite(y) ? apply<arb_union>(x, y) : Real::unknown();
}

bool operator<(const Real& x, const Real& y) {
  // arb_lt sums four terms exactly, which costs ten times this and is seldom needed.
  const Real gap = y - x;
  if (!may_be_zero(gap)) return is_positive(gap);
  return is_finite(gap) && arb_lt(x.get(), y.get()) != 0;
}

Real operator-(Real x) {
  arf_neg(arb_midref(x.get()), arb_midref(x.get()));
  return x;
}

Real abs(Real x) {
  arb_abs(x.get(), x.get());
  return x;
}

Real pow(const Real& x, long exponent) {
  Real result;
  arb_pow_ui(result.get(), x.get(), exponent < 0 ? -exponent : exponent, WorkingPrecision::bits());
  return exponent < 0 ? inverse(result) : result;
}

Real cbrt(const Real& x) {
  Real result;
  arb_root_ui(result.get(), x.get(), 3, WorkingPrecision::bits());
  return result;
}

std::pair<Real, Real> sin_cos(const Real& x) {
  std::pair<Real, Real> result;
  arb_sin_cos(result.first.get(), result.second.get(), x.get(), WorkingPrecision::bits());
  return result;
}

Real midpoint(const Real& x) {
  Real result;
  arf_set(arb_midref(result.get()), arb_midref(x.get()));
  return result;
}

Real lower_end(const Real& x) {
  Real result;
  arb_get_lbound_arf(arb_midref(result.get()), x.get(), WorkingPrecision::bits());
  return result;
}

Real upper_end(const Real& x) { return -lower_end(-x); }

double approximate(const Real& x) { return arf_get_d(arb_midref(x.get()), ARF_RND_DOWN); }

long accurate_bits(const Real& x) {
  constexpr long most = 1L << 40;
  return is_finite(x) ? std::clamp<long>(arb_rel_accuracy_bits(x.get()), -most, most) : -most;
}

Magnitude upper_bound(const Real& x) {
  Magnitude result;
  if (!two_limbs::magnitude(result.get(), x.get())) arb_get_mag(result.get(), x.get());
  return result;
}

Magnitude lower_bound(const Real& x) {
  Magnitude result;
  if (is_finite(x)) arb_get_mag_lower(result.get(), x.get());
  return result;
}

Real widened(Real x, const Magnitude& error) {
  mag_swap(arb_radref(x.get()), (error + radius(x)).get());
  return x;
}

Real intersection(const Real& x, const Real& y) {
  if (!is_finite(x)) return y;
  if (!is_finite(y) || contains(y, x)) return x;
  if (contains(x, y)) return y;
  Real result;
  if (arb_intersection(result.get(), x.get(), y.get(), WorkingPrecision::bits()) == 0) {
    throw Error("internal error: two enclosures of one number are disjoint; please report these inputs");
  }
  return result;
}

}  // namespace kerrangles::detail
