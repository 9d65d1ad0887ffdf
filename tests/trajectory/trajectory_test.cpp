#include "checks.hpp"

namespace kerrangles::detail::test {
namespace {

const Angles paper_angles{"2.7", "1.8", "0.9"};
Orbit paper_orbit() { return {"0.9", 7, "0.5", "0.75"}; }

/// The named columns of a row, separated by spaces.
std::string picked(const Results& row, std::initializer_list<std::string_view> names) {
  std::string text;
  for (const std::string_view name : names) {
    text += (text.empty() ? "" : " ") + (row[name].exists() ? row[name].str() : "none");
  }
  return text;
}

void check_first_integrals(const Orbit& orbit, const Results& row) {
  const auto at = [&](std::string_view name) { return ball_of(row[name]); };
  const Real a = enclose(orbit.a());
  const auto [sine, z] = sin_cos(at("theta"));
  const PrintedMetric g(a, at("r"), z, sine * sine);
  const Real energy = -(g.tt * at("ut") + g.tphi * at("uphi"));
  const Real lz = g.tphi * at("ut") + g.phiphi * at("uphi");
  const Real norm =
      -energy * at("ut") + lz * at("uphi") + g.sigma * (square(at("ur")) / g.delta + square(at("utheta")));
  const Real q = square(g.sigma * at("utheta")) + z * z * (a * a * (1 - energy * energy) + square(lz / sine));
  const Results constants = orbit.quantities(250);
  CHECK(agree(norm, -1, "1e-40"));
  CHECK(agree(energy, ball_of(constants["energy"]), "1e-40"));
  CHECK(agree(lz, ball_of(constants["Lz"]), "1e-40"));
  CHECK(agree(q, ball_of(constants["Q"]), "1e-40"));
}

}  // namespace

TEST_CASE("the paper's trajectory reaches its known psi") {
  const Trajectory trajectory(paper_orbit(), paper_angles, AngleSet::qk);
  CHECK(trajectory.at(3000, Clock::t, 40)["psi"].str() == "75.94674621122204109267742267427915306028");
}

TEST_CASE("the four-velocity has norm -1 and the orbit's E, L and Q") {
  const WorkingPrecision precision(check_bits);
  Dice dice(61);
  int checked = 0;
  for (int i = 0; i < 150; ++i) {
    const Orbit orbit = dice.orbit();
    const Angles angles = dice.angles();
    const Number time = dice.one_of({0, dice.between(-100, 100), dice.between("-1e12", "1e12"), dice.tiny()});
    INFO(named(orbit, angles) << ", time " << time.str() << ", case " << i);
    const Results row = Trajectory(orbit, angles, all_sets[i % 3])
                            .with_velocity_at(time, i % 2 == 0 ? Clock::t : Clock::lambda, 200);
    REQUIRE(all_decided(row));
    if (!row["uphi"].exists()) continue;
    check_first_integrals(orbit, row);
    ++checked;
  }
  CHECK(checked > 130);
}

TEST_CASE("coordinates and angles advance at their rates") {
  const WorkingPrecision precision(check_bits);
  const Number step("1e-30");
  for (const Orbit& orbit : {paper_orbit(), Orbit(-1, 12, "0.8", "0.3"), Orbit("0.5", 9, 0, "-0")}) {
    const Results frequencies = orbit.quantities(60);
    for (const Number& time : {Number(0), Number("-777.7"), Number("1e12")}) {
      const Trajectory trajectory(orbit, paper_angles, AngleSet::mino);
      const Results row = trajectory.with_velocity_at(time, Clock::lambda, 120);
      const Results before = trajectory.at(time - step, Clock::lambda, 120);
      const Results after = trajectory.at(time + step, Clock::lambda, 120);
      const auto rate = [&](std::string_view name) {
        return (ball_of(after[name]) - ball_of(before[name])) / enclose(2 * step);
      };
      const Real sigma = square(ball_of(row["r"])) + square(enclose(orbit.a()) * cos(ball_of(row["theta"])));
      const Results f = rates(orbit, {row["psi"].enclosure(), row["chi"].enclosure(), 0}, AngleSet::qk, 60);
      for (const std::string name : {"t", "r", "theta", "phi"}) {
        CHECK(within(rate(name), sigma * ball_of(row["u" + name]), "1e-50"));
      }
      for (const auto& [angle, name] :
           {std::pair{"t", "t"}, {"psi", "r"}, {"chi", "theta"}, {"phi", "phi"}}) {
        const std::string part = name;
        CHECK(within(rate(angle), ball_of(f["f_" + part]), "1e-50"));
        CHECK(within(rate("q_" + part), ball_of(frequencies["Upsilon_" + part]), "1e-50"));
        if (part == "t") continue;
        CHECK(within(rate("Phi_" + part) / rate("t"), ball_of(frequencies["Omega_" + part]), "1e-50"));
      }
    }
  }
}

TEST_CASE("both clocks and all three sets give one trajectory") {
  Dice dice(62);
  for (int i = 0; i < 30; ++i) {
    const Orbit orbit(dice.between(-1, 1), dice.between(12, 20), dice.between(0, 1), dice.between(-1, 1));
    const Angles angles{dice.between(-9, 9), dice.between(-9, 9), dice.between(-9, 9)};
    INFO(named(orbit, angles));
    const Results by_t = Trajectory(orbit, angles, AngleSet::qk).at(dice.between(-5000, 5000), Clock::t, 90);
    const AngleSet set = all_sets[i % 3];
    const Results start = orbit.convert(angles, AngleSet::qk, set, 90);
    const Trajectory other(orbit, {start[0].enclosure(), start[1].enclosure(), start[2].enclosure()}, set);
    const Results by_lambda = other.at(by_t["lambda"].enclosure(), Clock::lambda, 50);
    const WorkingPrecision precision(check_bits);
    for (std::size_t j = 0; j < by_t.size(); ++j)
      CHECK(agree(ball_of(by_t[j]), ball_of(by_lambda[j]), "1e-44"));
  }
}

TEST_CASE("t and lambda start at zero, and q_t at minus the oscillation of t") {
  const Orbit orbit = paper_orbit();
  const WorkingPrecision precision(check_bits);
  for (const AngleSet set : all_sets) {
    const Results all = orbit.convert_all(paper_angles, set);
    for (const Clock clock : {Clock::t, Clock::lambda}) {
      const Results row = Trajectory(orbit, paper_angles, set).at(0, clock, at_once(32));
      CHECK(picked(row, {"t", "lambda"}) == "0 0");
      for (std::size_t i = 0; i < 9; ++i) CHECK(row[2 + i].str() == all[i].str());
      CHECK(agree(ball_of(row["q_t"]), -ball_of(all["dt_r"]) - ball_of(all["dt_theta"]), "1e-29"));
    }
  }
}

TEST_CASE("exact zeros and ties of a trajectory come out at once") {
  const auto row = [](const Orbit& orbit, const Angles& angles, AngleSet from, const Number& time,
                      int digits) {
    Results results = Trajectory(orbit, angles, from).with_velocity_at(time, Clock::t, at_once(digits));
    CHECK(all_decided(results));
    return results;
  };
  const AngleSet qk = AngleSet::qk;
  const AngleSet bl = AngleSet::bl;
  CHECK(picked(row(paper_orbit(), {"0.15", "0.25", "0.35"}, bl, 0, 1), {"Phi_r", "Phi_theta", "Phi_phi"}) ==
        "0.2 0.2 0.4");
  CHECK(picked(row(paper_orbit(), paper_angles, qk, "0.45", 1), {"t"}) == "0.4");
  CHECK(picked(row({"0.9", "7.35", 0, "0.3"}, paper_angles, bl, 17, 2), {"r", "ur"}) == "7.4 0");
  CHECK(picked(row({"0.9", 12, "0.3", -1}, paper_angles, qk, 17, 5), {"theta", "z_C", "utheta"}) ==
        "1.5708 0 0");
  CHECK(picked(row({"0.9", "7.35", "0.3", "0.6"}, {"pi", "pi/2", "-pi"}, bl, 0, 2),
               {"r", "x_C", "y_C", "z_C", "ur", "q_t"}) == "10 -10 0 0 0 0");
  CHECK(picked(row(paper_orbit(), {1, "pi", "pi/2"}, qk, 0, 5), {"x_C", "utheta"}) == "0 0");
  CHECK(picked(row({"0.9", 9, "0.3", 0}, {1, "2*pi", 1}, qk, 0, 5),
               {"theta", "x_C", "y_C", "utheta", "uphi"}) == "0 0 0 none none");
  CHECK(picked(row({"0.9", 9, "0.3", 0}, {1, "4*pi-0.35", 1}, qk, 0, 1), {"theta"}) == "0.4");
  for (const char* x : {"0.6", "-0.6"}) {
    const Orbit tilted(0, "12.5", 0, x);
    const std::string sign = x[0] == '-' ? "-" : "";
    CHECK(picked(row(tilted, {1, "pi/4", 0}, bl, 0, 1), {"x_C", "y_C"}) == "1e+1 " + sign + "2");
    CHECK(picked(row(tilted, {1, "pi/4", 0}, bl, 0, 3), {"x_C", "y_C"}) == "10.0 " + sign + "2.50");
  }
  // At a = 0, a polar orbit keeps to one plane, and a circular one closes.
  for (const char* x : {"0", "-0"}) {
    CHECK(picked(row({0, 9, "0.3", x}, {1, 1, 0}, qk, 12345, 5), {"y_C", "uphi"}) == "0 0");
    CHECK(picked(row({0, 9, "0.3", x}, {0, 0, 0}, bl, -321, 5), {"x_C", "uphi"}) == "0 0");
  }
  CHECK(picked(row({0, 9, 0, "0.5"}, {1, 1, 0}, qk, "54*pi", 5), {"y_C"}) == "0");
  CHECK(picked(row({0, 9, 0, 0}, {0, 0, 1}, qk, "27*pi", 5), {"theta", "x_C", "uphi"}) == "3.1416 0 none");
}

TEST_CASE("a polar orbit's Cartesian path is continuous through the pole") {
  const WorkingPrecision precision(check_bits);
  const Number instant("1e-20");
  for (const char* a : {"0", "0.9", "-1"}) {
    for (const auto& [x, nearby_x] : {std::pair{"0", "1e-60"}, {"-0", "-1e-60"}}) {
      for (const char* pole : {"0", "pi"}) {
        const Angles angles{1, pole, "0.4"};
        const Trajectory polar({a, 9, "0.3", x}, angles, AngleSet::qk);
        const Results before = polar.at(-instant, Clock::t, 60);
        const Results at_pole = polar.at(0, Clock::t, 60);
        const Results after = polar.at(instant, Clock::t, 60);
        const Results nearby =
            Trajectory({a, 9, "0.3", nearby_x}, angles, AngleSet::qk).at(instant, Clock::t, 60);
        CHECK(within(abs(ball_of(after["phi"]) - ball_of(before["phi"])), Real::pi(), "1e-19"));
        for (const char* name : {"x_C", "y_C", "z_C"}) {
          CHECK(within(ball_of(after[name]), ball_of(at_pole[name]), "1e-20"));
          // Straight through, not a bounce.
          CHECK(within(ball_of(after[name]) + ball_of(before[name]), 2 * ball_of(at_pole[name]), "1e-39"));
          CHECK(within(ball_of(after[name]), ball_of(nearby[name]), "1e-55"));
        }
      }
    }
  }
}

TEST_CASE("the source-frame vector is the Cartesian position at t0") {
  const WorkingPrecision precision(check_bits);
  const Orbit orbit = paper_orbit();
  const Results omega = orbit.quantities(60);
  for (const Number& t0 : {Number(0), Number(250)}) {
    const auto later = [&](std::size_t i, const char* name) {
      return paper_angles[i] + omega[name].enclosure() * t0;
    };
    const Results qk = orbit.convert({later(0, "Omega_r"), later(1, "Omega_theta"), later(2, "Omega_phi")},
                                     AngleSet::bl, AngleSet::qk, 40);
    const Real r = 7 / (1 + cos(ball_of(qk["psi"])) / 2);
    const Real theta = acos(sqrt(Real(7)) / 4 * cos(ball_of(qk["chi"])));
    const Results n = source_frame(orbit, paper_angles, t0, 40);
    CHECK(agree(ball_of(n["n_x"]), r * sin(theta) * cos(ball_of(qk["phi"])), "1e-35"));
    CHECK(agree(ball_of(n["n_y"]), r * sin(theta) * sin(ball_of(qk["phi"])), "1e-35"));
    CHECK(agree(ball_of(n["n_z"]), r * cos(theta), "1e-35"));
  }
}

TEST_CASE("a trajectory of balls encloses that of their points") {
  const auto encloses = [](const Results& wide, const Results& point) {
    for (std::size_t i = 0; i < wide.size(); ++i) {
      CHECK(wide[i].enclosure().is_finite());
      CHECK(wide[i].enclosure().overlaps(point[i].enclosure()));
    }
  };
  const auto eccentric = [](const Number& e) {
    return Trajectory({"0.9", 9, e, "0.5"}, paper_angles, AngleSet::bl).with_velocity_at(100, Clock::t, 20);
  };
  const Results spread = eccentric("[0.3 +/- 1e-12]");
  encloses(spread, eccentric("0.300000000001"));
  CHECK(compare(spread["x_C"].enclosure().radius(), "1e-7") < 0);

  // This starts and ends on either side of a pole, so phi is wide but the position is not.
  const auto polar = [](const Number& chi, const Number& time) {
    return Trajectory({"0.9", 9, "0.3", 0}, {1, chi, 2}, AngleSet::qk).with_velocity_at(time, Clock::t, 20);
  };
  const Results across = polar("[0 +/- 1e-9]", "[0 +/- 1e-9]");
  CHECK(compare(across["x_C"].enclosure().radius(), "1e-6") < 0);
  encloses(across, polar("1e-9", "-1e-9"));
  encloses(across, polar("-1e-12", "1e-9"));
  encloses(across, polar("1e-12", "-1e-9"));
}

TEST_CASE("there is no trajectory on the separatrix") {
  CHECK_THROWS_WITH(Trajectory({0, 7, "0.5", 1}, paper_angles, AngleSet::qk), mentions("on the separatrix"));
  CHECK_THROWS_AS(Trajectory(paper_orbit(), {}, static_cast<AngleSet>(7)), InputError);
}

}  // namespace kerrangles::detail::test
