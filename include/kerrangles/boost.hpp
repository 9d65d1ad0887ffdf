// Boost.Multiprecision numbers in and out: cpp_bin_float, cpp_dec_float, mpfr_float, integers and rationals.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <boost/multiprecision/number.hpp>
#include <limits>
#include <string>

#include "kerrangles/errors.hpp"
#include "kerrangles/value.hpp"

namespace kerrangles {

/// Exactly the number that `value` holds. Throws InputError for NaN and infinity.
template <class Backend, boost::multiprecision::expression_template_option Templates>
Number from_boost(const boost::multiprecision::number<Backend, Templates>& value) {
  namespace mp = boost::multiprecision;
  using Type = mp::number<Backend, Templates>;
  if constexpr (mp::number_category<Type>::value != mp::number_kind_floating_point) {
    return Number(value.str());
  } else {
    if (!(mp::isfinite)(value)) throw InputError(value.str() + " is not a finite number");
    if (value == 0) return Number(mp::signbit(value) ? "-0" : "0");
    if constexpr (std::numeric_limits<Type>::radix == 10) {
      return Number(value.str(0, std::ios_base::scientific));
    } else {
      // Scaling by a power of two and removing the whole part are both exact.
      int exponent = 0;
      Type rest = mp::frexp(mp::abs(value), &exponent);
      std::string text = value < 0 ? "-0x0." : "0x0.";
      while (rest != 0) {
        rest = mp::ldexp(rest, 4);
        const Type digit = mp::floor(rest);
        text += "0123456789abcdef"[digit.template convert_to<int>()];
        rest -= digit;
      }
      return Number(text + "p" + std::to_string(exponent));
    }
  }
}

/// The binary `Float` nearest to the true value; a decimal one takes the digits of str(). Throws
/// UndecidedError if the enclosure does not settle which that is: ask for about ten digits more than `Float`
/// holds.
template <class Float>
Float to_boost(const Value& value) {
  if (std::numeric_limits<Float>::radix == 10 && value.exists() && value.is_decided())
    return Float(value.str());
  // Each end is a binary fraction, so it has a finite decimal expansion, which Boost's types round correctly.
  const auto nearest = [](const Number& end) { return Float((end + Number()).str()); };
  const Ball& ball = value.enclosure();
  Float lower = nearest(ball.lower());
  if (lower != nearest(ball.upper())) {
    throw UndecidedError("the enclosure " + ball.str(20) + " is too wide for this type; ask for more digits");
  }
  return lower;
}

}  // namespace kerrangles
