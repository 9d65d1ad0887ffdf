// Small tools that the files of this folder share.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "geodesic/model.hpp"
#include "kerrangles/errors.hpp"
#include "number/access.hpp"
#include "number/lasting.hpp"

namespace kerrangles::detail {

inline std::size_t index_of(Names names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) - names.begin();
}

/// The enumerator whose name is `name`. `kind` is for the message: "a clock; those are t and lambda".
template <class Enum>
Enum parse_name(Names names, std::string_view name, std::string_view kind) {
  const std::size_t index = index_of(names, name);
  if (index == names.size()) throw InputError("'" + excerpt(name) + "' is not " + std::string(kind));
  return static_cast<Enum>(index);
}

template <class Enum>
std::string_view name_of(Names names, Enum value, std::string_view kind) {
  const auto index = static_cast<std::size_t>(value);
  if (index >= names.size()) throw InputError(std::to_string(index) + " is not " + std::string(kind));
  return names[index];
}

inline bool has_ball(Inputs inputs) {
  return std::any_of(inputs.begin(), inputs.end(), [](const Number& input) { return input.is_ball(); });
}

/// The exact value where there is one, so that a zero is an exact zero.
inline Real sharpened(Real ball, const Exact& value) {
  return value.is_known() ? value.enclose() : std::move(ball);
}

/// A Number for functions that look only at exact values: a ball stands in for an unknown one.
inline Number symbol(const Exact& value) {
  static const Number& any = *lasting(Number("[0 +/- 1]"));
  return value.is_known() ? Access::number(Expression(value)) : any;
}

/// The fraction that a result would be, if it were a short one. It proves nothing.
inline Exact candidate_in(const Real& ball) {
  return is_finite(ball) ? Exact(Rational::simplest_in(ball)) : Exact::unknown();
}

/// For an orbit above or on the separatrix.
template <class T>
Constants<T> constants_of(const Parameters<T>& orbit, Placement placement) {
  if (placement == Placement::on_horizon) return horizon_separatrix_constants(orbit.a, orbit.e, orbit.x);
  return Matching(orbit).constants(placement == Placement::on_separatrix);
}

/// Null unless the orbit is proven stable.
inline std::shared_ptr<const Geodesic> geodesic_of(const Parameters<Real>& orbit, Real direction) {
  const Matching matching(orbit);
  if (matching.verdict() != Verdict::stable) return nullptr;
  return std::make_shared<const Geodesic>(matching.constants(), std::move(direction));
}

/// Throws DomainError unless -1 <= value <= 1 at every point.
inline void check_unit_range(const std::string& name, const Number& value) {
  static const Number& one = *lasting(Number(1));
  if (compare(-lower_end(value), one) <= 0 && compare(upper_end(value), one) <= 0) return;
  throw DomainError(describe(name, value) + (value.is_ball() ? " reaches" : " is") +
                    " outside -1 <= " + name + " <= 1");
}

}  // namespace kerrangles::detail
