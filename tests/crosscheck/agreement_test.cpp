// The two engines against each other.
#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <random>
#include <set>

#include "crosscheck/crosscheck.hpp"
#include "support/catch.hpp"

namespace kerrangles::crosscheck {
namespace {

using Choices = std::vector<std::string>;

// "random" is drawn afresh for each row. The second axis is p less the separatrix.
const Choices edge_angles{"random", "0", "pi", "-pi/2", "1e-20", "3.14159265358979323846", "-1234567.25"};
const std::array<Choices, 7> edge_axes{{
    {"random", "0", "1", "-1", "1e-20", "1-1e-18"},
    {"random", "1e-8", "1e-25", "1e9", "third root on horizon"},
    {"random", "0", "1e-15", "0.999999", "1-1e-20"},
    {"random", "1", "-1", "0", "-0", "1e-9", "-1e-30", "1-1e-20"},
    edge_angles,
    edge_angles,
    {"qk", "mino", "bl"},
}};

/// One of each axis.
using Corner = std::array<std::string, edge_axes.size()>;

/// Zero when r_3 is on the horizon.
double horizon_mismatch(const Parameters& orbit) {
  const Results results = Orbit(orbit.a, orbit.p, orbit.e, orbit.x).quantities(17);
  const double a = orbit.a.to_double();
  return 2 * results["energy"].to_double() * (1 + std::sqrt(1 - a * a)) - a * results["Lz"].to_double();
}

/// The p, to double precision, at which 2 E r_+ = a L; or else an end of the range searched.
Number p_with_third_root_on_horizon(Parameters orbit, double separatrix) {
  double low = separatrix + 0.01;
  double high = 1000;
  for (int steps = 0; steps < 60; ++steps) {
    const double middle = (low + high) / 2;
    orbit.p = middle;
    (horizon_mismatch(orbit) > 0 ? low : high) = middle;
  }
  return low;
}

class Comparison {
 public:
  explicit Comparison(unsigned seed) : random_(seed) {}

  Corner random_corner() {
    Corner corner;
    for (std::size_t i = 0; i < corner.size(); ++i) corner[i] = edge_axes[i][random_() % edge_axes[i].size()];
    return corner;
  }

  Corner generic_corner() {
    Corner corner = random_corner();
    std::fill(corner.begin(), corner.end() - 1, "random");
    return corner;
  }

  /// The separatrix, and every column of `orbit` and of `convert --all`.
  void check(const Corner& corner, int digits) {
    Parameters orbit{draw(corner[0], -1, 1), 0, draw(corner[2], 0, 1), draw(corner[3], -1, 1)};
    const Value edge = kerrangles::separatrix(orbit.a, orbit.e, orbit.x, digits);
    orbit.p = corner[1] == "third root on horizon" ? p_with_third_root_on_horizon(orbit, edge.to_double())
                                                   : edge.str() + draw(corner[1], 0.01, 20);
    const Angles angles{draw(corner[4], -10, 10), draw(corner[5], -10, 10),
                        draw(random_() % 4 == 0 ? "0" : "random", -10, 10)};
    const AngleSet from = parse_angle_set(corner[6]);
    INFO(fmt::format("-a '{}' -p '{}' -e '{}' -x '{}' --from {} --angles '{}' '{}' '{}'", orbit.a.str(),
                     orbit.p.str(), orbit.e.str(), orbit.x.str(), corner[6], angles[0].str(), angles[1].str(),
                     angles[2].str()));
    const auto check_all = [&] {
      check_value("p_separatrix", edge, separatrix(orbit.a, orbit.e, orbit.x, digits), digits);
      const Orbit proven(orbit.a, orbit.p, orbit.e, orbit.x);
      check_results(proven.quantities(digits), quantities(orbit, digits), digits);
      check_results(proven.convert_all(angles, from, digits), convert_all(orbit, angles, from, digits),
                    digits);
    };
    CHECK_NOTHROW(check_all());
  }

 private:
  Number draw(const std::string& choice, double low, double high) {
    if (choice != "random") return choice;
    return fmt::format("{:.12f}", low + (high - low) * std::ldexp(random_(), -32));
  }

  static void check_value(std::string_view name, const Value& proven, const std::string& numerical,
                          int digits) {
    INFO(name << ": " << proven.str() << " against " << numerical);
    CHECK(agrees(proven.str(), numerical, digits));
  }

  static void check_results(const Results& proven, const Decimals& numerical, int digits) {
    REQUIRE(proven.size() == numerical.size());
    for (std::size_t i = 0; i < proven.size(); ++i)
      check_value(proven.names()[i], proven[i], numerical[i], digits);
  }

  std::mt19937 random_;
};

using Pairs = std::set<std::tuple<std::size_t, std::string, std::size_t, std::string>>;

Pairs new_pairs(const Corner& corner, const Pairs& covered) {
  Pairs pairs;
  for (std::size_t i = 0; i < corner.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!covered.contains({i, corner[i], j, corner[j]})) pairs.emplace(i, corner[i], j, corner[j]);
    }
  }
  return pairs;
}

TEST_CASE("the engines agree on random orbits") {
  Comparison comparison(1);
  for (int row = 0; row < 60; ++row) comparison.check(comparison.generic_corner(), 40);
}

TEST_CASE("the engines agree on every pair of edges") {
  std::size_t pair_count = 0;
  for (std::size_t i = 0; i < edge_axes.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) pair_count += edge_axes[i].size() * edge_axes[j].size();
  }
  Comparison comparison(2);
  Pairs covered;
  // Greedy: the demand for new pairs falls slowly, so that few rows cover them all.
  for (std::size_t demand = 21'000; covered.size() < pair_count;
       demand = std::max<std::size_t>(demand - 2, 1000)) {
    const Corner corner = comparison.random_corner();
    Pairs pairs = new_pairs(corner, covered);
    if (pairs.size() < demand / 1000) continue;
    covered.merge(pairs);
    comparison.check(corner, 40);
  }
}

TEST_CASE("the engines agree in remote corners") {
  const std::vector<Corner> corners{
      {"1e-300", "random", "1e-300", "1-1e-300", "random", "random", "bl"},
      {"0.9", "1e100", "0.5", "0.5", "1e100", "-1e300", "bl"},
      {"0.9", "random", "1-1e-60", "0.5", "1e-89", "random", "bl"},
      {"0.9", "random", "0.5", "1e-100", "1e-300", "1e-100", "qk"},
      // The inclination at which the extremal separatrix leaves the horizon.
      {"1", "1e-10", "0", "0.7320508075688772", "random", "random", "mino"},
      {"1", "1e-10", "0", "0.7320508075688773", "random", "random", "mino"},
      // Both r_3 and r_4 are then on the horizon.
      {"1", "third root on horizon", "0.5", "0.6", "random", "random", "bl"},
  };
  Comparison comparison(7);
  for (const Corner& corner : corners) comparison.check(corner, 40);
}

TEST_CASE("the engines agree at 300 digits") {
  Comparison(3).check({"random", "random", "random", "random", "random", "random", "bl"}, 300);
}

// Too slow for every run: `test_crosscheck [survey]`.

TEST_CASE("the engines agree on many random orbits", "[.survey]") {
  Comparison comparison(4);
  for (int row = 0; row < 2000; ++row) comparison.check(comparison.generic_corner(), 40);
}

TEST_CASE("the engines agree on many corners", "[.survey]") {
  Comparison comparison(5);
  for (int row = 0; row < 3000; ++row) comparison.check(comparison.random_corner(), 40);
}

TEST_CASE("the engines agree at 1000 digits", "[.survey]") {
  Comparison comparison(6);
  for (int row = 0; row < 3; ++row) comparison.check(comparison.generic_corner(), 1000);
  for (int row = 0; row < 3; ++row) comparison.check(comparison.random_corner(), 1000);
}

}  // namespace
}  // namespace kerrangles::crosscheck
