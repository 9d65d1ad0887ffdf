#include "check/grade/error_bound.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "check/run/plain_double.hpp"
#include "kerrangles/errors.hpp"
#include "text/strings.hpp"

namespace kerrangles::check {

namespace {
/// Smaller figures are raised to this exponent's negative, and larger ones are infinite.
constexpr long exponent_range = 2'000'000;
}  // namespace

ErrorBound::ErrorBound(int digits, long exponent)
    : code_((std::clamp(exponent, -exponent_range, exponent_range) + exponent_range) * 1000 +
            (exponent < exponent_range ? digits : 100)) {}

int ErrorBound::digits() const { return static_cast<int>(code_ % 1000); }
int ErrorBound::exponent() const { return static_cast<int>(code_ / 1000 - exponent_range); }

ErrorBound ErrorBound::parse(std::string_view text) {
  if (text == "0") return {};
  if (text == "inf") return infinity();
  const std::size_t mark = std::min(text.find('e'), text.size());
  const double mantissa = plain_double(text.substr(0, mark)).value_or(0);
  int exponent = 0;
  if (mark < text.size()) std::from_chars(text.data() + mark + 1, text.data() + text.size(), exponent);
  for (int shift = -2; shift <= 2 && mantissa > 0 && mantissa < 1000; ++shift) {
    const auto digits = static_cast<int>(std::lround(mantissa * std::pow(10, 2 - shift)));
    const ErrorBound figure(digits, static_cast<long>(exponent) + shift);
    if (digits >= 100 && digits <= 999 && figure.str() == text) return figure;
  }
  throw InputError(fmt::format("'{}' is not an error figure such as 1.23e-5", text::printable(text)));
}

std::string ErrorBound::str() const {
  if (digits() == 0) return "0";
  if (*this == infinity()) return "inf";
  if (exponent() < -2 || exponent() > 2)
    return fmt::format("{}.{:02}e{}", digits() / 100, digits() % 100, exponent());
  return fmt::format("{:.{}f}", digits() * std::pow(10, exponent() - 2), 2 - exponent());
}

double ErrorBound::log10() const {
  if (digits() == 0) return -HUGE_VAL;
  return *this == infinity() ? HUGE_VAL : std::log10(digits() / 100.0) + static_cast<double>(exponent());
}

}  // namespace kerrangles::check
