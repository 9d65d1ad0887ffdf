#include "timings.hpp"

#include <fmt/format.h>

#include <cmath>
#include <ctime>
#include <numbers>
#include <random>

#include "kerrangles/orbit.hpp"

namespace kerrangles::demonstration {
namespace {

double cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

struct Timed {
  Angles angles;
  double seconds;
};

/// The orbit is new, so its constants and frequencies are part of the time.
Timed timed_conversion(const std::array<Number, 4>& parameters, const Angles& angles, AngleSet from,
                       AngleSet to, int digits) {
  const auto& [a, p, e, x] = parameters;
  const double start = cpu_seconds();
  const Results results = Orbit(a, p, e, x).convert(angles, from, to, digits);
  const double seconds = cpu_seconds() - start;
  return {{results[0].str(), results[1].str(), results[2].str()}, seconds};
}

}  // namespace

void print_timings(int count) {
  std::mt19937 random(1);
  // The standard distributions differ between libraries.
  const auto uniform = [&](double low, double high) {
    return low + (high - low) * std::ldexp(random(), -32);
  };
  const auto angle = [&] { return uniform(0, 2 * std::numbers::pi); };
  fmt::print("digits,qk_to_bl,bl_to_qk\n");
  for (int row = 0; row < count; ++row) {
    const double a = uniform(0, 0.999);
    const double e = uniform(0, 0.9);
    const double x = uniform(-1, 1);
    const double p = separatrix(a, e, x, 17).to_double() + uniform(0.1, 20);
    const Angles angles{angle(), angle(), angle()};
    for (const int digits : {32, 100}) {
      const Timed there = timed_conversion({a, p, e, x}, angles, AngleSet::qk, AngleSet::bl, digits);
      const Timed back = timed_conversion({a, p, e, x}, there.angles, AngleSet::bl, AngleSet::qk, digits);
      fmt::print("{},{:.3e},{:.3e}\n", digits, there.seconds, back.seconds);
    }
  }
}

}  // namespace kerrangles::demonstration
