// Reads the text of one number.
//
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/") signed | name...}        "2 pi" is a product
//   signed  = ("+" | "-") signed | atom [("^" | "**") signed]
//   atom    = literal | "pi" | name "(" sum ")" | "(" sum ")" | "[" [sum] "+/-" sum "]"
#include <algorithm>
#include <cstdio>

#include "kerrangles/errors.hpp"
#include "kerrangles/limits.hpp"
#include "number/expression.hpp"
#include "number/fortran.hpp"
#include "text/strings.hpp"

namespace kerrangles::detail {
namespace {

// The library's <cctype> answers by locale.
bool is_digit(char c) { return c >= '0' && c <= '9'; }
char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
bool is_letter(char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; }
bool is_hex_digit(char c) { return is_digit(c) || (lower_case(c) >= 'a' && lower_case(c) <= 'f'); }
constexpr std::string_view blanks = " \t\r\n";
constexpr std::string_view unicode_minus = "\u2212";

InputError beyond_exponent_limit() {
  const std::string limit = std::to_string(limits::max_exponent);
  return InputError("its magnitude is outside the limits 1e-" + limit + " to 1e" + limit);
}

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  Expression whole() {
    Expression result = sum();
    if (peek() != '\0' || !rest_.empty()) throw unexpected();
    return result;
  }

 private:
  using Operation = Expression::Kind;

  char peek() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(blanks), rest_.size()));
    return next();
  }
  [[nodiscard]] char next(std::size_t offset = 0) const {
    return offset < rest_.size() ? rest_[offset] : '\0';
  }

  bool take_adjacent(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }
  bool take(std::string_view token) { return peek() == token.front() && take_adjacent(token); }
  bool take_minus() { return take("-") || take(unicode_minus); }
  bool at_radius() { return peek() != '\0' && (rest_.starts_with("+/-") || rest_.starts_with("\u00b1")); }
  void expect(std::string_view token) {
    if (!take(token)) throw InputError("'" + std::string(token) + "' is missing");
  }

  std::string_view take_while(bool (*accept)(char)) {
    std::size_t length = 0;
    while (accept(next(length))) ++length;
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return taken;
  }

  [[nodiscard]] InputError unexpected() const {
    if (rest_.empty()) return InputError("a number is missing at the end");
    if (next() == ',') return InputError("unexpected comma; the decimal mark is a point");
    return InputError("unexpected '" + text::excerpt(rest_) + "'");
  }

  Expression apply(Operation operation, Expression left, std::optional<Expression> right = std::nullopt) {
    // Constants fold as they are read, so the tree's own count would miss them.
    if (++operations_ > limits::max_operations) {
      throw InputError("more than the limit of " + std::to_string(limits::max_operations) + " operations");
    }
    work_ += left.bits() + (right ? right->bits() : 0);
    if (work_ > 2 * limits::max_bits) throw InputError("its exact value is too long to hold");
    return Expression::apply(operation, Expression::share(std::move(left)),
                             right ? Expression::share(std::move(*right)) : nullptr);
  }

  Expression sum() {
    Expression result = product();
    while (!at_radius()) {
      const bool plus = take("+");
      if (!plus && !take_minus()) break;
      result = apply(plus ? Operation::add : Operation::subtract, std::move(result), product());
    }
    return result;
  }

  Expression product() {
    Expression result = signed_power();
    for (bool divided = false;;) {
      if (take("/")) {
        divided = true;
        result = apply(Operation::divide, std::move(result), signed_power());
      } else if (take("*")) {
        result = apply(Operation::multiply, std::move(result), signed_power());
      } else if (is_letter(peek()) || rest_.starts_with("\u03c0") || rest_.starts_with("\\[Pi]")) {
        Expression factor = signed_power();
        if (divided) throw InputError("a product after '/' is ambiguous; write '*' or parentheses");
        result = apply(Operation::multiply, std::move(result), std::move(factor));
      } else {
        return result;
      }
    }
  }

  Expression signed_power() {
    if (depth_++ > limits::max_nesting) {
      throw InputError("nested deeper than the limit of " + std::to_string(limits::max_nesting));
    }
    Expression result = take("+")      ? signed_power()
                        : take_minus() ? apply(Operation::negate, signed_power())
                                       : power();
    --depth_;
    return result;
  }

  Expression power() {
    Expression base = atom();
    if (take("^") || take("**")) return apply(Operation::power, std::move(base), signed_power());
    return base;
  }

  Expression atom() {
    if (is_digit(peek()) || next() == '.') return literal();
    if (take("(")) return closed_by(")");
    if (take("[")) return ball();
    if (take("\u03c0") || take("\\[Pi]")) return Expression(Exact::pi());
    if (rest_.starts_with("***")) throw InputError("Fortran prints asterisks where a field is too narrow");
    for (const std::string_view module : {"np.", "numpy.", "math.", "mp.", "mpmath."}) take_adjacent(module);
    for (const std::string_view type :
         {"float64(", "float32(", "float128(", "longdouble(", "int64(", "int32(", "mpf(", "Decimal("}) {
      if (take_adjacent(type)) return python_number();
    }
    std::string name(take_while(is_letter));
    if (name.empty()) throw unexpected();
    std::transform(name.begin(), name.end(), name.begin(), lower_case);
    if (name == "pi") return Expression(Exact::pi());
    if (name == "nan" || name == "indeterminate") throw InputError("NaN is not a number");
    if (name == "inf" || name == "infinity") throw InputError("it is not finite");
    const auto function = Expression::function_named(name);
    if (!function) throw InputError("unknown name '" + text::excerpt(name) + "'");
    if (take("[")) return apply(*function, closed_by("]"));
    expect("(");
    return apply(*function, closed_by(")"));
  }

  /// The rest of np.float64(0.5) or mpf('0.5'), which stand for the digits written.
  Expression python_number() {
    const bool quoted = take("'");
    Expression inner = quoted ? closed_by("'") : sum();
    expect(")");
    return inner;
  }

  Expression closed_by(std::string_view bracket) {
    Expression inner = sum();
    expect(bracket);
    return inner;
  }

  Expression ball() {
    Expression centre = at_radius() ? Expression(0) : sum();
    if (!take("\u00b1")) expect("+/-");
    return Expression::ball(Expression::share(std::move(centre)), Expression::share(closed_by("]")));
  }

  Expression literal() {
    const bool hexadecimal = take_adjacent("0x") || take_adjacent("0X");
    const auto accept = hexadecimal ? is_hex_digit : is_digit;
    std::string digits(take_while(accept));
    const std::string_view fraction = take_adjacent(".") ? take_while(accept) : std::string_view();
    digits += fraction;
    if (digits.empty()) throw InputError("digits are missing");
    if (!hexadecimal) skip_precision_mark();
    const long written = exponent(hexadecimal ? "p" : "edq");
    if (digits.find_first_not_of('0') == std::string::npos) return Expression(0);
    // The digits can offset an exponent by no more than their count. Radii may lie far below the limit on
    // inputs.
    const long bits_per_unit = hexadecimal ? 4 : 1;
    const auto reach = bits_per_unit * static_cast<long>(limits::max_number_length);
    if (written < -reach ||
        written > bits_per_unit * (limits::max_exponent + static_cast<long>(fraction.size()))) {
      throw beyond_exponent_limit();
    }
    const long scale = written - bits_per_unit * static_cast<long>(fraction.size());
    return Expression(Rational::from_digits(digits, hexadecimal ? 16 : 10, hexadecimal ? 2 : 10, scale));
  }

  /// Mathematica's 1.5`, 1.5`20. and 1.5``20 all stand for the digits written.
  void skip_precision_mark() {
    if (!take_adjacent("`")) return;
    take_adjacent("`");
    take_while(is_digit);
    if (take_adjacent(".")) take_while(is_digit);
  }

  /// Saturates far beyond every limit.
  long exponent(std::string_view markers) {
    const bool lettered = next() != '\0' && markers.find(lower_case(next())) != std::string_view::npos;
    if (lettered && !is_letter(next(1))) {
      rest_.remove_prefix(1);
    } else if (markers == "p" || !take_adjacent("*^")) {
      return 0;
    }
    const bool negative = !take_adjacent("+") && (take_adjacent("-") || take_adjacent(unicode_minus));
    const std::string_view digits = take_while(is_digit);
    if (digits.empty()) throw InputError("the exponent has no digits");
    long value = 0;
    for (const char digit : digits) value = std::min(10 * value + (digit - '0'), 1'000'000'000L);
    return negative ? -value : value;
  }

  std::string_view rest_;
  int depth_ = 0;
  int operations_ = 0;
  long work_ = 0;
};

void check_magnitude(const Expression& number) {
  // 2^(3 n) < 10^n, and a fraction of n bits lies between 2^-n and 2^n.
  if (number.exact().rational() != nullptr && number.bits() < 3 * limits::max_exponent) return;
  const WorkingPrecision precision(128);
  const Real size = abs(number.enclose());
  const Real limit = pow(Real(10), limits::max_exponent);
  const bool too_small = !number.is_ball() && is_positive(size) && size * limit < 1;
  if (size > limit || upper_bound(limit) < radius(size) || too_small) throw beyond_exponent_limit();
}

/// The short way for what most cells hold: a decimal of at most 18 digits, with no exponent, that is not
/// zero.
std::optional<Rational> plain_decimal(std::string_view text) {
  constexpr long most = 100'000'000'000'000'000;
  const bool negative = text.starts_with('-');
  long numerator = 0;
  long denominator = 1;
  bool after_point = false;
  for (const char c : text.substr(negative ? 1 : 0)) {
    if (c == '.' && !after_point) {
      after_point = true;
      continue;
    }
    if (!is_digit(c) || numerator >= most || denominator > most) return std::nullopt;
    numerator = 10 * numerator + (c - '0');
    if (after_point) denominator *= 10;
  }
  if (numerator == 0) return std::nullopt;
  Rational value;
  fmpq_set_si(value.get(), negative ? -numerator : numerator, denominator);
  return value;
}

Expression evaluated(std::string_view text) {
  if (auto value = plain_decimal(text)) return Expression(std::move(*value));
  // Someone who types 7.5+100 means a sum. Nobody who means one types 1.000-100.
  const std::optional<std::size_t> sign = fortran_exponent(text, 3);
  const std::string lettered = sign ? std::string(text).insert(*sign, 1, 'e') : std::string();
  Expression result = Parser(sign ? lettered : text).whole();
  check_magnitude(result);
  return result;
}

}  // namespace

std::optional<std::size_t> fortran_exponent(std::string_view text, std::size_t decimals) {
  const std::size_t sign = text.find_last_of("+-");
  if (sign == std::string_view::npos || text.size() - sign < 4 || text.size() - sign > 5) return std::nullopt;
  const std::size_t first = text[0] == '-' || text[0] == '+' ? 1 : 0;
  const std::size_t point = text.find('.');
  if (point > first + 1 || sign <= point + decimals || text[sign + 1] == '0') return std::nullopt;
  for (std::size_t i = first; i < text.size(); ++i) {
    if (i != point && i != sign && !is_digit(text[i])) return std::nullopt;
  }
  return sign;
}

Expression parse_expression(std::string_view text) {
  free_caches_at_thread_exit();
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  text = text.substr(0, text.find_last_not_of(blanks) + 1);
  try {
    if (text.empty()) throw InputError("it is empty");
    if (text.size() > limits::max_number_length) {
      throw InputError("it is longer than the limit of " + std::to_string(limits::max_number_length) +
                       " characters");
    }
    Expression result = evaluated(text);
    result.set_text(std::string(text));
    return result;
  } catch (const InputError& error) {
    throw InputError("cannot read '" + text::excerpt(text) + "' as a number: " + error.what());
  }
}

}  // namespace kerrangles::detail
