// The operations on one vector of balls, with their error bounds. arithmetic.cpp includes this once for each
// instruction set.
//
// Throughout, rounding is to nearest, u = 2^-53, and a ball is m +/- r with the midpoint m = h + l and
// |l| <= u |h|. Each result contains the true result for all points of the operands. Outside an operation's
// domain, or if an operand is not finite, or on overflow, the result is not finite. The bounds hold whether
// or not MulAdd is fused. They are simpler and a little looser than those of Joldes, Muller and Popescu
// (2017).

#if defined(KERRANGLES_LANES_OPERATIONS) == defined(HWY_TARGET_TOGGLE)
#ifdef KERRANGLES_LANES_OPERATIONS
#undef KERRANGLES_LANES_OPERATIONS
#else
#define KERRANGLES_LANES_OPERATIONS
#endif

#include <hwy/highway.h>

#include "lanes/arithmetic.hpp"

HWY_BEFORE_NAMESPACE();
namespace kerrangles::detail::lanes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

struct Sum {
  Vector high, low;
};

struct Balls {
  Vector high, low, radius;
};

constexpr double u = 0x1p-53;
constexpr double infinity = std::numeric_limits<double>::infinity();
/// These outweigh 30 roundings or neglected factors 1 + u in a bound. None below has more than 20.
constexpr double up = 1 + 32 * u;
constexpr double down = 1 - 32 * u;

HWY_INLINE Vector all(double x) { return hn::Set(Tag(), x); }
HWY_INLINE Mask vanishes(Vector x) { return x == all(0); }

/// a + b exactly (Knuth).
HWY_INLINE Sum two_sum(Vector a, Vector b) {
  const Vector sum = a + b;
  const Vector b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

/// The same for |a| >= |b| (Dekker).
HWY_INLINE Sum fast_two_sum(Vector a, Vector b) {
  const Vector sum = a + b;
  return {sum, b - (sum - a)};
}

/// a b exactly, but for underflow.
HWY_INLINE Sum two_product(Vector a, Vector b) {
  const Vector product = a * b;
#if HWY_NATIVE_FMA
  return {product, hn::MulSub(a, b, product)};
#else
  // Veltkamp's halves have 26 bits, so that their products are exact (Dekker).
  const Vector a_scaled = a * all(0x1p27 + 1);
  const Vector b_scaled = b * all(0x1p27 + 1);
  const Vector a1 = a_scaled - (a_scaled - a);
  const Vector b1 = b_scaled - (b_scaled - b);
  const Vector a2 = a - a1;
  const Vector b2 = b - b1;
  return {product, (((a1 * b1 - product) + a1 * b2) + a2 * b1) + a2 * b2};
#endif
}

/// least_radius, which covers underflow, except where nothing was rounded.
HWY_INLINE Vector underflow(Mask exact) { return hn::IfThenZeroElse(exact, all(least_radius)); }
/// A radius from a bound that was itself computed with rounding.
HWY_INLINE Vector rounded_up(Vector bound, Mask exact) {
  return hn::MulAdd(bound, all(up), underflow(exact));
}
HWY_INLINE Balls known_where(Mask domain, Balls x) {
  return {x.high, x.low, hn::IfThenElse(domain, x.radius, all(infinity))};
}

/// At least |x|.
HWY_INLINE Vector magnitude(Balls x) { return (hn::Abs(x.high) + hn::Abs(x.low) + x.radius) * all(up); }
/// At most |x|, and possibly negative.
HWY_INLINE Vector least_magnitude(Balls x) { return (hn::Abs(x.high) * all(down) - x.radius) * all(down); }

HWY_INLINE Mask is_finite(Balls x) { return magnitude(x) < all(infinity); }
HWY_INLINE Mask is_zero(Balls x) { return vanishes(hn::Abs(x.high) + x.radius); }
HWY_INLINE Mask is_positive(Balls x) { return hn::And(x.high * all(down) > x.radius, is_finite(x)); }

// These are exact.
HWY_INLINE Balls point(Vector x) { return {x, all(0), all(0)}; }
HWY_INLINE Balls negate(Balls x) { return {hn::Neg(x.high), hn::Neg(x.low), x.radius}; }
HWY_INLINE Mask is_negative(Balls x) { return is_positive(negate(x)); }
HWY_INLINE Balls abs(Balls x) {
  return {hn::Abs(x.high), hn::IfThenElse(x.high < all(0), hn::Neg(x.low), x.low), x.radius};
}
HWY_INLINE Balls midpoint(Balls x) { return {x.high, x.low, all(0)}; }
HWY_INLINE Balls radius(Balls x) { return point(x.radius); }
HWY_INLINE Balls upper_bound(Balls x) { return point(magnitude(x)); }
HWY_INLINE Balls lower_bound(Balls x) {
  const Vector least = least_magnitude(x);
  return point(hn::IfThenElseZero(hn::And(least > all(0), is_finite(x)), least));
}
HWY_INLINE Balls nearest_integer(Balls x) { return point(hn::Round(x.high)); }

/// x +/- |error|.
HWY_INLINE Balls widen(Balls x, Balls error) {
  const Vector bound = x.radius + magnitude(error);
  return {x.high, x.low, rounded_up(bound, vanishes(bound))};
}

/// x times a power of two, which is exact but for underflow.
HWY_INLINE Balls scale(Balls x, Vector factor) {
  return {x.high * factor, x.low * factor, rounded_up(x.radius * factor, is_zero(x))};
}

/// Only the two sums `lows` and `rest` are rounded, each by at most u times itself. So the error is at most
/// about 3 u^2 (|x| + |y|), and a sum of two doubles that cancel is an exact zero.
HWY_INLINE Balls add(Balls x, Balls y) {
  const Sum highs = two_sum(x.high, y.high);
  const Vector lows = x.low + y.low;
  const Vector rest = highs.low + lows;
  const Sum sum = two_sum(highs.high, rest);
  const Vector rounded = hn::Abs(lows) + hn::Abs(rest);
  const Vector carried = x.radius + y.radius;
  return {sum.high, sum.low, rounded_up(hn::MulAdd(rounded, all(u), carried), vanishes(rounded + carried))};
}

HWY_INLINE Balls subtract(Balls x, Balls y) { return add(x, negate(y)); }

/// The error is at most 8 u^2 |h_x h_y|. In those units, l_x l_y is left out (1), two products are rounded
/// (1 each), and so are two sums (2 and 3). The radii carry over as |m_x| r_y + r_x (|m_y| + r_y).
HWY_INLINE Balls multiply(Balls x, Balls y) {
  const Sum highs = two_product(x.high, y.high);
  const Vector rest = hn::MulAdd(x.low, y.high, hn::MulAdd(x.high, y.low, highs.low));
  const Sum product = fast_two_sum(highs.high, rest);
  const Vector carried = hn::MulAdd(hn::Abs(x.high), y.radius, x.radius * (hn::Abs(y.high) + y.radius));
  const Vector bound = hn::MulAdd(hn::Abs(highs.high), all(8 * u * u), carried);
  return {product.high, product.low, rounded_up(bound, hn::Or(is_zero(x), is_zero(y)))};
}

/// For 0 < |h_y| < 2^400 and d = r_y / |h_y| <= 1/4. The error is at most 22 u^2 |q|, with q = h_x / h_y as
/// computed. In units of u^2 |h_x|, the remainder m_x - q m_y has one exact difference (Sterbenz) and four
/// roundings (2, 3, 1 and 4). It is at most 4 u |h_x|, and its quotient is off by 3 u (12). An underflow in
/// it counts as a radius of x. The radii carry over as (r_x / |m_y| + |q| d) / (1 - d), and 1 / (1 - d) <= 1
/// + 2 d.
HWY_INLINE Balls divide(Balls x, Balls y) {
  const Vector inverse = all(1) / y.high;
  const Vector q = x.high * inverse;
  const Sum back = two_product(q, y.high);
  const Vector remainder = hn::NegMulAdd(q, y.low, ((x.high - back.high) - back.low) + x.low);
  const Sum quotient = fast_two_sum(q, remainder * inverse);
  const Mask exact = is_zero(x);
  const Vector d = y.radius * hn::Abs(inverse);
  const Vector linear = hn::MulAdd(x.radius + underflow(exact), hn::Abs(inverse), hn::Abs(q) * d);
  const Vector bound = hn::MulAdd(hn::Abs(q), all(22 * u * u), linear * hn::MulAdd(d, all(2), all(1)));
  // Highway's portable 1 / 0 is 0 in some versions, so d alone does not exclude it.
  const Mask domain = hn::AndNot(vanishes(y.high), hn::And(hn::Abs(y.high) < all(0x1p400), d < all(0.25)));
  return known_where(domain, {quotient.high, quotient.low, rounded_up(bound, exact)});
}

/// Where the error of regular_sqrt() is known.
HWY_INLINE Mask has_regular_sqrt(Balls x) { return x.high > x.radius + x.radius + all(least_radius); }

/// One Newton step from s, the root of h. The error is at most 7 u^2 s: in those units, the remainder m - s^2
/// is rounded twice (5/2), so is its quotient (3), and the step, of at most 3 u s / 2, leaves 9/8. With
/// d = r / m <= 1, the radius carries over as r / (sqrt(m) + sqrt(m - r)) <= (1 + d) r / (2 sqrt(m)).
HWY_INLINE Balls regular_sqrt(Balls x) {
  const Vector s = hn::Sqrt(x.high);
  const Vector slope = all(0.5) / s;
  const Sum back = two_product(s, s);
  const Sum root = fast_two_sum(s, (((x.high - back.high) - back.low) + x.low) * slope);
  const Vector linear = x.radius * slope;
  const Vector bound = hn::MulAdd(s, all(7 * u * u), linear * hn::MulAdd(linear, slope * all(4), all(1)));
  return {root.high, root.low, hn::MulAdd(bound, all(up), all(least_radius))};
}

HWY_INLINE Balls select(Mask first, Balls x, Balls y) {
  return {hn::IfThenElse(first, x.high, y.high), hn::IfThenElse(first, x.low, y.low),
          hn::IfThenElse(first, x.radius, y.radius)};
}

/// For h > 2 r + 2^-500, or an exact zero.
HWY_INLINE Balls sqrt(Balls x) {
  return select(has_regular_sqrt(x), regular_sqrt(x), known_where(is_zero(x), point(all(0))));
}

/// For any ball whose true value is not negative. Near zero the result is 0 +/- sqrt|x|.
HWY_INLINE Balls sqrt_nonnegative(Balls x) {
  const Balls coarse{all(0), all(0), rounded_up(hn::Sqrt(magnitude(x)), is_zero(x))};
  return select(has_regular_sqrt(x), regular_sqrt(x), coarse);
}

/// sum x + c in plain doubles, for a sum with l = 0 and 2^-400 < |c| + r_c. Two roundings and the neglect of
/// l_x and l_c make an error of at most 3 u |sum x| + 2 u |c|.
HWY_INLINE Balls short_horner_step(Balls sum, Balls x, Balls c) {
  const Vector size = magnitude(x);
  const Vector fresh = hn::MulAdd(hn::Abs(sum.high), hn::MulAdd(size, all(3 * u), x.radius),
                                  hn::MulAdd(hn::Abs(c.high), all(2 * u), c.radius));
  return {hn::MulAdd(sum.high, x.high, c.high), all(0), hn::MulAdd(sum.radius, size, fresh) * all(up)};
}

}  // namespace kerrangles::detail::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
