#include "check/run/plain_double.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

namespace kerrangles::check {

std::optional<double> plain_double(std::string_view text) {
  const auto take = [&](char wanted) {
    const bool found = text.starts_with(wanted);
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto take_digits = [&] {
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    const auto digits = text.substr(0, std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
    text.remove_prefix(digits.size());
    return digits;
  };
  std::string spelling = take('-') ? "-" : "";
  const std::string_view whole = take_digits();
  const std::string_view fraction = take('.') ? take_digits() : std::string_view();
  if (whole.empty() && fraction.empty()) return std::nullopt;

  long exponent = 0;
  if (take('e') || take('E')) {
    const bool negative = !take('+') && take('-');
    const std::string_view digits = take_digits();
    if (digits.empty()) return std::nullopt;
    // It saturates beyond the length of any text.
    for (const char digit : digits) exponent = std::min(10 * exponent + (digit - '0'), 1L << 50);
    if (negative) exponent = -exponent;
  }
  if (!text.empty()) return std::nullopt;
  // With no decimal point, so that the locale of the host does not matter.
  spelling.append(whole).append(fraction).append("e").append(std::to_string(exponent - std::ssize(fraction)));
  return std::strtod(spelling.c_str(), nullptr);
}

}  // namespace kerrangles::check
