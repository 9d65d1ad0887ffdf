#include "io/wolfram.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

bool is_digit_run(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

struct WrittenDecimal {
  std::string_view sign, whole, fraction;
  int exponent = 0;

  static std::optional<WrittenDecimal> of(std::string_view text) {
    WrittenDecimal decimal;
    text = text::trim(text);
    if (text.starts_with('-')) decimal.sign = "-";
    if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
    if (const std::size_t mark = text.find_first_of("eEdD"); mark != std::string_view::npos) {
      const std::string_view power = text.substr(mark + (text.substr(mark + 1).starts_with('+') ? 2 : 1));
      const auto [end, error] = std::from_chars(power.data(), power.data() + power.size(), decimal.exponent);
      if (error != std::errc() || end != power.data() + power.size()) return std::nullopt;
      text = text.substr(0, mark);
    }
    const std::size_t point = text.find('.');
    decimal.whole = text.substr(0, point);
    if (point != std::string_view::npos) decimal.fraction = text.substr(point + 1);
    if (decimal.whole.empty() && decimal.fraction.empty()) return std::nullopt;
    if (!is_digit_run(decimal.whole) || !is_digit_run(decimal.fraction)) return std::nullopt;
    return decimal;
  }

  // An integer with *^ is exact, whatever the sign of the power.
  [[nodiscard]] std::string exact() const {
    std::string digits = fmt::format("{}{}", whole, fraction);
    digits.erase(0, digits.find_first_not_of('0'));
    if (digits.empty()) return "0";
    return fmt::format("{}{}{}", sign, digits, power_of_ten(exponent - static_cast<long>(fraction.size())));
  }

  // An empty precision marks a machine number.
  [[nodiscard]] std::string marked(std::string_view precision) const {
    return fmt::format("{}{}.{}`{}{}", sign, whole.empty() ? "0" : whole, fraction, precision,
                       power_of_ten(exponent));
  }

  static std::string power_of_ten(long power) { return power == 0 ? "" : fmt::format("*^{}", power); }
};

// The ends are exact, so that the interval is the ball as printed.
std::optional<std::string> wolfram_interval(std::string_view ball, bool is_result) {
  const std::size_t sign = ball.find("+/-");
  if (!ball.starts_with('[') || !ball.ends_with(']') || sign == std::string_view::npos) return std::nullopt;
  const std::string_view written_midpoint = text::trim(ball.substr(1, sign - 1));
  const auto midpoint = WrittenDecimal::of(written_midpoint.empty() ? "0" : written_midpoint);
  const auto radius = WrittenDecimal::of(ball.substr(sign + 3, ball.size() - sign - 4));
  if (midpoint && radius)
    return fmt::format("Interval[{{{0} - {1}, {0} + {1}}}]", midpoint->exact(), radius->exact());
  if (is_result) return "Interval[{-Infinity, Infinity}]";
  return std::nullopt;
}

std::optional<std::string> wolfram_number(std::string_view text, const Column& column) {
  const bool is_result = column.digits > 0;
  if (const auto decimal = WrittenDecimal::of(text)) {
    if (is_result) return text == "0" ? "0" : decimal->marked(std::to_string(column.digits));
    return column.is_binary64 ? decimal->marked("") : decimal->exact();
  }
  if (column.is_binary64) return std::nullopt;
  if (const std::size_t bar = text.find('/'); bar != std::string_view::npos) {
    const auto above = WrittenDecimal::of(text.substr(0, bar));
    const auto below = WrittenDecimal::of(text.substr(bar + 1));
    if (above && below) return fmt::format("{}/{}", above->exact(), below->exact());
  }
  return wolfram_interval(text, is_result);
}

// Of one well-formed UTF-8 character of two bytes or more.
unsigned wolfram_code_of(std::string_view character) {
  unsigned code = static_cast<unsigned char>(character[0]) & (0x7FU >> character.size());
  for (const char byte : character.substr(1)) code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  return code;
}

}  // namespace

void append_wolfram(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    unsigned code = static_cast<unsigned char>(text[0]);
    std::size_t length = 1;
    if (code >= 0x80) {
      length = text::first_character(text).bytes;
      code = length == 0 ? 0xFFFD : wolfram_code_of(text.substr(0, length));
    }
    if (code > 0xFFFF) {
      out += fmt::format("\\|{:06x}", code);
    } else if (code < ' ' || code > '~') {
      out += fmt::format("\\:{:04x}", code);
    } else {
      if (code == '"' || code == '\\') out += '\\';
      out += text[0];
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  out += '"';
}

void append_wolfram(std::string& out, const Cell& cell, const Column& column) {
  if (cell.kind == Cell::Kind::undefined) {
    out += "Missing[\"Nonexistent\"]";
  } else if (cell.kind == Cell::Kind::failed) {
    out += "$Failed";
  } else if (const auto number =
                 cell.kind == Cell::Kind::number ? wolfram_number(cell.text, column) : std::nullopt) {
    out += *number;
  } else {
    append_wolfram(out, cell.text);
  }
}

}  // namespace kerrangles::io
