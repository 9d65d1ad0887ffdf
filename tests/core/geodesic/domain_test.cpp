#include "core/helpers.hpp"

namespace kerrangles::detail::test {
namespace {

TEST_CASE("a parameter out of range is named with its limit") {
  CHECK_THROWS_WITH(Orbit("1.1", 7, "0.5", 1), "a = 1.1 is outside -1 <= a <= 1");
  CHECK_THROWS_WITH(Orbit("-1-1e-500", 17, 0, 1), mentions("-1 <= a <= 1"));
  CHECK_THROWS_WITH(Orbit(0, 17, 1, 1), "e = 1 is outside 0 <= e < 1");
  CHECK_THROWS_WITH(Orbit(0, 17, "-1e-99", 1), mentions("0 <= e < 1"));
  CHECK_THROWS_WITH(Orbit(0, 17, 0, "[1 +/- 1e-20]"), "x = [1 +/- 1e-20] reaches outside -1 <= x <= 1");
  CHECK_THROWS_AS(separatrix(0, 0, 2), DomainError);
  CHECK_THROWS_AS(Orbit(0, 17, 0, "sin(1)^2 + cos(1)^2"), UndecidedError);
  CHECK_THROWS_WITH(parse_angle_set("kepler"), mentions("qk, mino and bl"));
}

TEST_CASE("no p below the separatrix is accepted, and every p above it") {
  Dice dice(11);
  for (int trial = 0; trial < 60; ++trial) {
    const Orbit orbit = dice.orbit();
    const Ball edge = separatrix(orbit.a(), orbit.e(), orbit.x(), 60).enclosure();
    const auto at = [&](const Number& p) { return Orbit(orbit.a(), p, orbit.e(), orbit.x()); };
    INFO(named(orbit));
    REQUIRE_FALSE(at(edge.upper() + "1e-59").is_on_separatrix());
    REQUIRE_THROWS_WITH(at(edge.lower() - "1e-59"), mentions("is below the separatrix"));
    for (int step = 0; step < 12; ++step) {
      REQUIRE_THROWS_AS(at(dice.between(0, edge.lower())), DomainError);
      REQUIRE_THROWS_AS(at(dice.between(-2, 0)), DomainError);
      REQUIRE_NOTHROW(at(dice.between(edge.upper(), 14)));
    }
  }
}

TEST_CASE("the poles of the closed forms far inside the separatrix are refused") {
  for (const char* p : {"4", "3", "2", "1", "0", "-7", "3.25", "1e-10000"}) {
    for (const char* e : {"0", "0.5"}) {
      CAPTURE(p, e);
      CHECK_THROWS_WITH(Orbit(0, p, e, 1), mentions("is below the separatrix"));
      CHECK_THROWS_WITH(Orbit("0.6", p, e, "-0.5"), mentions("no stable bound orbit"));
    }
  }
  CHECK_THROWS_WITH(Orbit(1, "-0.25", 0, 0), mentions("is below the separatrix"));
  CHECK_THROWS_WITH(Orbit("0.54", "[-0.133 +/- 1e-9]", "0.39", "-0.27"), mentions("below the separatrix"));
  CHECK_THROWS_WITH(Orbit("0.9", 3, "0.5", "0.75"), mentions("p_separatrix = 3.4682432990301929021"));
  CHECK_THROWS_WITH(Orbit("0.9", "[3.5 +/- 0.1]", "0.5", "0.75"), mentions("reaches below"));
  // The double root p = 1 + e of the separatrix polynomial is not the separatrix at this inclination.
  CHECK_THROWS_WITH(Orbit(1, "1.5", "0.5", "0.5"), mentions("is below"));
}

TEST_CASE("the separatrix has its known values") {
  const auto digits_of = [](const char* text) { return evaluate(text, 200).str(); };
  CHECK(separatrix(1, 0, -1, 200).str() == digits_of("9"));
  CHECK(separatrix(1, 0, 0, 200).str() == digits_of("1 + sqrt(3) + sqrt(3 + 2*sqrt(3))"));
  CHECK(separatrix("1e-300", "0.3", "0.2", 200).str() == digits_of("6.6"));
  CHECK(separatrix(1, "0.5", -1, 200).str() == digits_of("5 + 0.5 + 4*sqrt(1.5)"));
  CHECK(separatrix("0.9", "0.5", "0.75", 40).str() == "3.468243299030192902135556558447792948321");
  CHECK(separatrix("1-1e-60", 0, 1, 30).str() == "1.00000000000000000001587401052");
}

TEST_CASE("the separatrix leaves the extremal horizon at x^2 = 2 sqrt(2) - 2") {
  CHECK(separatrix(1, 0, "sqrt(2*sqrt(2) - 2) + 1e-30", 40).str() == evaluate(1, 40).str());
  const Number above = separatrix(1, 0, "sqrt(2*sqrt(2) - 2) - 1e-30", 40).str();
  CHECK(compare(above, "1 + 1e-31") > 0);
  CHECK(compare(above, "1 + 1e-28") < 0);
}

TEST_CASE("the separatrix of a ball contains that of its points") {
  const Ball all = separatrix("[0.9 +/- 0.1]", "0.5", "0.75").enclosure();
  for (const char* a : {"0.8", "0.93", "1"}) CHECK(all.contains(separatrix(a, "0.5", "0.75").enclosure()));
  CHECK(compare(all.radius(), "1.2") < 0);
}

TEST_CASE("on the separatrix an orbit has the values that exist, and no angles") {
  const Orbit isco(0, 6, 0, 1);
  CHECK(isco.is_on_separatrix());
  CHECK(joined(isco.quantities(3)) ==
        "0.943 3.46 0 12.0 6.00 6.00 6.00 0 0 3.46 0 0 50.9 0 3.46 3.46 0 0.0680 0.0680");
  CHECK_THROWS_WITH(isco.convert({1, 1, 1}, AngleSet::qk, AngleSet::bl),
                    mentions("exactly on the separatrix"));
  CHECK(Orbit(-1, 9, 0, 1).quantities(5)["Omega_phi"].str() == "0.038462");

  // A whirl at r_p = 14/3.
  const Results whirl = Orbit(0, 7, "0.5", "cos(1)").quantities(30);
  CHECK(whirl["Omega_r"].str() == "0");
  CHECK(whirl["k_r"].str() == evaluate(1, 30).str());
  CHECK(whirl["Omega_phi"].str() == evaluate("sqrt(3/14)^3", 30).str());

  CHECK(joined(Orbit(1, 1, 0, 1).quantities(3)) ==
        "0.577 1.15 0 0.333 1.00 1.00 1.00 0 0 1.41 0 0 none 0 1.41 none 0 0 0.500");
  const Results horizon = Orbit(-1, "1.5", "0.5", "-0.95").quantities(20);
  const Results nearby = Orbit(-1, "1.5+1e-40", "0.5", "-0.95").quantities(20);
  for (const char* name : {"energy", "Lz", "Q", "r_4", "Upsilon_theta", "Omega_phi"})
    CHECK(horizon[name].str() == nearby[name].str());
  CHECK_THROWS_AS(horizon["Upsilon_t"].to_double(), DomainError);
}

}  // namespace
}  // namespace kerrangles::detail::test
