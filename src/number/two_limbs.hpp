// Arithmetic on balls at 128 bits, where Arb's general routines spend most of their time on dispatch. The
// midpoint is the exact result, cut toward zero, as in Arb. The radius is Arb's to about 26 bits.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include "number/flint.hpp"

namespace kerrangles::detail::two_limbs {

static_assert(FLINT_BITS == 64 && MAG_BITS == 30);

using Limb = std::uint64_t;
using Pair = __uint128_t;

constexpr long bits = 128;

/// Whether the ball is finite, with a nonzero midpoint of at most two limbs, and a radius that is zero or
/// from 2^-401 to 2^`most` in units of the midpoint's power of two. Its exponents are then within about 2^60,
/// so none formed below overflows, and those stored stay in the range that Arb holds in a word.
[[gnu::always_inline]] inline bool fits(arb_srcptr x, long most = 400) {
  const auto limbs = ARF_SIZE(arb_midref(x));
  if ((limbs != 1 && limbs != 2) || !ARF_IS_LAGOM(arb_midref(x))) return false;
  if (MAG_MAN(arb_radref(x)) == 0) return MAG_EXP(arb_radref(x)) == 0;
  const Limb gap = static_cast<Limb>(MAG_EXP(arb_radref(x))) - static_cast<Limb>(ARF_EXP(arb_midref(x)));
  return gap + 400 <= static_cast<Limb>(most + 400);
}

/// Whether it fits, and has both limbs and a radius, as most balls do. Where `usual` is set below, every
/// operand must be such a one, which saves a third of the work.
[[gnu::always_inline]] inline bool is_usual(arb_srcptr x) {
  const long exponent = ARF_EXP(arb_midref(x));
  const Limb gap = static_cast<Limb>(MAG_EXP(arb_radref(x))) - static_cast<Limb>(exponent);
  return ARF_SIZE(arb_midref(x)) == 2 && exponent == static_cast<std::int32_t>(exponent) &&
         MAG_MAN(arb_radref(x)) != 0 && gap + 400 <= 800;
}

/// +-(upper 2^64 + lower) 2^(exponent - 128), with the top bit of `upper` set.
struct Midpoint {
  [[gnu::always_inline]] explicit Midpoint(arb_srcptr x, bool usual = false)
      : upper(ARF_NOPTR_D(arb_midref(x))[usual ? 1 : ARF_SIZE(arb_midref(x)) - 1]),
        lower(usual || ARF_SIZE(arb_midref(x)) == 2 ? ARF_NOPTR_D(arb_midref(x))[0] : 0),
        exponent(ARF_EXP(arb_midref(x))),
        negative(ARF_SGNBIT(arb_midref(x)) != 0) {}

  [[nodiscard]] Pair fraction() const { return Pair{upper} << 64 | lower; }

  Limb upper, lower;
  long exponent;
  bool negative;
};

// Radii are formed in doubles, in units of a power of two near the midpoint, so that none leaves the range
// from 2^-810 to 2^810. Each has fewer than 16 errors of 2^-52 in any rounding mode, which set_radius()
// covers.

/// upper 2^-64, to 52 bits.
[[gnu::always_inline]] inline double leading(Limb upper) {
  return std::bit_cast<double>((Limb{1021} << 52) + (upper >> 11));
}

/// The radius of a ball that fits, exactly, in units of 2^exponent.
[[gnu::always_inline]] inline double radius_in(arb_srcptr x, long exponent, bool usual = false) {
  const Limb mantissa = MAG_MAN(arb_radref(x));
  const auto field = static_cast<Limb>(MAG_EXP(arb_radref(x)) - exponent + 1021);
  return std::bit_cast<double>(!usual && mantissa == 0 ? 0 : (field << 52) + (mantissa << 23));
}

/// Raises a zero `radius` to size 2^exponent, rounded up.
[[gnu::always_inline]] inline void set_radius(mag_ptr radius, double size, long exponent,
                                              bool usual = false) {
  if (!usual && size == 0) return;
  // A carry out of the mantissa goes into the exponent, as it should.
  const Limb rounded = (std::bit_cast<Limb>(size * (1 + 0x1p-47)) >> 23) + 1;
  MAG_MAN(radius) = (rounded & (MAG_ONE_HALF - 1)) | MAG_ONE_HALF;
  MAG_EXP(radius) = static_cast<long>(rounded >> 29) - 1022 + exponent;
}

/// Stores +-(upper 2^64 + lower) 2^(exponent - 128), for an `upper` with its top bit set.
[[gnu::always_inline]] inline void set_midpoint(arb_ptr result, Limb upper, Limb lower, long exponent,
                                                bool negative) {
  arf_ptr midpoint = arb_midref(result);
  // Arb keeps no zero limb at the bottom.
  ARF_NOPTR_D(midpoint)[0] = lower != 0 ? lower : upper;
  ARF_NOPTR_D(midpoint)[1] = upper;
  const long limbs = lower != 0 ? 2 : 1;
  ARF_XSIZE(midpoint) = ARF_MAKE_XSIZE(limbs, static_cast<long>(negative));
  ARF_EXP(midpoint) = exponent;
}

/// A bound on what was cut from below a midpoint, in units of its power of two over 2^shift.
[[gnu::always_inline]] inline double cut(bool inexact, long shift = 0) {
  return std::bit_cast<double>(inexact ? static_cast<Limb>(1023 - bits + shift) << 52 : 0);
}

/// The limbs of the fraction times 2^128, or of half that.
inline std::array<mp_limb_t, 4> shifted_up(const Midpoint& x, bool halved) {
  if (!halved) return {0, 0, x.lower, x.upper};
  return {0, x.lower << 63, x.upper << 63 | x.lower >> 1, x.upper >> 1};
}

// The following need `result` to be an exact zero. They return false, and leave it so, for what Arb should
// do.

template <bool usual = false>
[[gnu::always_inline]] inline bool multiply(arb_ptr result, arb_srcptr left, arb_srcptr right) {
  if (!usual && (!fits(left) || !fits(right))) return false;
  const Midpoint x(left, usual);
  const Midpoint y(right, usual);
  const double x_radius = radius_in(left, x.exponent, usual);
  const double y_radius = radius_in(right, y.exponent, usual);
  const double carried = leading(x.upper) * y_radius + x_radius * (leading(y.upper) + y_radius);
  const long exponent = x.exponent + y.exponent;

  // A product of two limbs, plus two limbs, fits in a pair.
  const Pair bottom = Pair{x.lower} * y.lower;
  const Pair cross = Pair{x.upper} * y.lower + static_cast<Limb>(bottom >> 64);
  const Pair middle = Pair{x.lower} * y.upper + static_cast<Limb>(cross);
  const Pair high =
      Pair{x.upper} * y.upper + static_cast<Limb>(cross >> 64) + static_cast<Limb>(middle >> 64);
  const auto upper = static_cast<Limb>(high >> 64);
  const auto lower = static_cast<Limb>(high);
  const auto third = static_cast<Limb>(middle);

  // Both fractions are at least 2^127, so the product has 255 or 256 bits.
  const Limb shift = ~upper >> 63;
  set_midpoint(result, upper << shift | (lower >> 63 & shift), lower << shift | (third >> 63 & shift),
               exponent - static_cast<long>(shift), x.negative != y.negative);
  // Two numbers of over 64 bits each have a product of over 128.
  const bool inexact = usual || (third << shift | static_cast<Limb>(bottom)) != 0;
  set_radius(arb_radref(result), carried + cut(inexact, -static_cast<long>(shift)), exponent, usual);
  return true;
}

template <bool usual>
[[gnu::always_inline]] inline bool sum(arb_ptr result, arb_srcptr left, arb_srcptr right, bool negate_right) {
  if (!usual && (!fits(left) || !fits(right))) return false;
  const bool swapped = ARF_EXP(arb_midref(left)) < ARF_EXP(arb_midref(right));
  const Midpoint x(swapped ? right : left, usual);
  const Midpoint y(swapped ? left : right, usual);
  const long gap = x.exponent - y.exponent;
  if (gap >= bits) return false;
  const double carried = radius_in(left, x.exponent, usual) + radius_in(right, x.exponent, usual);
  bool negative = x.negative != (swapped && negate_right);

  // y is exactly high + low 2^-128 in the units of x.
  Pair high = y.fraction() >> gap;
  const Pair low = y.fraction() << 1 << (127 - gap);
  auto below = static_cast<Limb>(low >> 64);
  long shift = 0;
  if ((x.negative != y.negative) == negate_right) {
    high += x.fraction();
    if (high < x.fraction()) {
      below |= static_cast<Limb>(high) & 1;
      high = Pair{1} << 127 | high >> 1;
      shift = 1;
    }
  } else {
    // Only if the exponents are equal, so that `low` is zero.
    const bool overdrawn = x.fraction() < high;
    negative = negative != overdrawn;
    high = overdrawn ? high - x.fraction() : x.fraction() - high - static_cast<Limb>(low != 0);
    const auto upper = static_cast<Limb>(high >> 64);
    const auto lower = static_cast<Limb>(high);
    if (upper == 0) return false;
    const int zeros = std::countl_zero(upper);
    below = static_cast<Limb>(-low >> 64);
    high = Pair{upper << zeros | lower >> 1 >> (63 - zeros)} << 64 |
           (lower << zeros | below >> 1 >> (63 - zeros));
    below <<= zeros;
    shift = -zeros;
  }
  set_midpoint(result, static_cast<Limb>(high >> 64), static_cast<Limb>(high), x.exponent + shift, negative);
  set_radius(arb_radref(result), carried + cut((below | static_cast<Limb>(low)) != 0, shift), x.exponent,
             usual);
  return true;
}

template <bool usual = false>
[[gnu::always_inline]] inline bool add(arb_ptr result, arb_srcptr left, arb_srcptr right) {
  return sum<usual>(result, left, right, false);
}
template <bool usual = false>
[[gnu::always_inline]] inline bool subtract(arb_ptr result, arb_srcptr left, arb_srcptr right) {
  return sum<usual>(result, left, right, true);
}

/// x 2^exponent, exactly.
[[gnu::always_inline]] inline bool scale(arb_ptr result, arb_srcptr x, long exponent) {
  if (!fits(x) || exponent < -MAG_MAX_LAGOM_EXP || exponent > MAG_MAX_LAGOM_EXP) return false;
  const Midpoint middle(x);
  set_midpoint(result, middle.upper, middle.lower, middle.exponent + exponent, middle.negative);
  MAG_MAN(arb_radref(result)) = MAG_MAN(arb_radref(x));
  MAG_EXP(arb_radref(result)) = MAG_MAN(arb_radref(x)) == 0 ? 0 : MAG_EXP(arb_radref(x)) + exponent;
  return true;
}

/// Arb treats balls that are wider than this in ways of its own.
constexpr long narrow = -32;

/// The radii carry over as (r_x + |x / y| r_y) / (|y| - r_y).
inline bool divide(arb_ptr result, arb_srcptr left, arb_srcptr right) {
  if (!fits(left, narrow) || !fits(right, narrow)) return false;
  const Midpoint x(left);
  const Midpoint y(right);
  const double y_radius = radius_in(right, y.exponent);
  const double carried = (radius_in(left, x.exponent) * leading(y.upper) + leading(x.upper) * y_radius) /
                         (leading(y.upper) * (leading(y.upper) - y_radius));

  // The quotient then has just 128 bits, and the remainder is left in the first two limbs.
  const bool halved = x.fraction() >= y.fraction();
  std::array<mp_limb_t, 4> limbs = shifted_up(x, halved);
  const std::array<mp_limb_t, 2> divisor{y.lower, y.upper};
  std::array<mp_limb_t, 2> quotient{};
  mpn_divrem_2(quotient.data(), 0, limbs.data(), 4, divisor.data());
  const long exponent = x.exponent - y.exponent;
  set_midpoint(result, quotient[1], quotient[0], exponent + static_cast<long>(halved),
               x.negative != y.negative);
  set_radius(arb_radref(result), carried + cut((limbs[0] | limbs[1]) != 0, static_cast<long>(halved)),
             exponent);
  return true;
}

/// floor(sqrt(n)), for n >= 2^126. The loops make any guess exact, and this one is within a unit or two.
inline Limb floor_root(Pair n) {
  const double rough = std::sqrt(static_cast<double>(static_cast<long>(n >> 65)) * 0x1p-63);
  // Its first 48 bits, made to fall short, and then a step of Newton's method.
  Limb root = static_cast<Limb>(static_cast<long>(rough * 0x1p48) - 1) << 16;
  const auto excess = static_cast<long>((n - Pair{root} * root) >> 32);
  const auto step = static_cast<Limb>(static_cast<long>(static_cast<double>(excess) * 0x1p-33 / rough));
  root += std::min(step, ~root);
  while (Pair{root} * root > n) --root;
  while (n - Pair{root} * root > 2 * Pair{root}) ++root;
  return root;
}

/// floor(sqrt(top 2^128 + next 2^64)), for top >= 2^126 and a `next` of 0 or 2^63, and whether that is
/// inexact. This is one step of Zimmermann's "Karatsuba square root" (1999), whose candidate is right or one
/// too large, given that the first limb is at least 2^63.
inline std::pair<Pair, bool> floor_root(Pair top, Limb next) {
  const Limb upper = floor_root(top);
  // What is left of `top` is at most 2 upper, so this fits.
  const Pair dividend = (top - Pair{upper} * upper) << 63 | next >> 1;
  // The candidate would be (upper + 1) 2^64, which is too large, and so by one. No exact root ends in an odd
  // limb.
  if (static_cast<Limb>(dividend >> 64) >= upper) return {Pair{upper} << 64 | ~Limb{0}, true};
  const auto lower = static_cast<Limb>(dividend / upper);
  const Limb rest = static_cast<Limb>(dividend) - lower * upper;
  const Pair candidate = Pair{upper} << 64 | lower;
  // The number less the square of the candidate is rest 2^65 - lower^2. An exact root has a zero lower limb,
  // as the number is a multiple of 2^127, and is then the candidate itself.
  const bool too_large = rest >> 63 == 0 && Pair{rest} << 65 < Pair{lower} * lower;
  return {candidate - static_cast<Limb>(too_large), (lower | rest) != 0};
}

/// The radius carries over as r / (2 sqrt(x - r)). As r < 2^-31 x, that root is above (1 - 2^-31) sqrt(x).
inline bool square_root(arb_ptr result, arb_srcptr ball) {
  if (!fits(ball, narrow) || ARF_SGNBIT(arb_midref(ball)) != 0) return false;
  const Midpoint x(ball);
  const bool odd = (x.exponent & 1) != 0;
  const auto [whole, inexact] = floor_root(x.fraction() >> static_cast<int>(odd), odd ? x.lower << 63 : 0);
  const std::array root{static_cast<Limb>(whole), static_cast<Limb>(whole >> 64)};
  const long exponent = (x.exponent + static_cast<long>(odd)) / 2;
  set_midpoint(result, root[1], root[0], exponent, false);
  set_radius(arb_radref(result),
             radius_in(ball, 2 * exponent) / (leading(root[1]) * (2 - 0x1p-30)) + cut(inexact), exponent);
  return true;
}

/// |midpoint| + radius.
inline bool magnitude(mag_ptr result, arb_srcptr ball) {
  if (!fits(ball)) return false;
  const Midpoint x(ball);
  set_radius(result, leading(x.upper) + radius_in(ball, x.exponent), x.exponent);
  return true;
}

}  // namespace kerrangles::detail::two_limbs
