// Results, and how many digits of them to prove.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kerrangles/ball.hpp"

namespace kerrangles {

/// What to prove about each result. An int converts to it: `orbit.quantities(50)`.
struct Precision {
  Precision(int significant_digits = 32) : digits(significant_digits) {}

  /// Significant decimal digits, from 1 to limits::max_digits.
  int digits;
  /// Whether to settle the nearest double as well. If not, Value::to_double() may throw.
  bool nearest_double = true;
  /// The working precision at which to give up. Zero chooses it from the digits and the inputs.
  long max_bits = 0;
};

/// One result.
class Value {
 public:
  /// A value that does not exist.
  Value() = default;

  /// False for a quantity that has no finite value on this orbit. str() is then empty, and to_double() and
  /// enclosure() throw DomainError.
  [[nodiscard]] bool exists() const { return exists_; }
  /// False if the precision limit or an input ball left the rounding open. str() is then a ball.
  [[nodiscard]] bool is_decided() const { return decided_; }
  /// The digits asked for, correctly rounded with ties to even; "0" for an exact zero.
  [[nodiscard]] const std::string& str() const { return text_; }
  /// The double nearest to the true value, not to str(). Throws UndecidedError if that is open.
  [[nodiscard]] double to_double() const;
  /// A ball around the true value. Without input balls its radius is below one unit in the last digit.
  [[nodiscard]] const Ball& enclosure() const;

 private:
  friend struct detail::Access;
  Value(Ball enclosure, std::string text, bool decided, std::optional<double> nearest_double);
  Ball enclosure_;
  std::string text_;
  std::optional<double> nearest_double_;
  bool exists_ = false;
  bool decided_ = true;
};

/// Column names. They live as long as the program.
using Names = std::span<const std::string_view>;

/// Named results, in the order of the command's columns.
class Results {
 public:
  [[nodiscard]] Names names() const { return names_; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] auto begin() const { return values_.begin(); }
  [[nodiscard]] auto end() const { return values_.end(); }
  /// Both throw InputError for a column that is not there.
  const Value& operator[](std::size_t index) const;
  const Value& operator[](std::string_view name) const;

 private:
  friend struct detail::Access;
  Results(Names names, std::vector<Value> values) : names_(names), values_(std::move(values)) {}
  Names names_;
  std::vector<Value> values_;
};

/// A number's own digits, correctly rounded.
Value evaluate(const Number& number, const Precision& precision = {});

}  // namespace kerrangles
