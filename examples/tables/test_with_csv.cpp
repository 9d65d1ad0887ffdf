// Tests C++ code against a published table:
//
//   c++ examples/tables/test_with_csv.cpp -o test_with_csv && ./test_with_csv reference_data/qk_to_mino.csv
#include <cfloat>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "my_code.h"

using Row = std::map<std::string, std::string>;

static std::vector<Row> read_table(const char* path) {
  std::ifstream file(path);
  std::vector<std::string> names;
  std::vector<Row> rows;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line[0] == '#') continue;
    std::istringstream cells(line);
    if (names.empty()) {
      for (std::string name; std::getline(cells, name, ',');) names.push_back(name);
      continue;
    }
    rows.emplace_back();
    for (const std::string& name : names) std::getline(cells, rows.back()[name], ',');
  }
  return rows;
}

int main(int argc, char** argv) {
  int tested = 0, failures = 0;
  for (const Row& row : read_table(argc > 1 ? argv[1] : "qk_to_mino.csv")) {
    const auto number = [&](const char* name) { return std::stod(row.at(name)); };
    if (number("a") != 0) continue;
    ++tested;
    const double expected = number("q_r_double");
    const double error = fabs(my_q_r(number("p"), number("e"), number("psi")) - expected);
    const double tolerance = 8 * (number("q_r_sensitivity") + DBL_EPSILON * fabs(expected));
    if (error <= tolerance) continue;  // NaN fails.
    std::cout << row.at("region") << ": error " << error << ", tolerance " << tolerance << '\n';
    ++failures;
  }
  std::cout << tested << " rows, " << failures << " failures\n";
  return tested == 0 || failures > 0;
}
