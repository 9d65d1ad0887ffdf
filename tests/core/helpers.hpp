// Shared by the tests of the core library.
#pragma once

#include <cstdint>
#include <fstream>
#include <map>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "kerrangles/kerrangles.hpp"
#include "number/access.hpp"
#include "number/rounding.hpp"
#include "support/catch.hpp"

namespace kerrangles::detail::test {

using CaseRow = std::map<std::string, std::string>;

inline std::vector<std::string> split_cells(const std::string& line) {
  std::vector<std::string> cells;
  std::istringstream stream(line);
  for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
  return cells;
}

inline std::vector<CaseRow> read_cases(const std::string& name) {
  std::ifstream file(std::string(KERRANGLES_SOURCE_DIR) + "/tests/cases/" + name);
  std::vector<std::vector<std::string>> lines;
  for (std::string line; std::getline(file, line);)
    lines.push_back(split_cells(line.substr(0, line.find('\r'))));
  std::vector<CaseRow> rows(lines.empty() ? 0 : lines.size() - 1);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < lines[0].size(); ++j) rows[i][lines[0][j]] = lines[i + 1].at(j);
  }
  REQUIRE(rows.size() >= 30);
  return rows;
}

inline Orbit orbit_of(const CaseRow& row) { return {row.at("a"), row.at("p"), row.at("e"), row.at("x")}; }

inline Angles angles_of(const CaseRow& row, AngleSet set) {
  const auto cell = [&](std::size_t i) { return Number(row.at(std::string(angle_names(set)[i]))); };
  return {cell(0), cell(1), cell(2)};
}

/// The texts of all results, separated by spaces.
inline std::string joined(const Results& results) {
  std::string text;
  for (const Value& value : results)
    text += (text.empty() ? "" : " ") + (value.exists() ? value.str() : "none");
  return text;
}

inline const Real& ball_of(const Value& value) { return Access::real(value.enclosure()); }

/// Whether |x - y| is proven to be below `tolerance`.
inline bool within(const Real& x, const Real& y, const char* tolerance) {
  return abs(x - y) < enclose(tolerance);
}

/// The same stream on every standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  long below(long count) { return static_cast<long>(engine_() % static_cast<std::uint64_t>(count)); }
  /// Strictly between the two, with six decimals or so.
  Number between(const Number& low, const Number& high) {
    return low + (high - low) * (1 + below(999'999)) / 1'000'000;
  }
  Number tiny() { return {std::to_string(1 + below(9)) + "e-" + std::to_string(3 + below(38))}; }
  Number one_of(const std::vector<Number>& choices) {
    return choices[below(static_cast<long>(choices.size()))];
  }
  Number signed_either_way(const Number& size) { return below(2) == 0 ? size : -size; }

  /// Each parameter is generic, near an edge or on it, so that corners are common.
  Orbit orbit() {
    const Number a = signed_either_way(one_of({between(0, 1), between(0, 1), 0, 1, tiny(), 1 - tiny()}));
    const Number e = one_of({between(0, 1), between(0, 1), 0, tiny(), 1 - tiny()});
    const Number x = signed_either_way(one_of({between(0, 1), between(0, 1), 0, 1, tiny(), 1 - tiny()}));
    const Number height = one_of({between(0, 20), between(0, 2), tiny(), "1e9"});
    return {a, Number(separatrix(a, e, x, 50).str()) + height, e, x};
  }

  Angles angles() {
    const auto angle = [&] {
      return one_of({between(-7, 7), between(-7, 7), between("-1e7", "1e7"), tiny(), "pi" - tiny(),
                     Number("pi/2") * (below(9) - 4)});
    };
    return {angle(), angle(), angle()};
  }

 private:
  std::mt19937_64 engine_;
};

inline std::string named(const Orbit& orbit, const Angles& angles = {}) {
  return "a p e x = " + orbit.a().str() + " " + orbit.p().str() + " " + orbit.e().str() + " " +
         orbit.x().str() + ", angles " + angles[0].str() + " " + angles[1].str() + " " + angles[2].str();
}

inline constexpr std::array<AngleSet, 3> all_sets{AngleSet::qk, AngleSet::mino, AngleSet::bl};

}  // namespace kerrangles::detail::test
