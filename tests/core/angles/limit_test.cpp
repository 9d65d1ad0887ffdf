#include "core/helpers.hpp"

namespace kerrangles::detail::test {
namespace {

TEST_CASE("the Schwarzschild limit") {
  const WorkingPrecision precision(256);
  // Cutler, Kennefick and Poisson (1994), at p = 10 and e = 1/2.
  for (const char* a : {"0", "1e-60"}) {
    const Results orbit = Orbit(a, 10, "0.5", "0.6").quantities(50);
    CHECK(orbit["energy"].str() == evaluate("sqrt((8^2 - 1) / (10 * 6.75))", 50).str());
    CHECK(orbit["Lz"].str() == evaluate("0.6 * 10 / sqrt(6.75)", 50).str());
    CHECK(orbit["r_3"].str() == evaluate("20/6", 50).str());
    CHECK(orbit["Omega_phi"].str() == orbit["Omega_theta"].str());
    CHECK(Orbit(a, 10, 0, 1).quantities(50)["Omega_r"].str() == evaluate("sqrt(0.4 / 1000)", 50).str());
    // The orbit is plane: tan(phi) = tan(chi) / x, counted from the top.
    const Results angles = Orbit(a, 10, "0.5", "0.6").convert_all({2, 1, 0}, AngleSet::qk, 50);
    CHECK(angles["dphi_theta"].str() == evaluate("atan(tan(1) / 0.6) - 1", 50).str());
  }
}

TEST_CASE("the Newtonian limit is Kepler's equation") {
  const Orbit orbit("0.9", "1e60", "0.6", "0.75");
  // tan(E/2) = tan(psi/2) / 2 at e = 0.6.
  const Number mean_anomaly = "2*atan(tan(1.35)/2) - 0.6*sin(2*atan(tan(1.35)/2))";
  CHECK(orbit.convert({"2.7", 1, 1}, AngleSet::qk, AngleSet::bl, 50)[0].str() ==
        evaluate(mean_anomaly, 50).str());
  CHECK(orbit.convert({mean_anomaly, 1, 1}, AngleSet::bl, AngleSet::qk, 50)[0].str() ==
        evaluate("2.7", 50).str());
  for (const char* name : {"Omega_r", "Omega_theta", "Omega_phi"}) {
    CHECK(orbit.quantities(50)[name].str() == evaluate("0.512e-90", 50).str());
  }
}

TEST_CASE("the small-e expansion has 2 r_3 r_4 where the paper prints 2 r_3 r_3") {
  const WorkingPrecision precision(256);
  const Results circular = Orbit("0.9", 7, 0, "0.75").quantities(40);
  const Real& r_3 = ball_of(circular["r_3"]);
  const Real& r_4 = ball_of(circular["r_4"]);
  const Real q_r =
      ball_of(Orbit("0.9", 7, "1e-20", "0.75").convert({1, 0, 0}, AngleSet::qk, AngleSet::mino, 60)[0]);
  const Real coefficient = (q_r - 1) / (enclose("1e-20") * sin(Real(1)));
  const Real denominator = 2 * (7 - r_3) * (7 - r_4);
  CHECK(within(coefficient, (7 * (r_3 + r_4) - 2 * r_3 * r_4) / denominator, "1e-19"));
  CHECK(within(coefficient, enclose("0.166309055845"), "1e-12"));
  CHECK(within((7 * (r_3 + r_4) - 2 * r_3 * r_3) / denominator, enclose("0.117325531127"), "1e-12"));
}

TEST_CASE("each edge is the limit of its neighbours") {
  const auto results_at = [](const std::array<const char*, 4>& at) {
    const Orbit orbit(at[0], at[1], at[2], at[3]);
    const Results bl = orbit.convert({"2.7", "-4.8", "0.9"}, AngleSet::qk, AngleSet::bl, 30);
    const Results qk = orbit.convert({"2.7", "-4.8", "0.9"}, AngleSet::bl, AngleSet::qk, 30);
    return joined(bl) + " " + joined(qk) + " " + orbit.quantities(30)["Omega_phi"].str();
  };
  CHECK(results_at({"1", "7", "0.5", "0.75"}) == results_at({"1-1e-50", "7", "0.5", "0.75"}));
  CHECK(results_at({"0.9", "7", "0", "0.75"}) == results_at({"0.9", "7", "1e-50", "0.75"}));
  CHECK(results_at({"0.9", "12", "0.5", "-1"}) == results_at({"0.9", "12", "0.5", "-1+1e-50"}));
  CHECK(results_at({"0.9", "12", "0.5", "0"}) == results_at({"0.9", "12", "0.5", "1e-50"}));
  CHECK(results_at({"0.9", "12", "0.5", "-0"}) == results_at({"0.9", "12", "0.5", "-1e-50"}));
  CHECK(results_at({"0.9", "12", "0.5", "0"}) != results_at({"0.9", "12", "0.5", "-0"}));
}

TEST_CASE("r_3 and r_4 may both lie exactly on an extremal horizon") {
  // At a = 1, L = 2 E where r_a + r_p = (r_a^2 + z^2) / (r_a - 2 z^2 / x^2); here r_a = 3 and x = 0.8.
  const Number r_p = Number("9.36 / 1.875 - 3");
  const Number p = 6 * r_p / (3 + r_p);
  const Number e = (3 - r_p) / (3 + r_p);
  const Orbit orbit(1, p, e, "0.8");
  CHECK(orbit.quantities(5)["r_3"].str() == "1.0000");
  CHECK(orbit.quantities(5)["r_4"].str() == "1.0000");
  CHECK(orbit.quantities(5)["k_r"].str() == "0");
  for (const AngleSet from : all_sets) {
    CHECK(joined(orbit.convert_all({"2.7", "1.8", "0.9"}, from, 40)) ==
          joined(Orbit("1-1e-70", p, e, "0.8").convert_all({"2.7", "1.8", "0.9"}, from, 40)));
  }
}

TEST_CASE("the inverse converges at the far ends of the domain") {
  const Number near_separatrix = Number(separatrix("0.9", "1-1e-30", "0.75", 230).str()) + "1e-200";
  for (const Orbit& orbit :
       {Orbit("0.9", 7, "1-1e-300", "0.75"), Orbit("0.9", near_separatrix, "1-1e-30", "0.75"),
        Orbit(1, "1.5+1e-60", "0.5", 1), Orbit(1, "1.9+1e-40", "0.9", "0.95"), Orbit(0, "1e400", "0.9", 0)}) {
    for (const char* phi_r : {"1e-500", "1e-40", "0.001", "2", "pi-1e-30", "-1e100"}) {
      CAPTURE(named(orbit), phi_r);
      const Results qk = orbit.convert({phi_r, 1, 1}, AngleSet::bl, AngleSet::qk, 20);
      for (const Value& value : qk) CHECK(value.is_decided());
    }
  }
}

}  // namespace
}  // namespace kerrangles::detail::test
