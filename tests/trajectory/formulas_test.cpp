#include "checks.hpp"

namespace kerrangles::detail::test {

TEST_CASE("the metric is the printed line element") {
  const WorkingPrecision precision(check_bits);
  Dice dice(63);
  for (int i = 0; i < 20; ++i) {
    const std::array in{dice.between(-1, 1), dice.between(0, 9), dice.between(-1, 1)};
    const Real a = enclose(in[0]);
    const Real r = enclose(in[1]);
    const Real z = enclose(in[2]);
    const PrintedMetric g(a, r, z, 1 - z * z);
    const std::array printed{g.delta, g.sigma, sqrt(g.varpi2),    1 + sqrt(1 - a * a),   1 - sqrt(1 - a * a),
                             g.tt,    g.tphi,  g.sigma / g.delta, g.sigma / (1 - z * z), g.sigma,
                             g.phiphi};
    const Results found = metric(in[0], in[1], in[2], 40);
    for (std::size_t j = 0; j < printed.size(); ++j)
      CHECK(agree(ball_of(found[j]), printed[j], "1e-39", printed[j]));
  }
  CHECK(joined(metric("0.6", "1.8", 1, at_once(2))) == "0 3.6 1.9 1.8 0.20 0 0 none none 3.6 0");
  CHECK_THROWS_AS(metric(0, 0, 0), DomainError);
  CHECK_THROWS_WITH(metric(0, 3, "1.1"), mentions("z = 1.1 is outside"));
}

TEST_CASE("the potentials and rates are the printed ones") {
  const WorkingPrecision precision(check_bits);
  Dice dice(64);
  for (int i = 0; i < 20; ++i) {
    const Orbit orbit(dice.between(-1, 1), dice.between(12, 20), dice.between(0, 1), dice.between(-1, 1));
    const Angles angles{dice.between(-7, 7), dice.between(-7, 7), 0};
    INFO(named(orbit, angles));
    const Results constants = orbit.quantities(80);
    const auto at = [&](const char* name) { return ball_of(constants[name]); };
    const Real a = enclose(orbit.a()), p = enclose(orbit.p()), e = enclose(orbit.e());
    const Real energy = at("energy"), lz = at("Lz"), q = at("Q");
    const Real cos_psi = cos(enclose(angles[0]));
    const Real r = p / (1 + e * cos_psi);
    const Real z = at("z_minus") * cos(enclose(angles[1]));
    const PrintedMetric g(a, r, z, 1 - z * z);
    const Real b = energy * g.varpi2 - a * lz;
    const Real beta = a * a * (1 - energy * energy);
    const Real p_3 = at("r_3") * (1 - e), p_4 = at("r_4") * (1 + e);

    const Results v = potentials(orbit, Access::ball(r), Access::ball(z), 40);
    CHECK(agree(ball_of(v["V_r"]), b * b - g.delta * (r * r + at("C")), "1e-39", ball_of(v["V_r"])));
    CHECK(agree(ball_of(v["V_z"]), q - z * z * (beta * (1 - z * z) + lz * lz + q), "1e-37"));
    const std::array printed{g.varpi2 / g.delta * b - a * a * energy * (1 - z * z) + a * lz,
                             sqrt((1 - energy * energy) * ((p - p_3) - e * (p + p_3 * cos_psi)) *
                                  ((p - p_4) + e * (p - p_4 * cos_psi))) /
                                 (1 - e * e),
                             sqrt(square(at("z_plus")) - beta * z * z),
                             a / g.delta * b + lz / (1 - z * z) - a * energy};
    const Results f = rates(orbit, angles, AngleSet::qk, 40);
    for (std::size_t j = 0; j < printed.size(); ++j)
      CHECK(agree(ball_of(f[j]), printed[j], "1e-39", printed[j]));
  }
}

TEST_CASE("the potentials vanish exactly at the turning points") {
  CHECK(joined(potentials({"0.9", 7, "0.5", "0.6"}, 14, "0.8", at_once(32))) == "0 0");
  CHECK(joined(potentials({"0.9", 7, "0.5", "0.75"}, "14/3", "-sqrt(7)/4", at_once(32))) == "0 0");
  CHECK(joined(potentials({1, "1.5", "0.5", 1}, 1, 0, at_once(32))) == "0 0");
  CHECK_FALSE(rates({"0.9", 7, "0.5", 0}, {0, 0, 0}, AngleSet::bl)["f_phi"].exists());
}

}  // namespace kerrangles::detail::test
