// compare_lanes ROWS [SEED]: holds the lanes of every instruction set that this processor runs to Arb, on
// seeded rows. Half of them are generic, and the rest cover all regions. Every enclosure must overlap
// Arb's, which is far narrower, and every double that is decided must be Arb's, bit for bit.
#include <fmt/format.h>

#include <bit>
#include <map>

#include "catalogue/catalogue.hpp"
#include "catalogue/in_lanes.hpp"
#include "kerrangles/errors.hpp"
#include "number/access.hpp"
#include "sampling/sampler.hpp"

namespace {

using namespace kerrangles;
using catalogue::Enclosure;

/// A command, which takes one draw in `period`. No period divides the 242 regions, so each command meets them
/// all.
struct Use {
  const char* command;
  std::uint64_t period = 1;
};

/// Drawing costs as much as comparing, so these share their draws, which are made for the first.
constexpr std::array<Use, 7> at_angles{{{"convert --from qk --to bl"},
                                        {"orbit"},
                                        {"convert --from bl --all", 3},
                                        {"convert --from qk --all", 7},
                                        {"convert --from mino --all", 7},
                                        {"rates --from mino", 7},
                                        {"state --from qk", 7}}};
constexpr std::array<Use, 1> in_t{{{"trajectory --from qk --clock t --velocity"}}};
constexpr std::array<Use, 1> in_lambda{{{"trajectory --from bl --clock lambda"}}};

struct Count {
  std::uint64_t rows = 0, open = 0;
};

class Comparison {
 public:
  /// Compares at least so many rows.
  void run(std::span<const Use> uses, const std::string& regions, std::uint64_t rows, std::uint64_t seed) {
    std::vector<catalogue::Computation> computations;
    double rows_of_a_draw = 0;
    for (const Use& use : uses) {
      computations.push_back(catalogue::make_computation(use.command));
      rows_of_a_draw += 1.0 / use.period;
    }
    const sampling::Sampler sampler(
        {.space = sampling::InputSpace(computations.front()), .regions = {regions}, .seed = seed});
    const auto draws = static_cast<std::uint64_t>(rows / rows_of_a_draw) + 1;
    constexpr std::uint64_t block = 672;
    for (std::uint64_t first = 0; first < draws; first += block) {
      std::vector<std::vector<sampling::Sample>> samples(uses.size());
      for (std::uint64_t draw = first; draw < std::min(draws, first + block); ++draw) {
        const sampling::Sample sample = sampler.row(draw);
        for (std::size_t i = 0; i < uses.size(); ++i) {
          if (draw % uses[i].period != 0) continue;
          auto& inputs = samples[i].emplace_back(sample).inputs;
          if (i > 0) inputs.resize(computations[i].inputs.size());
        }
      }
      for (std::size_t i = 0; i < uses.size(); ++i) compare(computations[i], samples[i]);
    }
  }

  /// Returns whether all is well.
  [[nodiscard]] bool report() const {
    std::map<std::string, Count> shown;
    for (const auto& [region, count] : regions_) {
      Count& sum = shown[region.find('+') == std::string::npos ? region : "(corners)"];
      sum.rows += count.rows;
      sum.open += count.open;
    }
    std::uint64_t rows = 0;
    for (const auto& [region, count] : shown) {
      fmt::print("{:24} {:10} rows, {:7.3f}% left to Arb\n", region, count.rows,
                 100.0 * count.open / count.rows);
      rows += count.rows;
    }
    for (const auto& set : detail::lanes::instruction_sets()) fmt::print("{} ", set.name);
    fmt::print("on {} rows: {} doubles compared, {} wrong\n", rows, compared_, wrong_);
    const Count& generic = shown["generic"];
    return wrong_ == 0 && compared_ > 0 && 1000 * generic.open <= generic.rows;
  }

 private:
  void compare(const catalogue::Computation& computation, const std::vector<sampling::Sample>& samples) {
    std::vector<std::vector<Enclosure>> results;
    for (const auto& set : detail::lanes::instruction_sets()) {
      const auto lanes = catalogue::InLanes::of(computation, &set);
      if (!lanes) throw Error(computation.title + " is not computed in lanes");
      std::vector<Enclosure> inputs(samples.size() * lanes->input_count());
      for (std::size_t row = 0; row < samples.size(); ++row) {
        for (std::size_t i = 0; i < samples[row].inputs.size(); ++i)
          inputs[row * lanes->input_count() + i] = {samples[row].inputs[i]};
      }
      lanes->enclose(inputs, results.emplace_back(samples.size() * lanes->output_count()));
    }
    for (std::size_t row = 0; row < samples.size(); ++row) {
      const std::vector<double>& inputs = samples[row].inputs;
      const std::vector<Value> values =
          computation.compute(std::vector<Number>(inputs.begin(), inputs.end()), 15);
      bool open = false;
      for (const std::vector<Enclosure>& all : results) {
        for (std::size_t i = 0; i < values.size(); ++i) {
          const Enclosure& result = all[row * values.size() + i];
          open = open || !nearest_double(result);
          if (agrees(result, values[i])) continue;
          ++wrong_;
          fmt::print("WRONG: {} of {} is {:a} + {:a} +/- {:a}, at", computation.outputs[i], computation.title,
                     result.high, result.low, result.radius);
          for (const double input : inputs) fmt::print(" {:a}", input);
          fmt::print("\n");
        }
      }
      Count& count = regions_[std::string(samples[row].region)];
      ++count.rows;
      count.open += open ? 1 : 0;
    }
  }

  bool agrees(const Enclosure& result, const Value& value) {
    const detail::WorkingPrecision precision(256);
    const detail::Real ball = real_of(result);
    if (!is_finite(ball)) return true;
    if (!value.exists() || !overlaps(ball, detail::Access::real(value.enclosure()))) return false;
    const std::optional<double> nearest = nearest_double(result);
    if (!nearest) return true;
    ++compared_;
    return std::bit_cast<std::uint64_t>(*nearest) == std::bit_cast<std::uint64_t>(value.to_double());
  }

  std::map<std::string, Count> regions_;
  std::uint64_t compared_ = 0, wrong_ = 0;
};

}  // namespace

int main(int count, char** words) try {
  if (count < 2 || count > 3) throw InputError("usage: compare_lanes ROWS [SEED]");
  std::uint64_t seed = 100 * (count == 3 ? std::stoull(words[2]) : 1);
  Comparison comparison;
  const auto run = [&](std::span<const Use> uses, std::uint64_t percent) {
    const std::uint64_t half = (std::stoull(words[1]) * percent + 199) / 200;
    comparison.run(uses, "generic", half, seed++);
    comparison.run(uses, "all", half, seed++);
  };
  run(at_angles, 92);
  run(in_t, 4);
  run(in_lambda, 4);
  return comparison.report() ? 0 : 1;
} catch (const std::exception& error) {
  fmt::print(stderr, "compare_lanes: {}\n", error.what());
  return 2;
}
