#include "crosscheck/gauss.hpp"

#include "number/lasting.hpp"

#include <cmath>
#include <map>
#include <mutex>
#include <numbers>

namespace kerrangles::crosscheck {
namespace {

struct Legendre {
  Float value, slope;
};

Legendre legendre(long degree, const Float& x) {
  Float previous = 1;
  Float current = x;
  for (long n = 1; n < degree; ++n) {
    previous *= -n;
    previous += x * current * (2 * n + 1);
    previous /= n + 1;
    previous.swap(current);
  }
  return {current, (x * current - previous) * degree / (x * x - 1)};
}

/// Newton's method doubles the digits, so all but its last step run at a lower precision.
Float legendre_root(long degree, double guess, long bits) {
  const bool is_first = bits <= 128;
  Float root = is_first ? Float(guess) : legendre_root(degree, guess, bits / 2 + 32);
  const WorkingPrecision precision(bits);
  for (int steps = is_first ? 6 : 1; steps > 0; --steps) {
    const auto [value, slope] = legendre(degree, root);
    root = root - value / slope;
  }
  return root;
}

std::vector<GaussNode> make_rule(long bits) {
  // Seen from [1, 2], the origin lies on the Bernstein ellipse of radius 3 + sqrt(8), so a node gains 5.08
  // bits. The spare nodes pay for double poles.
  const long pairs = bits / 10 + 2;
  const long degree = 2 * pairs;
  std::vector<GaussNode> rule;
  for (long index = 0; index < pairs; ++index) {
    const double guess = std::cos(std::numbers::pi * (index + 0.75) / (degree + 0.5));
    const WorkingPrecision guarded(bits + 32);
    const Float root = legendre_root(degree, guess, bits + 32);
    const Float slope = legendre(degree, root).slope;
    const Float weight = 2 / ((1 - root * root) * slope * slope);
    const WorkingPrecision stored(bits);
    rule.push_back({root, weight});
  }
  return rule;
}

}  // namespace

const std::vector<GaussNode>& gauss_rule() {
  struct Entry {
    std::once_flag once;
    std::vector<GaussNode> rule;
  };
  static std::mutex mutex;
  static auto& rules = *kerrangles::detail::lasting(std::map<long, Entry>());
  const long bits = WorkingPrecision::bits();
  std::unique_lock lock(mutex);
  Entry& entry = rules[bits];
  lock.unlock();
  std::call_once(entry.once, [&] { entry.rule = make_rule(bits); });
  return entry.rule;
}

}  // namespace kerrangles::crosscheck
