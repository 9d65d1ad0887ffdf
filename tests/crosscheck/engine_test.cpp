// The second engine by itself.
#include <algorithm>
#include <fstream>
#include <future>
#include <map>
#include <sstream>

#include "crosscheck/crosscheck.hpp"
#include "support/catch.hpp"

namespace kerrangles::crosscheck {
namespace {

using Case = std::map<std::string, std::string>;

std::vector<std::string> fields_of(const std::string& line) {
  std::vector<std::string> fields;
  std::istringstream stream(line);
  for (std::string field; std::getline(stream, field, ',');) fields.push_back(field);
  return fields;
}

std::vector<Case> read_cases(const std::string& name) {
  std::ifstream file(KERRANGLES_SOURCE_DIR "/tests/cases/" + name);
  std::string line;
  std::getline(file, line);
  const std::vector<std::string> header = fields_of(line);
  std::vector<Case> cases;
  while (std::getline(file, line)) {
    const std::vector<std::string> fields = fields_of(line);
    Case& row = cases.emplace_back();
    for (std::size_t i = 0; i < header.size(); ++i) row[header[i]] = fields.at(i);
  }
  REQUIRE(cases.size() >= 30);
  return cases;
}

Parameters orbit_of(const Case& row) { return {row.at("a"), row.at("p"), row.at("e"), row.at("x")}; }

/// Checks the columns that the case has, to all of their 60 digits, and counts them.
int check_columns(const Case& row, Names names, const Decimals& results) {
  int checked = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto known = row.find(std::string(names[i]));
    if (known == row.end()) continue;
    INFO(row.at("case") << ", " << names[i] << ": " << results[i] << " against " << known->second);
    CHECK(agrees(evaluate(known->second, 60).str(), results[i], 60));
    ++checked;
  }
  return checked;
}

const Parameters paper_orbit{"0.9", 7, "0.5", "0.75"};

TEST_CASE("the second engine reproduces the known orbits") {
  for (const Case& row : read_cases("orbit.csv")) {
    CHECK(check_columns(row, quantity_names(), quantities(orbit_of(row), 60)) == 14);
  }
}

TEST_CASE("the second engine reproduces the known conversions") {
  const AngleSet from = GENERATE(AngleSet::qk, AngleSet::bl);
  for (const Case& row : read_cases("from_" + std::string(to_string(from)) + ".csv")) {
    Angles angles;
    std::transform(angle_names(from).begin(), angle_names(from).end(), angles.begin(),
                   [&](std::string_view name) { return row.at(std::string(name)); });
    CHECK(check_columns(row, all_angle_names(), convert_all(orbit_of(row), angles, from, 60)) == 13);
  }
}

TEST_CASE("convert gives the three columns of its target") {
  const Decimals bl = convert(paper_orbit, {"2.7", "1.8", "0.9"}, AngleSet::qk, AngleSet::bl, 32);
  REQUIRE(bl.size() == 3);
  CHECK(agrees("2.1948551175645772645599605085102", bl[0], 32));
  CHECK(agrees("0.074424597259527535065709378591667", bl[2], 32));
}

TEST_CASE("the second engine finds the separatrices that have a closed form") {
  const auto is = [](const std::string& found, const Number& exact) {
    return agrees(evaluate(exact, 40).str(), found, 40);
  };
  CHECK(is(separatrix(0, "0.3", "0.4", 40), "6.6"));
  CHECK(is(separatrix(1, "0.5", 1, 40), "1.5"));
  CHECK(is(separatrix(-1, 0, -1, 40), 1));
  CHECK(is(separatrix(1, 0, -1, 40), 9));
}

TEST_CASE("a zero is told from a tiny result") {
  for (const AngleSet from : {AngleSet::qk, AngleSet::mino, AngleSet::bl}) {
    CHECK(convert_all(paper_orbit, {0, 0, 0}, from, 20) == Decimals(13, "0"));
    const Decimals turning = convert_all(paper_orbit, {"3*pi", "-pi/2", 0}, from, 20);
    CHECK(Decimals(turning.begin() + 9, turning.end()) == Decimals(4, "0"));
  }
  // On this orbit phi = q_phi + pi/2 - chi, and the terms cancel completely or all but so.
  const Parameters polar{0, 10, "0.5", 0};
  CHECK(convert_all(polar, {1, "pi/4", "pi/4"}, AngleSet::qk, 20)[5] == "0");
  CHECK(agrees("1e-150", convert_all(polar, {1, "pi/4", "pi/4+1e-150"}, AngleSet::qk, 20)[5], 20));
}

TEST_CASE("the second engine refuses what it cannot do") {
  CHECK_THROWS_AS(quantities({0, "6.9", "0.5", 1}, 20), DomainError);
  CHECK_THROWS_AS(quantities({0, 6, 0, 1}, 20), DomainError);
  CHECK_THROWS_AS(quantities({"0.9", "1.2", "0.1", "0.5"}, 20), DomainError);
  CHECK_THROWS_AS(quantities({"1+1e-90", 10, 0, 1}, 20), DomainError);
  CHECK_THROWS_AS(quantities({0, 10, 1, 1}, 20), DomainError);
  CHECK_THROWS_AS(separatrix(0, 0, "-1.5", 20), DomainError);
  CHECK_THROWS_WITH(quantities({"[0.9 +/- 1e-50]", 10, 0, 1}, 20), mentions("no ball"));
  CHECK_THROWS_AS(quantities(paper_orbit, 0), InputError);
  CHECK_THROWS_AS(quantities(paper_orbit, 10'000), NotConverged);
}

TEST_CASE("threads at different precisions do not disturb each other") {
  const auto compute = [](int digits) { return convert_all(paper_orbit, {1, 2, 3}, AngleSet::bl, digits); };
  std::map<int, std::future<Decimals>> running;
  for (const int digits : {10, 70, 71, 110})
    running[digits] = std::async(std::launch::async, compute, digits);
  for (auto& [digits, result] : running) CHECK(result.get() == compute(digits));
}

TEST_CASE("only the correctly rounded digits agree") {
  CHECK(agrees("1.235", "1.23456789e+00", 4));
  CHECK(agrees("-0.001235", "-1.23456789e-03", 4));
  CHECK(agrees("1.000e+1", "9.99999999e+00", 4));
  CHECK(agrees("0", "0", 4));
  CHECK(agrees("2", "2.50000e+00", 1));
  CHECK(agrees("3", "2.50000e+00", 1));
  CHECK_FALSE(agrees("2", "2.50200e+00", 1));
  for (const char* wrong :
       {"1.234", "1.236", "-1.235", "12.35", "1.2346", "0", "", "nan", "1.235x", "1.2.35"}) {
    INFO(wrong);
    CHECK_FALSE(agrees(wrong, "1.23456789e+00", 4));
  }
  CHECK_FALSE(agrees("1e-900", "0", 4));
  CHECK_FALSE(agrees("1e-99999999999999999999", "0", 4));
  CHECK_FALSE(agrees("0", "1.00000000e-900", 4));
}

}  // namespace
}  // namespace kerrangles::crosscheck
