#include "number/exact.hpp"

#include <algorithm>
#include <cstdlib>

#include "kerrangles/limits.hpp"
#include "number/lasting.hpp"

namespace kerrangles::detail {

Exact::Exact(Rational rational) {
  if (rational.sign() != 0) terms_.push_back({std::move(rational)});
}

Exact::Exact(Term term) { add(std::move(term)); }

Exact Exact::pi() { return Exact(Term{1, 1, 1}); }

Exact Exact::unknown() {
  Exact result;
  result.known_ = false;
  return result;
}

void Exact::add(Term term) {
  if (term.coefficient.sign() == 0) return;
  if (const auto root = term.radicand.root()) term = {term.coefficient * *root, 1, term.pi_power};
  for (auto like = terms_.begin(); like != terms_.end(); ++like) {
    if (like->pi_power != term.pi_power) continue;
    if (const auto ratio = (term.radicand / like->radicand).root()) {
      like->coefficient = like->coefficient + term.coefficient * *ratio;
      if (like->coefficient.sign() == 0) terms_.erase(like);
      return;
    }
  }
  terms_.push_back(std::move(term));
}

bool Exact::is_too_long() const { return terms_.size() > 16 || bits() > limits::max_bits; }

long Exact::bits() const {
  long total = 0;
  for (const Term& term : terms_) {
    total += term.coefficient.bits() + term.radicand.bits() + 2 * std::abs(term.pi_power);
  }
  return total;
}

const Rational* Exact::rational() const {
  static const Rational& zero = *lasting(Rational());
  if (!known_ || terms_.size() > 1) return nullptr;
  if (terms_.empty()) return &zero;
  const Term& term = terms_.front();
  return term.pi_power == 0 && term.radicand == 1 ? &term.coefficient : nullptr;
}

std::optional<int> Exact::sign() const {
  if (!known_) return std::nullopt;
  if (terms_.size() <= 1) return terms_.empty() ? 0 : terms_.front().coefficient.sign();
  for (long bits = 128; bits <= limits::max_bits; bits *= 2) {
    const WorkingPrecision precision(bits);
    if (const Real value = enclose(); !may_be_zero(value)) return is_positive(value) ? 1 : -1;
  }
  return std::nullopt;
}

Real Exact::enclose() const {
  if (const Rational* value = rational()) return value->enclose();
  Real sum;
  for (const Term& term : terms_) {
    sum += term.coefficient.enclose() * sqrt(term.radicand.enclose()) * pow(Real::pi(), term.pi_power);
  }
  return sum;
}

std::string Exact::str() const {
  std::string text;
  for (const Term& term : terms_) {
    if (!text.empty() && term.coefficient.sign() > 0) text += "+";
    text += term.coefficient.str();
    if (term.radicand != 1) text += "*sqrt(" + term.radicand.str() + ")";
    if (term.pi_power != 0) text += "*pi";
    if (term.pi_power != 0 && term.pi_power != 1) text += "^" + std::to_string(term.pi_power);
  }
  return text.empty() ? "0" : text;
}

Exact operator+(Exact x, const Exact& y) {
  if (!x.known_ || !y.known_) return Exact::unknown();
  for (const auto& term : y.terms_) x.add(term);
  return x.is_too_long() ? Exact::unknown() : x;
}

Exact operator-(Exact x) {
  for (auto& term : x.terms_) fmpq_neg(term.coefficient.get(), term.coefficient.get());
  return x;
}

Exact operator*(const Exact& x, const Exact& y) {
  if (is_zero(x) || is_zero(y)) return 0;
  if (!x.known_ || !y.known_ || x.bits() + y.bits() > limits::max_bits) return Exact::unknown();
  Exact product;
  for (const auto& left : x.terms_) {
    for (const auto& right : y.terms_) {
      const Rational common = gcd(left.radicand, right.radicand);
      product.add({left.coefficient * right.coefficient * common,
                   (left.radicand / common) * (right.radicand / common), left.pi_power + right.pi_power});
    }
    if (product.is_too_long()) return Exact::unknown();
  }
  return product;
}

Exact inverse(const Exact& x) {
  const auto& terms = x.terms_;
  if (terms.size() == 1) {
    const auto& [coefficient, radicand, pi_power] = terms.front();
    return Exact(Exact::Term{1 / (coefficient * radicand), radicand, -pi_power});
  }
  if (terms.size() == 2 && terms[0].pi_power == terms[1].pi_power) {
    const Exact conjugate = Exact(terms[0]) - Exact(terms[1]);
    return conjugate * inverse(x * conjugate);
  }
  return Exact::unknown();
}

Exact sqrt(const Exact& x) {
  if (is_zero(x)) return 0;
  const auto& terms = x.terms_;
  if (terms.size() == 1 && terms[0].radicand == 1 && terms[0].pi_power % 2 == 0 && is_positive(x)) {
    const Rational denominator = terms[0].coefficient.denominator();
    return Exact(Exact::Term{1 / denominator, terms[0].coefficient * denominator * denominator,
                             terms[0].pi_power / 2});
  }
  if (terms.size() != 2 || terms[0].pi_power != 0 || terms[1].pi_power != 0) return Exact::unknown();
  // sqrt(a + b) = sqrt((a + r)/2) + sign(b) sqrt((a - r)/2) for a > |b|, where r^2 = a^2 - b^2.
  const bool rational_first = terms[0].radicand == 1;
  const auto& a = terms[rational_first ? 0 : 1];
  const auto& b = terms[rational_first ? 1 : 0];
  const auto r = (a.coefficient * a.coefficient - b.coefficient * b.coefficient * b.radicand).root();
  if (a.radicand != 1 || a.coefficient.sign() < 0 || !r) return Exact::unknown();
  return sqrt(Exact((a.coefficient + *r) / 2)) + b.coefficient.sign() * sqrt(Exact((a.coefficient - *r) / 2));
}

Exact pow(const Exact& x, long exponent) {
  if (exponent < 0) return inverse(pow(x, -exponent));
  if (exponent == 0) return 1;
  const Exact root = pow(x, exponent / 2);
  return exponent % 2 == 0 ? root * root : root * root * x;
}

bool is_multiple_of_pi(const Exact& x, long denominator) {
  if (!x.is_known() || x.rational() != nullptr) return is_zero(x);
  const Exact multiple = x * denominator / Exact::pi();
  return multiple.rational() != nullptr && multiple.rational()->is_integer();
}

Exact cos(const Exact& x) {
  if (!is_multiple_of_pi(x, 12)) return Exact::unknown();
  const Rational turns = *(x / (2 * Exact::pi())).rational();
  long twelfths = *((turns - turns.floor()) * 24).to_long();
  twelfths = std::min(twelfths, 24 - twelfths);
  const long sign = twelfths > 6 ? -1 : 1;
  // 4 cos^2 at 0, 15, ... 90 degrees, where that is an integer.
  constexpr long four_cos_squared[] = {4, -1, 3, 2, 1, -1, 0};
  const long entry = four_cos_squared[std::min(twelfths, 12 - twelfths)];
  return entry < 0 ? Exact::unknown() : sign * sqrt(Exact(entry)) / 2;
}

Exact sin(const Exact& x) { return cos(x - Exact::pi() / 2); }

}  // namespace kerrangles::detail
