// The integrand S(n)^2 = dS/dn, for 0 <= n <= m, from those of family.hpp.
//
// With b = sn cn dn / (1 - n sn^2), differentiation gives the identity
//
//     2 (1 - n)(m - n) S^2 = db/du - 1 - (3 n - 2 - 2 m + m/n) S + m sn^2 / n.
//
// It says nothing at n = 0 or n = m. There 0 <= S^2 <= 1 / (1 - n)^2 gives a coarse enclosure.
#pragma once

#include "elliptic/family.hpp"

namespace kerrangles::detail {

/// b above, which has mean zero.
template <class T>
T boundary_term(const Complemented<T>& n, const Jacobi<T>& at) {
  return at.sn * at.cn * at.dn / one_minus(n, square(at.sn), square(at.cn));
}

/// Solves the identity, given the mean or the oscillation of each of its terms.
template <class T, std::size_t Poles>
T solve_for_double_pole(const Family<T, Poles>& family, std::size_t index, const T& elementary,
                        const Integrals<T, Poles>& parts) {
  const T& m = family.m.value;
  const auto& [n, n_complement] = family.n[index];
  return (elementary - (3 * n - 2 - twice(m) + m / n) * parts.pole[index] + parts.m_sn2 / n) /
         (twice(n_complement) * difference(family.m, family.n[index]));
}

template <class T>
Bound<T> double_pole_range(const Complemented<T>& n) {
  return square(Bound<T>(1U) / lower_bound(n.complement));
}

template <class T, std::size_t Poles>
T double_pole_mean(const Family<T, Poles>& family, std::size_t index) {
  return intersection(solve_for_double_pole(family, index, T(-1), family.mean),
                      widened(T(0), double_pole_range(family.n[index])));
}

template <class T, std::size_t Poles>
T double_pole_oscillation(const Family<T, Poles>& family, std::size_t index, const Phase<T, Poles>& phase) {
  const auto& n = family.n[index];
  return intersection(solve_for_double_pole(family, index, boundary_term(n, phase.at), phase.oscillation),
                      widened(T(0), double_pole_range(n) * reach(family, phase.at)));
}

}  // namespace kerrangles::detail
