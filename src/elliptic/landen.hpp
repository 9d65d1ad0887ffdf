// The kernel: every integral of integrals.hpp from one arithmetic-geometric mean, in real arithmetic.
#pragma once

#include <optional>

#include "elliptic/pole_series.hpp"

namespace kerrangles::detail {

/// For 0 <= m < 1 and each 0 <= n < 1. Results lose about ten bits, and more only as m or n nears 1.
template <class T, std::size_t Poles>
class Landen {
 public:
  using Scalar = T;

  Landen(Complemented<T> m, std::array<Complemented<T>, Poles> n)
      : integrals_{std::move(m), std::move(n), {}, {}}, agm_(integrals_.m) {
    integrals_.rate = agm_.limit();
    integrals_.mean.m_sn2 = agm_.mean_m_sn2();
    for (std::size_t i = 0; i < Poles; ++i) prepare_pole(i);
  }

  [[nodiscard]] const CompleteIntegrals<T, Poles>& integrals() const { return integrals_; }

  /// At the amplitude xi of this sine and cosine.
  [[nodiscard]] PeriodicParts<T, Poles> at_amplitude(T sine, T cosine) const {
    T dn = sqrt(one_minus(integrals_.m, square(sine), square(cosine)));
    return descend({std::move(sine), std::move(cosine), std::move(dn)});
  }

  /// At the uniform angle v of this sine and cosine.
  [[nodiscard]] PeriodicParts<T, Poles> at_angle(T sine, T cosine) const {
    return descend(ascend(std::move(sine), std::move(cosine)));
  }

 private:
  /// The series for n near 1 converges slowly, so it is traded for that of n' = m / n (DLMF 19.7.8):
  /// n S(n) + n' S(n') + 1 = (1 / kappa) d/du atan(kappa tan xi / dn), with kappa^2 = (1 - n)(1 - n').
  struct Reflection {
    decltype(less(T(), T())) applies;
    T partner;
    T kappa;
  };

  void prepare_pole(std::size_t i) {
    const auto& m = integrals_.m;
    const auto& n = integrals_.n[i];
    // n > 1/2 and n^2 > m, so that n' < n.
    const auto reflect = less(n.complement, n.value) && less(n.complement * (1 + n.value), m.complement);
    if (!any(reflect)) {
      series_[i] = PoleSeries<T>(agm_, m, n);
      integrals_.mean.pole[i] = series_[i].mean();
      return;
    }
    // Where it does not apply, n stands in for its partner.
    const Complemented<T> partner{
        either(
            reflect, [&] { return m.value / n.value; }, [&] { return n.value; }),
        either(
            reflect, [&] { return (m.complement - n.complement) / n.value; }, [&] { return n.complement; })};
    series_[i] = PoleSeries<T>(agm_, m, partner);
    const T kappa = sqrt(n.complement * partner.complement);
    const T& mean = series_[i].mean();
    integrals_.mean.pole[i] = either(
        reflect, [&] { return (integrals_.rate / kappa - 1 - partner.value * mean) / n.value; },
        [&] { return mean; });
    reflections_[i] = Reflection{reflect, partner.value, kappa};
  }

  /// sn, cn and dn by Gauss's transformation (DLMF 22.7.1-3), which keeps v and is rational.
  [[nodiscard]] Jacobi<T> ascend(T sn, T cn) const {
    const auto& steps = agm_.steps();
    // At level N, dn and its mean lie in [k', 1] with k' = b_N / a_N, so dxi/dv lies in [k', 1/k']. Both
    // angles pass the multiples of pi/2 together, and the sine is concave, so sn / sin v and cn / cos v lie
    // in [k', 1/k'] too. That is within 2 (1 - k') of 1 if 1 - k' <= 1/2.
    const Bound<T> error = ldexp(agm_.own_gap() / lower_bound(steps[agm_.own_steps() - 1].next_a), 1);
    if (!(error <= Bound<T>(1U))) return {unknown<T>(), unknown<T>(), unknown<T>()};
    Jacobi<T> at{widened(sn, error * upper_bound(sn)), widened(cn, error * upper_bound(cn)),
                 widened(T(1), error)};
    for (std::size_t j = agm_.own_steps(); j-- > 0;) {
      const auto& step = steps[j];
      const T scale = inverse(step.next_a + step.next_c * square(at.sn));
      at = {step.a * at.sn * scale, step.next_a * at.cn * at.dn * scale,
            (step.b + step.next_c * square(at.cn)) * scale};
    }
    return at;
  }

  [[nodiscard, gnu::flatten]] PeriodicParts<T, Poles> descend(Jacobi<T> at) const {
    const auto& steps = agm_.steps();
    std::vector<T> sines;
    sines.reserve(steps.size());
    ArcSum<T> v_minus_xi(arctangent_);
    T zeta = 0;
    T sine = at.sn;
    T cosine = at.cn;
    T delta = at.dn;
    T inverse_delta = inverse(delta);
    for (std::size_t j = 0; j < steps.size(); ++j) {
      const auto& step = steps[j];
      sines.push_back(twice(sine * cosine * inverse_delta));
      if (j + 1 < steps.size()) cosine = (step.a - twice(step.next_a * square(sine))) * inverse_delta;
      sine = step.next_a * sines[j];
      delta = half(delta + step.ab * inverse_delta);
      inverse_delta = inverse(delta);
      if (j < agm_.own_steps()) {
        // 2 xi_j - xi_(j+1) has the sine c sin xi / a and the cosine Delta / a, all of level j + 1.
        const T term = step.next_c * sine;
        zeta += term;
        v_minus_xi.add(term * inverse_delta);
      }
    }

    // What is left of the lag is v - xi_N / 2^N, the oscillation of -Delta_N.
    const Bound<T> distance = reach(integrals_, at);
    PeriodicParts<T, Poles> periodic{
        std::move(at), widened(-half(std::move(v_minus_xi).total()), agm_.own_gap() * distance), {}};
    periodic.oscillation.m_sn2 = widened(-std::move(zeta), agm_.own_remainder() * distance);
    for (std::size_t i = 0; i < Poles; ++i) {
      T part = series_[i].oscillation(sines.data(), distance);
      if (const auto& reflection = reflections_[i]) {
        const T turn =
            stretch(periodic.at.dn, reflection->kappa, periodic.at.sn, periodic.at.cn) - periodic.v_minus_xi;
        part = either(
            reflection->applies,
            [&] { return (turn / reflection->kappa - reflection->partner * part) / integrals_.n[i].value; },
            [&] { return part; });
      }
      periodic.oscillation.pole[i] = std::move(part);
    }
    // The recurrences roughly treble a radius at each step, which can outgrow the trivial bounds.
    const bool wide = !is_finite(sine) || Bound<T>(1U) < ldexp(radius(sine), 4);
    if (wide) restrict_to(periodic, anywhere(integrals_));
    return periodic;
  }

  CompleteIntegrals<T, Poles> integrals_;
  Agm<T> agm_;
  Arc<T> arctangent_;
  std::array<PoleSeries<T>, Poles> series_;
  std::array<std::optional<Reflection>, Poles> reflections_;
};

}  // namespace kerrangles::detail
