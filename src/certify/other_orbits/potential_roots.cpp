#include "certify/other_orbits/potential_roots.hpp"

#include <algorithm>

#include "certify/other_orbits/decide.hpp"
#include "number/flint_complex.hpp"

namespace kerrangles::detail {
namespace {

/// Coefficients, from the constant up. The last is not zero.
template <class T>
using Polynomial = std::vector<T>;

template <class T>
Polynomial<T> trimmed(Polynomial<T> f) {
  while (!f.empty() && is_zero(f.back())) f.pop_back();
  return f;
}

template <class T>
Polynomial<T> potential_polynomial(const Conserved<T>& k) {
  Polynomial<T> f(5);
  for (int order = 0; order < 5; ++order) f[order] = potential_coefficient(k, T(0), order);
  return trimmed(std::move(f));
}

/// gcd(f, f'), up to a factor, by Euclid's algorithm without division. Empty if exact arithmetic gives out.
Polynomial<Exact> repeated_part(Polynomial<Exact> f) {
  Polynomial<Exact> g(f.begin() + 1, f.end());
  for (std::size_t i = 0; i < g.size(); ++i) g[i] = g[i] * static_cast<long>(i + 1);
  while (!g.empty()) {
    if (!std::all_of(g.begin(), g.end(), std::mem_fn(&Exact::is_known))) return {};
    while (f.size() >= g.size()) {
      const Exact top = f.back();
      const std::size_t shift = f.size() - g.size();
      f.pop_back();
      for (std::size_t i = 0; i < f.size(); ++i)
        f[i] = f[i] * g.back() - (i < shift ? 0 : top * g[i - shift]);
    }
    f = std::exchange(g, trimmed(f));
  }
  return f;
}

/// For a g that is known to divide f.
Polynomial<Real> exact_quotient(Polynomial<Real> f, const Polynomial<Real>& g) {
  Polynomial<Real> quotient(f.size() + 1 - g.size());
  for (std::size_t i = quotient.size(); i-- > 0;) {
    quotient[i] = f[i + g.size() - 1] / g.back();
    for (std::size_t j = 0; j < g.size(); ++j) f[i + j] -= quotient[i] * g[j];
  }
  return quotient;
}

/// Factor k has the roots of multiplicity k + 1. Empty if they cannot be found.
std::vector<Polynomial<Real>> squarefree_factors(Polynomial<Exact> f) {
  const auto enclosed = [](const Polynomial<Exact>& known) {
    Polynomial<Real> balls(known.size());
    std::transform(known.begin(), known.end(), balls.begin(), std::mem_fn(&Exact::enclose));
    return balls;
  };
  if (!std::all_of(f.begin(), f.end(), std::mem_fn(&Exact::is_known))) return {};
  // At first factor k has those of that multiplicity or more.
  std::vector<Polynomial<Real>> factors;
  while (f.size() > 1) {
    Polynomial<Exact> repeated = repeated_part(f);
    if (repeated.empty()) return {};
    factors.push_back(exact_quotient(enclosed(f), enclosed(repeated)));
    f = std::move(repeated);
  }
  for (std::size_t k = 0; k + 1 < factors.size(); ++k)
    factors[k] = exact_quotient(factors[k], factors[k + 1]);
  return factors;
}

Magnitude size_of(acb_srcptr z) {
  Magnitude size;
  acb_get_mag(size.get(), z);
  return size;
}

/// Guesses at all the roots, by the iteration of Durand and Kerner. FLINT's own would link in most of FLINT.
void guess_roots(acb_ptr roots, acb_srcptr f, long degree, long bits) {
  // Powers of a number that is neither real nor a root of unity, so that no symmetry traps them.
  const Complex start(Real(0.4), Real(0.9));
  for (long i = 0; i < degree; ++i) acb_pow_ui(roots + i, start.get(), i + 1, bits);
  Complex step;
  Complex product;
  Complex gap;
  // Close roots are separated a bit or so at each iteration.
  for (long left = bits; left > 0; --left) {
    bool settled = true;
    for (long i = 0; i < degree; ++i) {
      acb_set(product.get(), f + degree);
      for (long j = 0; j < degree; ++j) {
        if (j == i) continue;
        acb_sub(gap.get(), roots + i, roots + j, bits);
        acb_mul(product.get(), product.get(), gap.get(), bits);
      }
      acb_get_mid(product.get(), product.get());
      if (acb_is_zero(product.get()) != 0) continue;
      _acb_poly_evaluate(step.get(), f, degree + 1, roots + i, bits);
      acb_get_mid(step.get(), step.get());
      acb_div(step.get(), step.get(), product.get(), bits);
      acb_sub(roots + i, roots + i, step.get(), bits);
      acb_get_mid(roots + i, roots + i);
      // A root at zero would never settle by its own size.
      const Magnitude scale = size_of(roots + i) + Magnitude::power_of_two(-bits);
      settled = settled && ldexp(size_of(step.get()), bits / 4) <= scale;
    }
    // Each further step doubles the digits of a simple root.
    if (settled) left = std::min(left, 4L);
  }
}

/// Adds the roots of f. Returns whether each is isolated, and proven real or proven not to be.
bool add_roots(const Polynomial<Real>& f, int multiplicity, PotentialRoots& roots) {
  const auto degree = std::ssize(f) - 1;
  if (may_be_zero(f.back())) return false;
  if (degree == 1) roots.real.push_back({-f[0] / f[1], multiplicity});
  if (degree <= 1) return true;
  // Zero may then be a double root, which nothing isolates.
  if (may_be_zero(f[0]) && may_be_zero(f[1])) return false;

  const long bits = WorkingPrecision::bits();
  acb_ptr coefficients = _acb_vec_init(2 * degree + 1);
  acb_ptr found = coefficients + degree + 1;
  for (long i = 0; i <= degree; ++i) acb_set_arb(coefficients + i, f[i].get());
  guess_roots(found, coefficients, degree, bits);
  const bool isolated = _acb_poly_validate_roots(found, coefficients, degree + 1, bits) == degree;
  std::vector<std::pair<Real, Real>> parts(degree);
  for (long i = 0; i < degree; ++i) {
    arb_set(parts[i].first.get(), acb_realref(found + i));
    arb_set(parts[i].second.get(), acb_imagref(found + i));
  }
  _acb_vec_clear(coefficients, 2 * degree + 1);
  if (!isolated) return false;

  for (const auto& root : parts) {
    if (is_positive(root.second)) roots.complex = {root.first, root.first, root.second};
    if (!may_be_zero(root.second)) continue;
    // The conjugate of a root is a root. If it lies in no other ball, it is this one.
    const auto meets_conjugate = [&](const auto& other) {
      return overlaps(other.first, root.first) && overlaps(other.second, -root.second);
    };
    if (std::count_if(parts.begin(), parts.end(), meets_conjugate) != 1) return false;
    roots.real.push_back({root.first, multiplicity});
  }
  return true;
}

template <class T>
T p_at_horizon(const Conserved<T>& k, bool outer) {
  const T r_plus = outer_horizon(k.a);
  return twice(k.energy * (outer ? r_plus : 2 - r_plus)) - k.a * k.lz;
}

/// V_r is P^2 on the horizon, so it has a root there only if P is zero.
bool place_horizon(PotentialRoots& roots, const Real& r_plus) {
  int on_horizon = 0;
  for (RealRoot& root : roots.real) {
    if (overlaps(root.value, r_plus)) {
      ++on_horizon;
      root.value = r_plus;
    }
    if (!(root.value > r_plus)) ++roots.first_outside;
  }
  return on_horizon == (is_zero(roots.p_plus) ? 1 : 0) && sign_of(roots.p_plus).has_value();
}

template <class T>
Conserved<T> conserved_from(T a, const T& energy, T lz, T q) {
  return {std::move(a), energy, (1 - energy) * (1 + energy), std::move(lz), std::move(q)};
}

}  // namespace

std::optional<PotentialRoots> potential_roots(const Conserved<Real>& constants,
                                              const std::function<Conserved<Exact>()>& exact) {
  PotentialRoots roots;
  roots.p_plus = with_exact_zero(p_at_horizon(constants, true), [&] { return p_at_horizon(exact(), true); });
  roots.p_minus =
      with_exact_zero(p_at_horizon(constants, false), [&] { return p_at_horizon(exact(), false); });

  Polynomial<Real> f = potential_polynomial(constants);
  if (may_be_zero(f.back())) return std::nullopt;
  roots.is_positive_at_infinity = is_positive(f.back());
  f[1] = with_exact_zero(f[1], [&] { return twice(exact().carter()); });
  f[2] = with_exact_zero(f[2], [&] { return potential_coefficient(exact(), Exact(0), 2); });
  const auto zeros =
      std::find_if(f.begin(), f.end(), [](const Real& term) { return !is_zero(term); }) - f.begin();
  if (zeros > 0) roots.real.push_back({0, static_cast<int>(zeros)});

  std::vector<Polynomial<Real>> factors;
  if (may_be_zero(Resolvent(constants).discriminant())) {
    const Polynomial<Exact> known = potential_polynomial(exact());
    factors = squarefree_factors({known.begin() + zeros, known.end()});
  }
  if (factors.size() <= 1) factors = {{f.begin() + zeros, f.end()}};
  for (std::size_t k = 0; k < factors.size(); ++k) {
    if (!add_roots(factors[k], static_cast<int>(k + 1), roots)) return std::nullopt;
  }

  const auto is_open = [](const RealRoot& root) { return !is_finite(root.value); };
  if (std::any_of(roots.real.begin(), roots.real.end(), is_open)) return std::nullopt;
  std::sort(roots.real.begin(), roots.real.end(),
            [](const RealRoot& x, const RealRoot& y) { return midpoint(x.value) < midpoint(y.value); });
  for (std::size_t i = 1; i < roots.real.size(); ++i) {
    if (!(roots.real[i - 1].value < roots.real[i].value)) return std::nullopt;
  }
  if (!place_horizon(roots, outer_horizon(constants.a))) return std::nullopt;
  return roots;
}

bool PotentialRoots::allows_motion_below(std::size_t index) const {
  int crossings = 0;
  for (std::size_t i = index; i < real.size(); ++i) crossings += real[i].multiplicity;
  return is_positive_at_infinity == (crossings % 2 == 0);
}

RadialPath PotentialRoots::path_from(const Conserved<Real>& constants, std::size_t index, int side) const {
  const Real& r_0 = real[index].value;
  // The other real roots in the order in which r would meet them, if it went on through infinity.
  const bool has_infinite_root = is_zero(constants.one_minus_E2);
  const std::size_t count = real.size() + (has_infinite_root ? 1 : 0);
  Real e_1;
  std::vector<Real> gaps;
  for (std::size_t step = 1; step < count; ++step) {
    const std::size_t i = (side > 0 ? index + step : index + count - step) % count;
    const Real e = i == real.size() ? 0 : side / (real[i].value - r_0);
    if (step == 1) e_1 = e;
    gaps.insert(gaps.end(), i == real.size() ? 1 : real[i].multiplicity, step == 1 ? 0 : e_1 - e);
  }
  RootPair pair;
  if (complex) {
    const RootPair distance = complex->mapped(-r_0, 1);
    pair = distance.mapped(e_1, -side / distance.product());
  } else {
    pair = {gaps.at(1), gaps.at(2)};
  }
  RadialPath path(constants, r_0, side, e_1, pair);
  path.p_plus = p_plus;
  path.p_minus = p_minus;
  return path;
}

Exact exact_root(const Conserved<Exact>& constants, const Real& ball) {
  Exact candidate = candidate_in(ball);
  return candidate.is_known() && is_zero(potential_coefficient(constants, candidate, 0)) ? candidate
                                                                                         : Exact::unknown();
}

Conserved<Real> enclose_constants(Inputs box) {
  return conserved_from(enclose(box[0]), enclose(box[1]), enclose(box[2]), enclose(box[3]));
}

Conserved<Exact> exact_constants(Inputs box) {
  return conserved_from(exact(box[0]), exact(box[1]), exact(box[2]), exact(box[3]));
}

std::string describe_motion(Inputs box) {
  return "the motion with " + describe_all({"a", "energy", "Lz", "Q"}, box);
}

}  // namespace kerrangles::detail
