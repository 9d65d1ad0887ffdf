// The paper's formulas as it prints them, to hold the library's rearranged ones against.
#pragma once

#include "core/helpers.hpp"
#include "number/scalar.hpp"

namespace kerrangles::detail::test {

/// Far more than the digits that the tests ask for.
inline constexpr long check_bits = 1024;

inline bool all_decided(const Results& results) {
  return std::all_of(results.begin(), results.end(), [](const Value& value) { return value.is_decided(); });
}

/// Whether the balls overlap, and are both narrow beside `scale`.
inline bool agree(const Real& x, const Real& y, const char* tolerance, const Real& scale = 1) {
  return overlaps(x, y) && within(x / scale, y / scale, tolerance);
}

struct PrintedMetric {
  PrintedMetric(const Real& a, const Real& r, const Real& z, const Real& sin2)
      : delta(r * r + a * a - 2 * r),
        sigma(r * r + a * a * z * z),
        varpi2(r * r + a * a),
        tt(-(1 - 2 * r / sigma)),
        tphi(-2 * a * r * sin2 / sigma),
        phiphi(sin2 / sigma * (2 * a * a * r * sin2 + sigma * varpi2)) {}
  Real delta, sigma, varpi2, tt, tphi, phiphi;
};

inline State state_of(const Results& row, bool with_ut = true) {
  const auto at = [&](std::string_view name) -> Number { return row[name].enclosure(); };
  return {at("r"),  at("theta"),  at("phi"), with_ut ? std::optional(at("ut")) : std::nullopt,
          at("ur"), at("utheta"), at("uphi")};
}

/// Too little to settle any zero or tie by brute force, or to hide a slow one.
inline Precision at_once(int digits) {
  Precision precision(digits);
  precision.max_bits = 192;
  return precision;
}

}  // namespace kerrangles::detail::test
