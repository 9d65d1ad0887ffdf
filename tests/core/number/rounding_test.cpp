#include "core/helpers.hpp"

namespace kerrangles::detail::test {
namespace {

TEST_CASE("digits are correctly rounded, with ties to even") {
  const std::vector<std::tuple<const char*, int, const char*>> cases{{"2.5", 1, "2"},
                                                                     {"3.5", 1, "4"},
                                                                     {"0.25", 1, "0.2"},
                                                                     {"0.15", 1, "0.2"},
                                                                     {"-0.45", 1, "-0.4"},
                                                                     {"9.5", 1, "1e+1"},
                                                                     {"0.995", 2, "1.0"},
                                                                     {"0.45+1e-300", 1, "0.5"},
                                                                     {"0.55-1e-300", 1, "0.5"},
                                                                     {"1-1e-300", 3, "1.00"},
                                                                     {"0.1", 3, "0.100"},
                                                                     {"1/3", 4, "0.3333"},
                                                                     {"14", 2, "14"},
                                                                     {"140", 2, "1.4e+2"},
                                                                     {"1e-5", 2, "0.000010"},
                                                                     {"-1e-6", 2, "-1.0e-6"},
                                                                     {"0", 5, "0"},
                                                                     {"-0", 5, "0"},
                                                                     {"sqrt(2)^2/8", 1, "0.2"},
                                                                     {"pi", 21, "3.14159265358979323846"}};
  for (const auto& [input, digits, expected] : cases) {
    INFO(input);
    const Value value = evaluate(input, digits);
    CHECK(value.is_decided());
    CHECK(value.str() == expected);
  }
}

TEST_CASE("the nearest double is not rounded twice") {
  // Halfway between 1 and the next double, and a hair more.
  const Value value = evaluate("1 + 2^-53 + 1e-60", 3);
  CHECK(value.str() == "1.00");
  CHECK(value.to_double() == 1 + 0x1p-52);
  CHECK(evaluate("1 + 2^-53").to_double() == 1);
}

TEST_CASE("what no precision can decide is a ball") {
  const Value value = evaluate("sin(1)^2 + cos(1)^2 - 1");
  CHECK_FALSE(value.is_decided());
  CHECK(value.str().front() == '[');
  CHECK(value.enclosure().contains(0));
  CHECK(compare(value.enclosure().radius(), "1e-2000") < 0);
  CHECK_THROWS_AS(value.to_double(), UndecidedError);
}

TEST_CASE("digits and bits beyond the limits are refused") {
  CHECK_THROWS_WITH(evaluate(1, 0), mentions("digits = 0"));
  CHECK_THROWS_WITH(evaluate(1, limits::max_digits + 1), mentions("100000"));
  Precision precision;
  precision.max_bits = -1;
  CHECK_THROWS_WITH(evaluate(1, precision), mentions("max_bits"));
  CHECK(evaluate("1/3", limits::max_digits).str() == "0." + std::string(limits::max_digits, '3'));
}

TEST_CASE("a printed ball contains the ball, and is hardly wider") {
  Dice dice(4);
  for (int trial = 0; trial < 300; ++trial) {
    const Number middle =
        dice.signed_either_way(dice.one_of({dice.between(0, 10), dice.tiny(), 1 / dice.tiny(), 0}));
    const Ball ball = evaluate("[" + middle.str() + " +/- " + dice.tiny().str() + "]", 90).enclosure();
    const int digits = 1 + static_cast<int>(dice.below(40));
    for (const int shown : {digits, 100}) {
      const Number printed = ball.str(shown);
      INFO(printed.str());
      REQUIRE(compare(lower_end(printed), ball.lower()) <= 0);
      REQUIRE(compare(upper_end(printed), ball.upper()) >= 0);
      if (shown == 100) REQUIRE(compare(upper_end(printed) - centre(printed), ball.radius() * "1.1") < 0);
    }
  }
}

TEST_CASE("results are found by name and by place") {
  const Results results = Orbit("0.9", 7, "0.5", "0.75").quantities(3);
  CHECK(results["r_a"].str() == "14.0");
  CHECK(results[4].str() == "14.0");
  CHECK_THROWS_WITH(results["r_5"], mentions("r_5"));
  CHECK_THROWS_AS(results[19], InputError);
}

}  // namespace
}  // namespace kerrangles::detail::test
