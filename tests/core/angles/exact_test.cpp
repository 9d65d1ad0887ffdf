#include "core/helpers.hpp"

namespace kerrangles::detail::test {
namespace {

/// No room to climb: what is decided here is decided by exact arithmetic.
Precision at_once(int digits) {
  Precision precision(digits);
  precision.max_bits = 128;
  return precision;
}

TEST_CASE("exact zeros and ties of a conversion come out at once") {
  const Orbit orbit("0.9", 7, "0.5", "0.75");
  for (const AngleSet from : all_sets) {
    INFO(to_string(from));
    CHECK(joined(orbit.convert_all({0, 0, 0}, from, at_once(3))) == "0 0 0 0 0 0 0 0 0 0 0 0 0");
    CHECK(joined(orbit.convert_all({"pi", "-3*pi/2", "0.45"}, from, at_once(1))) ==
          "3 -5 0.4 3 -5 0.4 3 -5 0.4 0 0 0 0");
    CHECK(joined(Orbit("0.9", 7, 0, 1).convert_all({"0.15", "0.35", 0}, from, at_once(1))) ==
          "0.2 0.4 0 0.2 0.4 0 0.2 0.4 0 0 0 0 0");
    CHECK(joined(Orbit("0.9", 12, "0.5", "cos(pi/2)").convert_all({"2*pi", "pi", 0}, from, at_once(2))) ==
          "6.3 3.1 0 6.3 3.1 0 6.3 3.1 0 0 0 0 0");
    const Results plane = Orbit(0, 10, "0.5", "0.3").convert_all({"pi", "0.45", 1}, from, at_once(1));
    for (const char* name : {"chi", "q_theta", "Phi_theta"}) CHECK(plane[name].str() == "0.4");
  }
  CHECK(
      Orbit("0.9", 7, 0, "0.75").convert({"0.45", 1, 1}, AngleSet::qk, AngleSet::mino, at_once(1))[0].str() ==
      "0.4");
}

TEST_CASE("the sawtooth of a polar orbit is exact") {
  const Orbit spinning("0.5", "12.5", "0.3", 0);
  CHECK(spinning.convert({0, 1, "1-pi/2"}, AngleSet::mino, AngleSet::qk, at_once(9))[2].str() == "0");
  CHECK(Orbit(0, 10, "0.5", 0)
            .convert({1, "pi/4", "pi/4"}, AngleSet::qk, AngleSet::mino, at_once(9))[2]
            .str() == "0");
  CHECK(Orbit(0, 10, "0.5", "-0").convert({1, "pi/2", 0}, AngleSet::bl, AngleSet::qk, at_once(9))[2].str() ==
        "0");
}

TEST_CASE("a turning point of one Boyer-Lindquist angle alone is none of the orbit") {
  const Results results = Orbit("0.9", 7, "0.5", "0.75").convert_all({0, "1.8", 0}, AngleSet::bl, 5);
  CHECK(results["psi"].str() != "0");
  CHECK(results["dt_r"].str() != "0");
}

TEST_CASE("exact zeros and ties of an orbit come out at once") {
  const Results equatorial = Orbit("0.9", "3.75", "0.5", 1).quantities(at_once(1));
  for (const char* name : {"Q", "r_4", "z_minus", "k_z"}) CHECK(equatorial[name].str() == "0");
  CHECK(equatorial["r_p"].str() == "2");
  CHECK(equatorial["r_a"].str() == "8");
  // L = 7/2 and Upsilon_r = 7 / sqrt(28).
  CHECK(joined(Orbit(0, 7, 0, 1).quantities(at_once(1))) ==
        "0.9 4 0 1e+1 7 7 5 0 0 4 0 0 6e+1 1 4 4 0.02 0.05 0.05");
  // Omega_phi = -1/64.
  CHECK(Orbit(0, 16, 0, "-0").quantities(at_once(4))["Omega_phi"].str() == "-0.01562");
  // Omega_phi = 1 / (27 + a) = 0.03814697265625.
  CHECK(Orbit("-0.7856", 9, 0, 1).quantities(at_once(12))["Omega_phi"].str() == "0.0381469726562");
  CHECK(Orbit("0.9", 7, "0.5", "cos(pi/2)").quantities(at_once(5))["Lz"].str() == "0");
  CHECK(Orbit("0.9", 7, "0.5", "sqrt(1 - 0.45^2)").quantities(at_once(1))["z_minus"].str() == "0.4");
}

TEST_CASE("exact ties of the separatrix come out at once") {
  CHECK(separatrix(0, "0.25", "0.3", at_once(1)).str() == "6");
  CHECK(separatrix(1, "0.5", 1, at_once(1)).str() == "2");
  CHECK(separatrix(-1, "0.25", "-0.99", at_once(2)).str() == "1.2");
  // The innermost circular orbit has 3 a = sqrt(r) (4 - sqrt(3 r - 2)).
  CHECK(separatrix("sqrt(4.5) * (4 - sqrt(11.5)) / 3", 0, 1, at_once(5)).str() == "4.5000");
  CHECK(separatrix("(4 - sqrt(4.75)) / 2", 0, 1, at_once(2)).str() == "2.2");
}

}  // namespace
}  // namespace kerrangles::detail::test
