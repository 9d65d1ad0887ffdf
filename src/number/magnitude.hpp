// Upper bounds on errors.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>

#include "number/flint.hpp"

namespace kerrangles::detail {

/// A nonnegative number of 30 bits and unlimited exponent. Arithmetic on it rounds up.
class Magnitude {
 public:
  Magnitude() { mag_init(mag_); }
  /// Exact below 2^30.
  Magnitude(unsigned integer) : Magnitude() {
    const int width = static_cast<int>(std::bit_width(integer));
    if (width > MAG_BITS) {
      mag_set_ui(mag_, integer);
    } else {
      MAG_MAN(mag_) = mp_limb_t{integer} << (MAG_BITS - width);
      MAG_EXP(mag_) = width;
    }
  }
  explicit Magnitude(mag_srcptr mag) { mag_init_set(mag_, mag); }
  Magnitude(const Magnitude& other) : Magnitude(other.mag_) {}
  Magnitude(Magnitude&& other) noexcept : Magnitude() { mag_swap(mag_, other.mag_); }
  Magnitude& operator=(Magnitude other) noexcept {
    mag_swap(mag_, other.mag_);
    return *this;
  }
  ~Magnitude() {
    if (COEFF_IS_MPZ(MAG_EXP(mag_))) mag_clear(mag_);
  }

  static Magnitude power_of_two(long exponent) {
    Magnitude result;
    MAG_MAN(result.mag_) = MAG_ONE_HALF;
    MAG_EXP(result.mag_) = exponent + 1;
    return result;
  }

  /// Multiplies by 2^exponent, for an exponent far below the range of a word.
  static void scale(mag_ptr mag, long exponent) {
    if (MAG_IS_LAGOM(mag)) {
      mag_fast_mul_2exp_si(mag, mag, exponent);
    } else {
      mag_mul_2exp_si(mag, mag, exponent);
    }
  }

  mag_ptr get() { return mag_; }
  [[nodiscard]] mag_srcptr get() const { return mag_; }

  friend Magnitude operator*(const Magnitude& x, const Magnitude& y) {
    Magnitude result;
    if (MAG_IS_LAGOM(x.mag_) && MAG_IS_LAGOM(y.mag_)) {
      mag_fast_mul(result.mag_, x.mag_, y.mag_);
    } else {
      mag_mul(result.mag_, x.mag_, y.mag_);
    }
    return result;
  }
  friend Magnitude operator+(const Magnitude& x, const Magnitude& y) {
    Magnitude result;
    if (mag_is_zero(y.mag_) != 0) return x;
    if (!x.is_ordinary() || !y.is_ordinary()) {
      mag_add(result.mag_, x.mag_, y.mag_);
      return result;
    }
    const bool swapped = MAG_EXP(x.mag_) < MAG_EXP(y.mag_);
    const mag_srcptr larger = swapped ? y.mag_ : x.mag_;
    const mag_srcptr smaller = swapped ? x.mag_ : y.mag_;
    const long gap = std::min<long>(MAG_EXP(larger) - MAG_EXP(smaller), MAG_BITS);
    // One unit covers the bits that are shifted out. The sum is at most 2^31 - 2, so one halving is enough.
    MAG_MAN(result.mag_) = MAG_MAN(larger) + (MAG_MAN(smaller) >> gap) + (gap != 0 ? 1 : 0);
    MAG_EXP(result.mag_) = MAG_EXP(larger);
    MAG_FAST_ADJUST_ONE_TOO_LARGE(result.mag_);
    return result;
  }
  /// An upper bound if `y` is a lower bound.
  friend Magnitude operator/(const Magnitude& x, const Magnitude& y) {
    Magnitude result;
    mag_div(result.mag_, x.mag_, y.mag_);
    return result;
  }
  friend Magnitude sqrt(const Magnitude& x) {
    Magnitude result;
    mag_sqrt(result.mag_, x.mag_);
    return result;
  }
  friend Magnitude ldexp(Magnitude x, long exponent) {
    scale(x.mag_, exponent);
    return x;
  }
  friend bool operator<(const Magnitude& x, const Magnitude& y) {
    if (!x.is_ordinary() || !y.is_ordinary()) return mag_cmp(x.mag_, y.mag_) < 0;
    return std::pair(MAG_EXP(x.mag_), MAG_MAN(x.mag_)) < std::pair(MAG_EXP(y.mag_), MAG_MAN(y.mag_));
  }
  friend bool operator<=(const Magnitude& x, const Magnitude& y) { return !(y < x); }

 private:
  /// Neither zero nor infinite, and with an exponent far within a word.
  [[nodiscard]] bool is_ordinary() const { return MAG_MAN(mag_) != 0 && MAG_IS_LAGOM(mag_); }

  mag_t mag_;
};

}  // namespace kerrangles::detail
