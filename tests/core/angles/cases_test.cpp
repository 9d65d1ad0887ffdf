#include <algorithm>

#include "core/helpers.hpp"

namespace kerrangles::detail::test {
namespace {

/// Rounds a 60-digit answer by exact arithmetic alone.
Number rounded_answer(const std::string& answer, int digits) {
  const Rational value = *exact(Number(answer)).rational();
  if (value.sign() == 0) return 0;
  Rational scale = pow(Rational(10), digits + 100);
  const Rational top = pow(Rational(10), digits);
  while ((value * value.sign() * scale - top).sign() >= 0) scale = scale / 10;
  const Rational raised = value * scale + Rational(1) / 2;
  const bool odd_tie = raised.is_integer() && !(raised / 2).is_integer();
  return ((raised.floor() - (odd_tie ? 1 : 0)) / scale).str();
}

long significant_digits(const std::string& text) {
  const std::string mantissa = text.substr(0, text.find('e'));
  const std::string digits = mantissa.substr(mantissa.find_first_of("123456789"));
  return static_cast<long>(digits.size()) - std::count(digits.begin(), digits.end(), '.');
}

/// Returns how many columns the row has answers for.
int check_answers(const CaseRow& row, const Results& results, int digits) {
  int checked = 0;
  for (const std::string_view name : results.names()) {
    const auto answer = row.find(std::string(name));
    if (answer == row.end()) continue;
    const std::string& found = results[name].str();
    CAPTURE(row.at("case"), answer->first, answer->second, found);
    CHECK(compare(found, rounded_answer(answer->second, digits)) == 0);
    CHECK((found == "0" || significant_digits(found) == digits));
    ++checked;
  }
  return checked;
}

TEST_CASE("constants, roots and frequencies are those of the quadrature") {
  const int digits = GENERATE(17, 50);
  for (const CaseRow& row : read_cases("orbit.csv")) {
    CHECK(check_answers(row, orbit_of(row).quantities(digits), digits) == 14);
  }
}

TEST_CASE("conversions are those of the quadrature") {
  const int digits = GENERATE(17, 50);
  const AngleSet from = GENERATE(AngleSet::qk, AngleSet::bl);
  for (const CaseRow& row : read_cases("from_" + std::string(to_string(from)) + ".csv")) {
    const Orbit orbit = orbit_of(row);
    CHECK(check_answers(row, orbit.convert_all(angles_of(row, from), from, digits), digits) == 13);
    for (const AngleSet to : all_sets) {
      CHECK(check_answers(row, orbit.convert(angles_of(row, from), from, to, digits), digits) == 3);
    }
  }
}

TEST_CASE("conversions from Mino angles are those of the quadrature") {
  // The inputs are themselves answers, so ask for fewer digits than they have.
  for (const CaseRow& row : read_cases("from_qk.csv")) {
    CHECK(check_answers(row, orbit_of(row).convert_all(angles_of(row, AngleSet::mino), AngleSet::mino, 17),
                        17) == 13);
  }
}

}  // namespace
}  // namespace kerrangles::detail::test
