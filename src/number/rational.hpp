// An owning FLINT fraction.
#pragma once

#include <optional>
#include <string>

#include "number/real.hpp"

namespace kerrangles::detail {

class Rational {
 public:
  Rational(long integer = 0) {
    fmpq_init(value_);
    fmpz_set_si(fmpq_numref(value_), integer);
  }
  Rational(const Rational& other) : Rational() { fmpq_set(value_, other.value_); }
  Rational(Rational&& other) noexcept : Rational() { fmpq_swap(value_, other.value_); }
  Rational& operator=(Rational other) noexcept {
    fmpq_swap(value_, other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(value_); }

  /// `digits`, read in `base`, times radix^exponent.
  static Rational from_digits(const std::string& digits, int base, long radix, long exponent);
  /// The midpoint of a finite ball.
  static Rational from_midpoint(const Real& ball);
  /// The fraction of least denominator in a finite ball.
  static Rational simplest_in(const Real& ball);

  fmpq* get() { return value_; }
  [[nodiscard]] const fmpq* get() const { return value_; }

  [[nodiscard]] int sign() const { return fmpq_sgn(value_); }
  [[nodiscard]] bool is_integer() const { return fmpz_is_one(fmpq_denref(value_)) != 0; }
  [[nodiscard]] std::optional<long> to_long() const;
  [[nodiscard]] Rational floor() const;
  [[nodiscard]] Rational denominator() const;
  /// The square root, if it is rational.
  [[nodiscard]] std::optional<Rational> root() const;
  /// The length of numerator and denominator together.
  [[nodiscard]] long bits() const;
  /// The least k for which this times 10^k is an integer, if there is one.
  [[nodiscard]] std::optional<long> decimal_places() const;
  /// A plain decimal if that is exact, and "n/d" otherwise.
  [[nodiscard]] std::string str() const;
  [[nodiscard]] Real enclose() const;

 private:
  fmpq_t value_;
};

Rational operator+(const Rational& x, const Rational& y);
Rational operator-(const Rational& x, const Rational& y);
Rational operator*(const Rational& x, const Rational& y);
/// `y` must not be zero.
Rational operator/(const Rational& x, const Rational& y);
Rational gcd(const Rational& x, const Rational& y);
Rational pow(const Rational& x, long exponent);
inline bool operator==(const Rational& x, const Rational& y) { return fmpq_equal(x.get(), y.get()) != 0; }

/// The digits of an integer, with its sign.
std::string integer_text(const fmpz_t integer, int base);

}  // namespace kerrangles::detail
