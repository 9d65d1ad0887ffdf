#include "check/run/candidate.hpp"

#include <cmath>

#include "check/run/plain_double.hpp"
#include "kerrangles/errors.hpp"
#include "text/strings.hpp"

namespace kerrangles::check {
namespace {

/// The spellings of C, Python, Fortran, Mathematica, R and spreadsheets.
std::optional<Outcome> failure_spelled(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::string word = text::lowercase(text);
  for (const char* name : {"", "none", "null", "na", "n/a", "#n/a", "missing"}) {
    if (word == name) return Outcome::missing;
  }
  for (const char* name : {"nan", "nan(ind)", "indeterminate", "1.#qnan", "1.#ind", "#num!"}) {
    if (word == name) return Outcome::nan;
  }
  for (const char* name : {"inf", "infinity", "complexinfinity", "1.#inf", "#div/0!"}) {
    if (word == name) return Outcome::infinite;
  }
  return std::nullopt;
}

}  // namespace

Reply read_reply(std::string_view text) {
  const std::optional<double> plain = plain_double(text);
  // A zero may have underflowed, and Number knows how small a number may be.
  if (plain && std::isfinite(*plain) && *plain != 0) return {std::nullopt, *plain};
  if (const auto failure = failure_spelled(text)) return {failure};
  try {
    return {std::nullopt, Number(text).to_double()};
  } catch (const Error&) {
    return {plain && std::isinf(*plain) ? Outcome::infinite : Outcome::unreadable};
  }
}

Reply read_reply(std::string_view text, const catalogue::Quantity& quantity) {
  for (std::size_t i = 0; i < quantity.labels.size(); ++i) {
    if (text::lowercase(text) == text::lowercase(quantity.labels[i]))
      return {std::nullopt, static_cast<double>(i)};
  }
  return read_reply(text);
}

}  // namespace kerrangles::check
