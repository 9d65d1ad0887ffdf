#include "checks.hpp"

namespace kerrangles::detail::test {
namespace {

constexpr std::array all_pairs{FrequencyPair::r_theta, FrequencyPair::r_phi, FrequencyPair::theta_phi};

Real ratio_of(const Orbit& orbit, FrequencyPair pair, int digits) {
  const Results all = orbit.quantities(digits);
  return abs(ball_of(all[pair == FrequencyPair::theta_phi ? "Omega_theta" : "Omega_r"]) /
             ball_of(all[pair == FrequencyPair::r_theta ? "Omega_theta" : "Omega_phi"]));
}

}  // namespace

TEST_CASE("Y has its known value, and the way back keeps the sign") {
  const char* y = "-0.499284582446239455709690376774952381766";
  CHECK(y_from_x({"0.9", 10, "0.3", "-0.5"}, 39).str() == y);
  CHECK(x_from_y("0.9", 10, "0.3", y, 10).str() == "-0.5000000000");
}

TEST_CASE("Y is L over the total, and gives back x") {
  const WorkingPrecision precision(check_bits);
  Dice dice(68);
  for (int i = 0; i < 150; ++i) {
    const Orbit orbit = dice.orbit();
    INFO(named(orbit));
    const Results k = orbit.quantities(200);
    const Value y = y_from_x(orbit, 200);
    CHECK(agree(ball_of(y), ball_of(k["Lz"]) / sqrt(square(ball_of(k["Lz"])) + ball_of(k["Q"])), "1e-190"));
    CHECK(x_from_y(orbit.a(), orbit.p(), orbit.e(), y.str(), 60).str() == evaluate(orbit.x(), 60).str());
  }
}

TEST_CASE("x and Y coincide exactly where they must") {
  for (const auto& [a, cosine, digits] : {std::array{"0", "0.35", "0.4"},
                                          {"0.9", "0", "0"},
                                          {"0.9", "-0", "0"},
                                          {"1", "1", "1"},
                                          {"1", "-1", "-1"}}) {
    CHECK(y_from_x({a, 12, "0.3", cosine}, at_once(1)).str() == digits);
    CHECK(x_from_y(a, 12, "0.3", cosine, at_once(1)).str() == digits);
  }
  const Ball across = x_from_y("0.9", 10, "0.3", "[0 +/- 0.01]").enclosure();
  CHECK(across.contains(x_from_y("0.9", 10, "0.3", "-0.01").enclosure()));
  CHECK(compare(across.radius(), "0.011") < 0);
}

TEST_CASE("the separatrix in Y is that of its x") {
  for (const char* x : {"0.7", "-0.7", "0.01"}) {
    for (const char* a : {"0.9", "-1"}) {
      const Number edge = separatrix(a, "0.3", x, 50).str();
      const Number y = y_from_x({a, edge + "1e-45", "0.3", x}, 50).str();
      CHECK(x_from_y(a, edge + "1e-30", "0.3", y, 20).str() == evaluate(x, 20).str());
      for (const Number& p : {edge - "1e-30", edge - 1, Number("1.3"), Number("0.5"), Number(-4)}) {
        CHECK_THROWS_AS(x_from_y(a, p, "0.3", y), DomainError);
      }
    }
  }
  CHECK_THROWS_WITH(x_from_y("0.9", 10, "0.3", 2), mentions("Y = 2 is outside"));
}

TEST_CASE("an inspiral row has the package's order, with x or with Y") {
  const Orbit orbit("0.9", 10, "0.3", "-0.5");
  const Results expected = Trajectory(orbit, {300, 200, -100}, AngleSet::bl).at(0);
  const Results with_x = inspiral_point("0.9", {10, "0.3", "-0.5", -100, 200, 300});
  const Results with_y =
      inspiral_point("0.9", {10, "0.3", y_from_x(orbit, 60).str(), -100, 200, 300}, Inclination::y);
  for (const std::string_view name : inspiral_names()) {
    CHECK(with_x[name].str() == expected[name].str());
    CHECK(with_y[name].str() == expected[name].str());
  }
  CHECK(with_y["x"].str() == evaluate("-0.5").str());
  CHECK(joined(inspiral_point("0.9", {"10.5", 0, "0.3", 0, "pi/2", 0}, Inclination::y, at_once(2))) ==
        "0.30 0 1.6 0 10 1.6 10 0 0");
}

TEST_CASE("the frequencies at a resonance have its ratio") {
  const WorkingPrecision precision(check_bits);
  Dice dice(69);
  for (int i = 0; i < 60; ++i) {
    const Orbit orbit = dice.orbit();
    const FrequencyPair pair = all_pairs[i % 3];
    if (pair == FrequencyPair::theta_phi && compare(orbit.a(), 0) == 0) continue;
    INFO(named(orbit) << ", " << to_string(pair));
    const Number ratio = Access::ball(ratio_of(orbit, pair, 200)).midpoint();
    const Value p = resonance(orbit.a(), orbit.e(), orbit.x(), ratio, pair, 70);
    CHECK(p.is_decided());
    CHECK(within(ball_of(p) / enclose(orbit.p()), 1, "1e-69"));
  }
}

TEST_CASE("frequency ratios are monotonic in p, and Y in x") {
  const WorkingPrecision precision(check_bits);
  Dice dice(70);
  for (int i = 0; i < 40; ++i) {
    const Orbit drawn = dice.orbit();
    if (compare(drawn.a(), 0) == 0) continue;
    INFO(named(drawn));
    const Number edge = separatrix(drawn.a(), drawn.e(), drawn.x(), 60).str();
    std::array<Real, 3> distance{Real(1), Real(1), Real(1)};
    for (const char* height : {"1e-9", "1e-3", "0.03", "0.1", "0.3", "1", "3", "10", "100"}) {
      const Orbit orbit(drawn.a(), edge + height, drawn.e(), drawn.x());
      for (std::size_t j = 0; j < 3; ++j) {
        Real next = abs(1 - ratio_of(orbit, all_pairs[j], 80));
        CHECK(next < distance[j]);
        distance[j] = std::move(next);
      }
      if (compare(orbit.x(), "0.99") > 0 || compare(orbit.x(), "-0.99") < 0) continue;
      const int safer = compare(orbit.a(), 0);
      const Orbit tilted(orbit.a(), orbit.p(), orbit.e(), orbit.x() + Number(safer) / 100);
      CHECK(is_positive(safer * (ball_of(y_from_x(tilted)) - ball_of(y_from_x(orbit)))));
    }
  }
}

TEST_CASE("resonances have their known values and limits") {
  const FrequencyPair radial = FrequencyPair::r_theta;
  // (Omega_r / Omega_theta)^2 = 1 - 6 / p on a circular orbit at a = 0.
  CHECK(resonance(0, 0, "0.3", "2/3", radial, 20).str() == "10.800000000000000000");
  CHECK(resonance(0, 0, 1, "sqrt(1/5)", radial, at_once(1)).str() == "8");
  CHECK(resonance("0.9", "0.3", "0.8", "1e-100").str() == separatrix("0.9", "0.3", "0.8").str());
  CHECK(resonance("0.9", "0.3", "0.8", "1-1e-100", radial, 5).str() == "3.0000e+100");
  const Ball wide = resonance("[0.9 +/- 1e-9]", "0.3", "0.8", "2/3").enclosure();
  CHECK(wide.contains(resonance("0.900000001", "0.3", "0.8", "2/3").enclosure()));
  CHECK(compare(wide.radius(), "1e-5") < 0);

  CHECK_THROWS_WITH(resonance("0.9", 0, 1, "3/2"), mentions("from 0 on the separatrix to 1"));
  CHECK_THROWS_WITH(resonance("0.9", 0, 1, 1), mentions("only at infinity"));
  CHECK_THROWS_WITH(resonance("0.9", 0, 1, 0), mentions("must be positive"));
  CHECK_THROWS_WITH(resonance("0.5", "0.3", 1, "1/2", FrequencyPair::theta_phi), mentions("0.874647790"));
  CHECK_THROWS_WITH(resonance(0, "0.3", 1, "1/2", FrequencyPair::theta_phi), mentions("for every orbit"));
}

}  // namespace kerrangles::detail::test
