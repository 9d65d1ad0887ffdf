// Runs the engine at two precisions, and at higher pairs until the two agree.
#include "crosscheck/crosscheck.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <optional>

#include "crosscheck/geodesic.hpp"
#include "crosscheck/potentials.hpp"

namespace kerrangles::crosscheck {
namespace {

using Run = std::function<std::vector<Float>()>;

/// Between the runs of a pair. Precisions are multiples of it, so that few Gauss rules are made.
constexpr long bit_step = 32;
/// The cost of a Gauss rule grows faster than the cube of its precision.
constexpr long most_bits = 16'384;

/// What the inputs say about the precision that a problem needs, in bits.
struct Difficulty {
  /// Expected to cancel.
  long loss = 0;
  /// The inputs' lengths and exponents. No result but zero is expected to be many times smaller than that.
  long size = 0;

  void add(const Number& input) {
    size += bits_of_digits(static_cast<long>(input.str().size())) + std::abs(exponent_of(to_float(input)));
  }
};

Difficulty difficulty_of(const Parameters& orbit) {
  Difficulty difficulty;
  for (const Number& input : {orbit.a, orbit.p, orbit.e, orbit.x}) difficulty.add(input);
  for (const Number& input : {orbit.a, orbit.e, orbit.x}) {
    difficulty.size -= std::min({0L, exponent_of(to_float(1 - input)), exponent_of(to_float(1 + input))});
  }
  return difficulty;
}

Difficulty difficulty_of(const Parameters& orbit, const Angles& angles) {
  Difficulty difficulty = difficulty_of(orbit);
  for (const Number& angle : angles) {
    difficulty.add(angle);
    difficulty.size += std::abs(exponent_of(to_phase(angle, "pi/2").rest));
  }
  // The radial period grows as (1 - e)^(-3/2), and the time near periapsis does not.
  difficulty.loss = std::max(0L, -exponent_of(to_float(1 - orbit.e)) * 3 / 2);
  return difficulty;
}

/// Empty if an iteration did not end, or gave no number.
std::vector<Float> run_at(const Run& run, long bits) {
  const WorkingPrecision precision(bits);
  try {
    std::vector<Float> results = run();
    if (!std::all_of(results.begin(), results.end(), is_finite)) results.clear();
    return results;
  } catch (const Unsettled&) {
    return {};
  }
}

/// The leading bits that two results share, up to `wanted`.
long shared_bits(const Float& coarse, const Float& fine, long wanted) {
  if (coarse == fine) return wanted;
  if (fine.is_zero()) return 0;
  return std::clamp(exponent_of(fine) - exponent_of(fine - coarse) - 1, 0L, wanted);
}

/// The fewest bits that any column shares. A column that shares none and is below `negligible` becomes zero.
long compare_runs(const std::vector<Float>& coarse, std::vector<Float>& fine, long wanted,
                  const Float& negligible) {
  if (coarse.empty() || fine.empty()) return 0;
  long fewest = wanted;
  for (std::size_t column = 0; column < fine.size(); ++column) {
    const long shared = shared_bits(coarse[column], fine[column], wanted);
    if (shared == 0 && abs(coarse[column]) < negligible && abs(fine[column]) < negligible) {
      fine[column] = 0;
    } else {
      fewest = std::min(fewest, shared);
    }
  }
  return fewest;
}

/// MPFR keeps pi for each thread.
void free_caches_with_thread() {
  struct Caches {
    ~Caches() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
  };
  thread_local const Caches caches;  // NOLINT(clang-diagnostic-exit-time-destructors)
}

Decimals settle(const Run& run, const Difficulty& difficulty, int digits) {
  if (digits < 1) throw InputError("the second engine needs at least 1 digit, not " + std::to_string(digits));
  free_caches_with_thread();
  const long wanted = bits_of_digits(static_cast<long>(digits) + guard_digits);
  const long zero_bits = wanted + 300 + 3 * difficulty.size;
  const long last_bits = std::min(most_bits, 4 * zero_bits);
  for (long bits = std::max(96L, wanted + 16 + difficulty.loss); bits <= last_bits;) {
    bits = (bits + bit_step - 1) / bit_step * bit_step;
    const std::vector<Float> coarse = run_at(run, bits);
    std::vector<Float> fine = run_at(run, bits + bit_step);
    const long shared = compare_runs(coarse, fine, wanted, power_of_two(-zero_bits));
    if (shared == wanted) {
      Decimals decimals;
      for (const Float& result : fine) {
        decimals.push_back(result.is_zero() ? "0" : result.str(digits + guard_digits - 1, {}));
      }
      return decimals;
    }
    bits += shared > 0 ? wanted - shared + 16 : bits;
  }
  throw NotConverged("the second engine cannot settle " + std::to_string(digits) + " digits within " +
                     std::to_string(last_bits) + " bits");
}

}  // namespace

Decimals quantities(const Parameters& orbit, int digits) {
  return settle([&] { return integrate_quantities(orbit); }, difficulty_of(orbit), digits);
}

Decimals convert_all(const Parameters& orbit, const Angles& angles, AngleSet from, int digits) {
  return settle([&] { return integrate_angles(orbit, angles, from); }, difficulty_of(orbit, angles), digits);
}

Decimals convert(const Parameters& orbit, const Angles& angles, AngleSet from, AngleSet to, int digits) {
  const auto run = [&] {
    const std::vector<Float> all = integrate_angles(orbit, angles, from);
    const auto first = all.begin() + first_column(to);
    return std::vector<Float>(first, first + 3);
  };
  return settle(run, difficulty_of(orbit, angles), digits);
}

std::string separatrix(const Number& a, const Number& e, const Number& x, int digits) {
  const auto run = [&] {
    const long bits = WorkingPrecision::bits();
    const WorkingPrecision precision(4 * bits);
    return std::vector<Float>{find_separatrix(Shape(a, e, x), bits)};
  };
  return settle(run, {}, digits).front();
}

bool agrees(std::string_view printed, std::string_view reference, int digits) {
  if (digits < 1 || printed.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return false;
  const WorkingPrecision precision(bits_of_digits(digits + static_cast<long>(printed.size())) + 64);
  const Float claim(std::string(printed).c_str());
  const Float truth(std::string(reference).c_str());
  if (!is_finite(claim) || !is_finite(truth)) return false;
  // An underflow also reads as zero.
  if (truth.is_zero())
    return claim.is_zero() && printed.find_first_of("123456789") >= printed.find_first_of("eE");
  const std::string scientific = truth.str(digits + guard_digits, {});
  const long decade = std::stol(scientific.substr(scientific.find('e') + 1));
  const Float unit(("1e" + std::to_string(decade + 1 - digits)).c_str());
  const bool is_rounded = Float(claim.str(digits - 1, {}).c_str()) == claim;
  return is_rounded && abs(claim - truth) * 1000 <= unit * 501;
}

}  // namespace kerrangles::crosscheck
