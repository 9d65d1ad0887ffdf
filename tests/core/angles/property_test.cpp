#include <future>

#include "core/helpers.hpp"

namespace kerrangles::detail::test {
namespace {

TEST_CASE("round trips contain their input") {
  Dice dice(6);
  for (int trial = 0; trial < 90; ++trial) {
    const Orbit orbit = dice.orbit();
    const Angles angles = dice.angles();
    const AngleSet from = all_sets[trial % 3];
    const AngleSet to = all_sets[(trial + 1 + trial / 3 % 2) % 3];
    CAPTURE(named(orbit, angles), to_string(from), to_string(to));
    const Results there = orbit.convert(angles, from, to, 250);
    const Results back =
        orbit.convert({there[0].enclosure(), there[1].enclosure(), there[2].enclosure()}, to, from, 40);
    // On a polar orbit phi steps by pi at the pole, which no ball around the pole can resolve.
    for (std::size_t i = 0; i < 3; ++i) {
      REQUIRE(back[i].enclosure().contains(angles[i]));
      if (i < 2 || compare(orbit.x(), 0) != 0) REQUIRE(compare(back[i].enclosure().radius(), "1e-30") < 0);
    }
  }
}

void check_refinement(const Results& coarse, const Results& fine) {
  for (std::size_t i = 0; i < coarse.size(); ++i) {
    CAPTURE(i, coarse[i].str(), fine[i].str());
    REQUIRE((coarse[i].is_decided() && fine[i].is_decided()));
    REQUIRE(coarse[i].enclosure().overlaps(fine[i].enclosure()));
    REQUIRE(accurate_bits(ball_of(coarse[i])) >= 64);
    REQUIRE(accurate_bits(ball_of(fine[i])) >= 990);
  }
}

TEST_CASE("finer balls overlap coarser ones, and radii shrink with precision") {
  Dice dice(7);
  for (int trial = 0; trial < 90; ++trial) {
    const Orbit orbit = dice.orbit();
    const Angles angles = dice.angles();
    const AngleSet from = all_sets[trial % 3];
    CAPTURE(named(orbit, angles), to_string(from));
    check_refinement(orbit.convert_all(angles, from, 20), orbit.convert_all(angles, from, 300));
    check_refinement(orbit.quantities(20), orbit.quantities(300));
  }
}

TEST_CASE("an enclosure at a low precision limit still contains the answer") {
  Dice dice(8);
  int finite = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const Orbit orbit = dice.orbit();
    const Angles angles = dice.angles();
    const AngleSet from = all_sets[trial % 3];
    Precision starved(60);
    starved.max_bits = 32 + dice.below(120);
    CAPTURE(named(orbit, angles), to_string(from), starved.max_bits);
    const Results coarse = orbit.convert_all(angles, from, starved);
    const Results fine = orbit.convert_all(angles, from, 70);
    for (std::size_t i = 0; i < fine.size(); ++i)
      REQUIRE(coarse[i].enclosure().overlaps(fine[i].enclosure()));
    finite += coarse["dt_r"].enclosure().is_finite() ? 1 : 0;
  }
  CHECK(finite > 60);
}

std::string negated(const std::string& text) {
  return text == "0" ? text : text[0] == '-' ? text.substr(1) : "-" + text;
}

TEST_CASE("mirroring (a, x) changes the sign of the azimuth and nothing else") {
  const auto check_mirrored = [](const Results& direct, const Results& mirrored) {
    for (const std::string_view name : direct.names()) {
      const bool odd = name == "Lz" || name.find("phi") != std::string_view::npos;
      REQUIRE(mirrored[name].str() == (odd ? negated(direct[name].str()) : direct[name].str()));
    }
  };
  Dice dice(9);
  for (int trial = 0; trial < 60; ++trial) {
    const Orbit orbit = dice.orbit();
    const Orbit mirror(-orbit.a(), orbit.p(), orbit.e(), -orbit.x());
    const Angles angles = dice.angles();
    const AngleSet from = all_sets[trial % 3];
    CAPTURE(named(orbit, angles), to_string(from));
    check_mirrored(orbit.quantities(), mirror.quantities());
    check_mirrored(orbit.convert_all(angles, from),
                   mirror.convert_all({angles[0], angles[1], -angles[2]}, from));
  }
}

TEST_CASE("input balls give an enclosure of all their points") {
  Dice dice(10);
  for (const auto& [width, widest] : {std::pair("1e-20", "1e-16"), {"1e-9", "1e-5"}, {"0.01", "0.5"}}) {
    for (const AngleSet from : all_sets) {
      const std::array<Number, 7> centres{1 - Number(width), 7, width, "0.75", "2.7", "1.8", "0.9"};
      const auto convert_at = [&, radius = Number(width)](const auto& input) {
        return Orbit(input(centres[0], radius), input(centres[1], radius), input(centres[2], radius),
                     centres[3])
            .convert({input(centres[4], radius), centres[5], centres[6]}, from,
                     from == AngleSet::bl ? AngleSet::qk : AngleSet::bl);
      };
      const Results all = convert_at(
          [](const Number& c, const Number& r) { return Number("[" + c.str() + "+/-" + r.str() + "]"); });
      for (int trial = 0; trial < 6; ++trial) {
        const Results one =
            convert_at([&](const Number& c, const Number& r) { return c + r * (dice.below(3) - 1); });
        for (std::size_t i = 0; i < 3; ++i) CHECK(contains(ball_of(all[i]), ball_of(one[i])));
      }
      INFO(joined(all));
      for (const Value& value : all) CHECK(compare(value.enclosure().radius(), widest) < 0);
    }
  }
}

TEST_CASE("a ball across x = 0 or many turns encloses both sides") {
  const Ball omega = Orbit("0.9", 12, "0.5", "[0 +/- 1e-9]").quantities()["Omega_phi"].enclosure();
  for (const char* x : {"0", "-0"})
    CHECK(omega.contains(Orbit("0.9", 12, "0.5", x).quantities()["Omega_phi"].enclosure()));
  const Ball psi = Orbit("0.9", 7, "0.5", "0.75")
                       .convert({"[0 +/- 1000]", 1, 1}, AngleSet::bl, AngleSet::qk)[0]
                       .enclosure();
  CHECK(psi.contains("[0 +/- 1000]"));
  CHECK(compare(psi.radius(), 1020) < 0);
}

TEST_CASE("a ball whose radius is a formula can be cut around a jump") {
  const Orbit polar("0.5", 10, "0.3", 0);
  const Ball q_phi = polar.convert({1, "[0 +/- sin(0.1)]", 0}, AngleSet::qk, AngleSet::mino)[2].enclosure();
  for (const char* chi : {"-0.09", "-1e-9", "1e-9"}) {
    CHECK(q_phi.contains(polar.convert({1, chi, 0}, AngleSet::qk, AngleSet::mino)[2].enclosure()));
  }
  CHECK(compare(q_phi.radius(), 2) < 0);
}

TEST_CASE("threads may share an orbit") {
  const Angles angles{"2.7", "1.8", "0.9"};
  const auto work = [&](const Orbit& orbit) {
    std::string text;
    for (int digits = 10; digits < 200; digits += 7)
      text += joined(orbit.convert_all(angles, AngleSet::bl, digits));
    return text;
  };
  const Orbit shared("0.9", 7, "0.5", "0.75");
  std::array<std::string, 4> texts;
  {
    std::vector<std::future<void>> threads;
    threads.reserve(texts.size());
    for (std::string& text : texts)
      threads.push_back(std::async(std::launch::async, [&] { text = work(shared); }));
  }
  for (const std::string& text : texts) CHECK(text == work(Orbit("0.9", 7, "0.5", "0.75")));
}

}  // namespace
}  // namespace kerrangles::detail::test
