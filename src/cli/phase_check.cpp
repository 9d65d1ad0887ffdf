#include "cli/phase_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <utility>

#include "kerrangles/elements.hpp"
#include "kerrangles/errors.hpp"

namespace kerrangles::cli {
namespace {

using Triple = PhaseCheck::Triple;

constexpr std::array<std::string_view, 3> phase_names = {"Phi_phi", "Phi_theta", "Phi_r"};
// Past the first rows, one step in so many is judged.
constexpr std::size_t rows_all_judged = 200;
constexpr std::size_t stride = 100;
// Room for an integrator's error, and for corrections of the order of the mass ratio.
constexpr double slack = 3e-4;

Triple frequencies_of(double a, double p, double e, double x) {
  Precision precision(17);
  precision.max_bits = 1024;
  const Results results = Orbit(a, p, e, x).quantities(precision);
  return {results["Omega_phi"].to_double(), results["Omega_theta"].to_double(),
          results["Omega_r"].to_double()};
}

// Of a plain decimal; zero for an expression, which is taken as exact.
double last_place(std::string_view cell) {
  const std::size_t end = std::min(cell.find_first_of("eEdD"), cell.size());
  if (cell.substr(0, end).find_first_not_of("+-.0123456789") != std::string_view::npos) return 0;
  const std::size_t decimals = end - std::min(end, std::min(cell.find('.'), end) + 1);
  const double exponent =
      end < cell.size() ? std::strtod(std::string(cell.substr(end + 1)).c_str(), nullptr) : 0;
  return std::pow(10.0, exponent - static_cast<double>(decimals));
}

struct Advance {
  Triple size;
  Triple error;
};

// A ratio of advances is a weighted mean of the ratio of frequencies along the step. So it lies between the
// ratios at the two ends, or close to them if that ratio turns on the way. A phase that stands still is one
// that the model lacks.
bool fits(const Advance& advance, const Triple& from, const Triple& to,
          const std::array<std::size_t, 3>& order) {
  for (std::size_t i = 0; i < 3; ++i) {
    const std::size_t j = (i + 1) % 3;
    const double top = advance.size[order[i]];
    const double bottom = advance.size[order[j]];
    if (top == 0 || bottom == 0) continue;
    const double first = std::abs(from[i] / from[j]);
    const double last = std::abs(to[i] / to[j]);
    const double rounding =
        advance.error[order[i]] / std::abs(top) + advance.error[order[j]] / std::abs(bottom);
    const double mean = (first + last) / 2;
    if (std::abs(std::abs(top / bottom) - mean) > std::abs(first - last) + (slack + rounding) * mean)
      return false;
  }
  return true;
}

// Empty unless the phases fit in another order.
std::string exchanged_columns(const Advance& advance, const Triple& from, const Triple& to) {
  for (std::array<std::size_t, 3> order{0, 1, 2}; std::next_permutation(order.begin(), order.end());) {
    if (!fits(advance, from, to, order)) continue;
    std::array<std::string_view, 3> names;
    for (std::size_t i = 0; i < 3; ++i) names[order[i]] = phase_names[i];
    return fmt::format(
        "the phases seem exchanged: the columns read as Phi_phi, Phi_theta, Phi_r advance as {}, {}, "
        "{} would",
        names[0], names[1], names[2]);
  }
  return {};
}

}  // namespace

PhaseCheck::PhaseCheck(const catalogue::Computation& inspiral, const io::Reader& reader)
    : file_name_(reader.name()), has_y_(inspiral.gives("x")), to_x_(inspiral.to_x) {
  const io::KnownNames time{"t"};
  for (std::size_t i = 0; i < reader.columns().size() && !t_column_; ++i) {
    if (time.recognises(reader.columns()[i])) t_column_ = i;
  }
  for (std::size_t i = 0; i < 3; ++i) phase_columns_[i] = reader.find(phase_names[i]);
}

PhaseCheck::Point PhaseCheck::point_of(const io::Row& row, catalogue::Inputs inputs) const {
  if (to_x_) to_x_(inputs);
  Point point{std::nullopt, inputs[0].to_double(), inputs[1].to_double(), inputs[2].to_double(),
              inputs[3].to_double()};
  if (t_column_) point.t = Number(row.cells[*t_column_]).to_double();
  if (has_y_) point.x = x_from_y(point.a, point.p, point.e, point.x, 17).to_double();
  for (std::size_t i = 0; i < 3; ++i) {
    point.phases[i] = inputs[4 + i].to_double();
    if (const std::optional<std::size_t>& column = phase_columns_[i])
      point.rounding[i] = last_place(row.cells[*column]);
  }
  point.frequencies = frequencies_of(point.a, point.p, point.e, point.x);
  return point;
}

void PhaseCheck::add(const io::Row& row, const catalogue::Inputs& inputs) {
  const std::optional<Point> from = std::exchange(previous_, std::nullopt);
  if (inputs.numbers.empty() || (++rows_ > rows_all_judged && rows_ % stride > 1)) return;
  try {
    previous_ = point_of(row, inputs);
    if (from) judge(*from, *previous_, row.line);
  } catch (const Error&) {
    // A ball, or an orbit that doubles cannot hold, ends the step.
    previous_.reset();
  }
}

void PhaseCheck::judge(const Point& from, const Point& to, std::size_t line) {
  ++steps_;
  // Unrelated orbits are no inspiral, and phases reduced to one turn show no advance.
  const bool is_timed = from.t && to.t && *from.t != *to.t;
  const double change = std::abs(to.p / from.p - 1);
  if (from.a != to.a || (is_timed ? change > 0.3 : t_column_ || change == 0 || change > 0.05)) return;
  const auto is_within_a_turn = [](double phase) { return std::abs(phase) <= 2 * std::numbers::pi + 1e-3; };
  if (std::all_of(from.phases.begin(), from.phases.end(), is_within_a_turn) &&
      std::all_of(to.phases.begin(), to.phases.end(), is_within_a_turn)) {
    return;
  }
  ++judged_;
  const auto note = [&](const std::string& sentence) {
    ++findings_.try_emplace(sentence, Finding{0, line}).first->second.steps;
  };
  // A file may list its rows from last to first.
  const double forward = (is_timed ? *to.t > *from.t : to.p < from.p) ? 1 : -1;
  Advance advance{};
  for (std::size_t i = 0; i < 3; ++i) {
    advance.size[i] = forward * (to.phases[i] - from.phases[i]);
    advance.error[i] = from.rounding[i] + to.rounding[i];
  }
  const double onward = advance.size[2] != 0 ? advance.size[2] : advance.size[1];
  if (onward < 0 || (is_timed && forward * (to.p - from.p) > 0)) {
    note(
        "p or the phases run against time, as in a backward run. FastEMRIWaveforms 2.0.0 shifts the phases "
        "of "
        "such a run, so that those it was given appear on its last row, beside another orbit");
  }
  if (!fits(advance, from.frequencies, to.frequencies, {0, 1, 2})) {
    const std::string exchange = exchanged_columns(advance, from.frequencies, to.frequencies);
    note(!exchange.empty()
             ? exchange
             : fmt::format("the phases do not advance in the ratios of the frequencies of these orbits. "
                           "Check the spin and its sign, the sign of {}, and the order of the columns",
                           has_y_ ? "Y" : "x"));
    if (!exchange.empty()) return;
  }
  if ((onward < 0 ? -1 : 1) * advance.size[0] * to.frequencies[0] < 0) {
    note(to.frequencies[0] < 0 ? "Phi_phi rises on a retrograde orbit, where it must fall"
                               : "Phi_phi falls on a prograde orbit, where it must rise");
  }
}

std::vector<std::string> PhaseCheck::warnings() const {
  std::vector<std::string> result;
  if (!t_column_ && 2 * judged_ <= steps_) return result;
  for (const auto& [sentence, finding] : findings_) {
    if (2 * finding.steps < judged_) continue;
    result.push_back(fmt::format("{}, from line {}: {}", file_name_, finding.first_line, sentence));
  }
  return result;
}

}  // namespace kerrangles::cli
