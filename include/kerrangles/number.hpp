// Inputs.
#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <string_view>

namespace kerrangles {

namespace detail {
class Expression;
struct Access;
}  // namespace detail

/// An exact real number, or a ball of them. Immutable, cheap to copy and safe to share between threads.
class Number {
 public:
  /// Zero.
  Number();
  /// Reads "0.9" (which is 9/10), "1/3", "0x1.8p-1", "3*pi/2", "cos(pi/3)", "1.0D-3", "1.5`20*^-3" or the
  /// ball
  /// "[0.9 +/- 1e-20]". "-0" keeps its sign. Throws InputError.
  Number(std::string_view text);
  Number(const char* text);
  Number(const std::string& text) : Number(std::string_view(text)) {}
  /// Exactly this double. Throws InputError for NaN and infinity.
  Number(double value);
  template <std::integral Integer>
  Number(Integer value) : Number(std::to_string(value)) {}
  /// Would silently lose digits through double; pass text instead.
  Number(long double) = delete;

  /// Text that reads back as the same number.
  [[nodiscard]] std::string str() const;
  /// Whether this stands for a range of numbers.
  [[nodiscard]] bool is_ball() const;
  /// The nearest double, ties to even: what strtod returns. Throws InputError for a ball or on overflow.
  [[nodiscard]] double to_double() const;

  /// Exact arithmetic. Division by zero throws InputError.
  friend Number operator+(const Number& left, const Number& right);
  friend Number operator-(const Number& left, const Number& right);
  friend Number operator*(const Number& left, const Number& right);
  friend Number operator/(const Number& left, const Number& right);
  friend Number operator-(const Number& operand);

 private:
  friend struct detail::Access;
  explicit Number(std::shared_ptr<const detail::Expression> expression);
  std::shared_ptr<const detail::Expression> expression_;
};

/// The proven sign of left - right: -1, 0 or 1. Throws UndecidedError if there is none, as for balls that
/// overlap.
int compare(const Number& left, const Number& right);

}  // namespace kerrangles
