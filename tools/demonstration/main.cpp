// The computations behind tools/paper. Each prints CSV.
#include <fmt/format.h>

#include <cstdio>
#include <exception>

#include "integration.hpp"
#include "timings.hpp"

namespace kerrangles::demonstration {
namespace {

constexpr int printed_digits = 45;
constexpr std::string_view header = "t,psi,chi,phi,Phi_r,Phi_theta,Phi_phi";
constexpr std::string_view usage =
    "usage: kerrangles_demonstration action-angles T_END | runge-kutta T_END STEP\n"
    "                                | bulirsch-stoer T_END TOLERANCE | timings COUNT";

/// The paper's orbit and initial angles, sampled at every tenth unit of time.
Problem papers_problem(int t_end) {
  Problem problem{{"0.9", 7, "0.5", "0.75"}, {"2.7", "1.8", "0.9"}, {0}};
  for (int t = 10; t <= t_end; t += 10) problem.times.emplace_back(t);
  return problem;
}

Orbit library_orbit(const Problem& problem) {
  const auto& [a, p, e, x] = problem.orbit;
  return {a, p, e, x};
}

/// Phi(t) = Phi(0) + Omega t, then the inverse conversion. The balls keep every printed digit proven.
void print_action_angles(const Problem& problem) {
  constexpr int finer_digits = printed_digits + 20;
  const Orbit orbit = library_orbit(problem);
  const Results start = orbit.convert(problem.start, AngleSet::qk, AngleSet::bl, finer_digits);
  const Results quantities = orbit.quantities(finer_digits);
  fmt::print("# proven\n{}\n", header);
  for (const Number& t : problem.times) {
    const auto advance = [&](std::size_t index, std::string_view omega) {
      return Number(start[index].enclosure()) + Number(quantities[omega].enclosure()) * t;
    };
    const Angles bl{advance(0, "Omega_r"), advance(1, "Omega_theta"), advance(2, "Omega_phi")};
    fmt::print("{}", t.str());
    for (const Value& angle : orbit.convert(bl, AngleSet::bl, AngleSet::qk, printed_digits)) {
      fmt::print(",{}", angle.str());
    }
    for (const Number& angle : bl) fmt::print(",{}", evaluate(angle, printed_digits).str());
    fmt::print("\n");
  }
}

void print_solution(const Problem& problem, const Solution& solution) {
  const Orbit orbit = library_orbit(problem);
  fmt::print("# numerical, not proven\n# evaluations: {}\n{}\n", solution.evaluations, header);
  for (std::size_t row = 0; row < problem.times.size(); ++row) {
    const auto& [psi, chi, phi] = solution.angles.at(row);
    const Results bl = orbit.convert({psi, chi, phi}, AngleSet::qk, AngleSet::bl, printed_digits);
    fmt::print("{},{},{},{},{},{},{}\n", problem.times[row].str(), psi, chi, phi, bl[0].str(), bl[1].str(),
               bl[2].str());
  }
}

void run_job(const std::vector<std::string>& words) {
  const auto is = [&](std::string_view job, std::size_t count) {
    return words.size() == count && words[0] == job;
  };
  if (is("timings", 2)) return print_timings(std::stoi(words[1]));
  if (is("action-angles", 2)) return print_action_angles(papers_problem(std::stoi(words[1])));
  if (!is("runge-kutta", 3) && !is("bulirsch-stoer", 3)) throw InputError(std::string(usage));
  if (compare(words[2], "1e-45") < 0) throw InputError("the step or tolerance must be at least 1e-45");
  const Problem problem = papers_problem(std::stoi(words[1]));
  print_solution(problem, (is("runge-kutta", 3) ? runge_kutta : bulirsch_stoer)(problem, words[2]));
}

}  // namespace
}  // namespace kerrangles::demonstration

int main(int argc, char** argv) {
  try {
    kerrangles::demonstration::run_job({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
