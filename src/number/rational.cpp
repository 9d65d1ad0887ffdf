#include "number/rational.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>

namespace kerrangles::detail {
namespace {

template <auto operation>
Rational combine(const Rational& x, const Rational& y) {
  Rational result;
  operation(result.get(), x.get(), y.get());
  return result;
}

}  // namespace

Rational operator+(const Rational& x, const Rational& y) { return combine<fmpq_add>(x, y); }
Rational operator-(const Rational& x, const Rational& y) { return combine<fmpq_sub>(x, y); }
Rational operator*(const Rational& x, const Rational& y) { return combine<fmpq_mul>(x, y); }
Rational operator/(const Rational& x, const Rational& y) { return combine<fmpq_div>(x, y); }
Rational gcd(const Rational& x, const Rational& y) { return combine<fmpq_gcd>(x, y); }

Rational pow(const Rational& x, long exponent) {
  Rational result;
  fmpq_pow_si(result.get(), x.get(), exponent);
  return result;
}

std::string integer_text(const fmpz_t integer, int base) {
  std::string text(fmpz_sizeinbase(integer, base) + 2, '\0');
  fmpz_get_str(text.data(), base, integer);
  text.resize(std::strlen(text.c_str()));
  return text;
}

Rational Rational::from_digits(const std::string& digits, int base, long radix, long exponent) {
  Rational significand;
  long small = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), small, base).ec == std::errc()) {
    significand = small;
  } else {
    fmpz_set_str(fmpq_numref(significand.value_), digits.c_str(), base);
  }
  return significand * pow(Rational(radix), exponent);
}

Rational Rational::from_midpoint(const Real& ball) {
  Rational result;
  arf_get_fmpq(result.value_, arb_midref(ball.get()));
  return result;
}

Rational Rational::simplest_in(const Real& ball) {
  return combine<fmpq_simplest_between>(from_midpoint(lower_end(ball)), from_midpoint(upper_end(ball)));
}

std::optional<long> Rational::to_long() const {
  if (!is_integer() || fmpz_fits_si(fmpq_numref(value_)) == 0) return std::nullopt;
  return fmpz_get_si(fmpq_numref(value_));
}

Rational Rational::floor() const {
  Rational result;
  fmpz_fdiv_q(fmpq_numref(result.value_), fmpq_numref(value_), fmpq_denref(value_));
  return result;
}

Rational Rational::denominator() const {
  Rational result;
  fmpz_set(fmpq_numref(result.value_), fmpq_denref(value_));
  return result;
}

std::optional<Rational> Rational::root() const {
  if (fmpz_is_square(fmpq_numref(value_)) == 0 || fmpz_is_square(fmpq_denref(value_)) == 0)
    return std::nullopt;
  Rational result;
  fmpz_sqrt(fmpq_numref(result.value_), fmpq_numref(value_));
  fmpz_sqrt(fmpq_denref(result.value_), fmpq_denref(value_));
  return result;
}

long Rational::bits() const {
  return static_cast<long>(fmpz_bits(fmpq_numref(value_)) + fmpz_bits(fmpq_denref(value_)));
}

std::optional<long> Rational::decimal_places() const {
  Rational rest = denominator();
  fmpz* integer = fmpq_numref(rest.value_);
  const auto twos = static_cast<long>(fmpz_val2(integer));
  fmpz_tdiv_q_2exp(integer, integer, twos);
  const Rational five(5);
  const long fives = fmpz_remove(integer, integer, fmpq_numref(five.value_));
  if (fmpz_is_one(integer) == 0) return std::nullopt;
  return std::max(twos, fives);
}

std::string Rational::str() const {
  const auto places = decimal_places();
  if (!places) return integer_text(fmpq_numref(value_), 10) + "/" + integer_text(fmpq_denref(value_), 10);
  const Rational scaled = *this * sign() * pow(Rational(10), *places);
  std::string digits = integer_text(fmpq_numref(scaled.value_), 10);
  if (const auto count = static_cast<std::size_t>(*places); count > 0) {
    if (digits.size() <= count) digits.insert(0, count + 1 - digits.size(), '0');
    digits.insert(digits.size() - count, ".");
  }
  return sign() < 0 ? "-" + digits : digits;
}

Real Rational::enclose() const {
  // At 128 bits our own division is quicker, and holds a word exactly.
  const fmpz numerator = *fmpq_numref(value_);
  const fmpz denominator = *fmpq_denref(value_);
  if (WorkingPrecision::bits() == 128 && !COEFF_IS_MPZ(numerator) && !COEFF_IS_MPZ(denominator))
    return denominator == 1 ? Real(numerator) : Real(numerator) / Real(denominator);
  Real result;
  arb_set_fmpq(result.get(), value_, WorkingPrecision::bits());
  return result;
}

}  // namespace kerrangles::detail
