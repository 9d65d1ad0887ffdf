// The integrand S(n) under Landen's transformation (agm.hpp), for any 0 <= n < 1.
//
// At level j let R_j = sin^2 xi_j / (a_j^2 cos^2 xi_j + P_j^2 sin^2 xi_j), with P_0^2 = 1 - n, so that R_0 =
// S(n). Put Q_j = a_j b_j / P_j, P_(j+1) = (P_j + Q_j) / 2 and rho_j = (P_j - Q_j) / (4 P_(j+1)). Then
//
//     P_j^2 R_j = 1/2 + rho_j P_(j+1)^2 R_(j+1) - 2^(-j-2) d/du A_j(sin xi_(j+1) / a_(j+1)),
//
// where A_j is the A of arc_sum.hpp with c = a_(j+1)^2 - P_(j+1)^2. That c is rho_(j-1)^2 times the one
// before it. So with the weights W_j = rho_0 ... rho_(j-1) and c = n (m - n) / (4 (1 - n)) throughout,
//
//     (1 - n) S = sum over j < N of [W_j / 2 - 2^(-j-2) d/du A(W_j sin xi_(j+1) / a_(j+1))] + W_N P_N^2 R_N.
//
// The remainder lies between 0 and W_N, since 0 <= P^2 R <= 1. Each A exists, as c W_j^2 = a_(j+1)^2 -
// P_(j+1)^2 is below a_(j+1)^2. (The mean is DLMF 19.22.12.)
#pragma once

#include <vector>

#include "elliptic/agm.hpp"
#include "elliptic/arc_sum.hpp"

namespace kerrangles::detail {

template <class T>
class PoleSeries {
 public:
  PoleSeries() = default;

  /// Extends `agm` if this series needs more steps than it has.
  [[gnu::flatten, gnu::noinline]] PoleSeries(Agm<T>& agm, const Complemented<T>& m, const Complemented<T>& n)
      : scale_(inverse(n.complement)), arc_(ldexp(n.value * difference(m, n) * scale_, -2)) {
    weights_.reserve(8);
    T p = sqrt(n.complement);
    T inverse_p = inverse(p);
    T weight = 1;
    T sum = 0;
    while (weights_.size() < Agm<T>::max_steps &&
           any(less(roundoff<T>() + radius(sum), upper_bound(weight)))) {
      const T q = agm.ensure_step(weights_.size()).ab * inverse_p;
      T next_p = half(p + q);
      inverse_p = inverse(next_p);
      T next_weight = ldexp(weight * (p - q) * inverse_p, -2);
      p = std::move(next_p);
      sum += weight;
      weights_.push_back(std::exchange(weight, std::move(next_weight)));
    }
    remainder_ = upper_bound(weight);
    mean_ = widened(half(std::move(sum)), remainder_) * scale_;
  }

  [[nodiscard]] const T& mean() const { return mean_; }

  /// `sines[j]` is sin xi_(j+1) / a_(j+1), and `reach` is that of integrals.hpp.
  [[nodiscard, gnu::flatten, gnu::noinline]] T oscillation(const T* sines, const Bound<T>& reach) const {
    ArcSum<T> sum(arc_);
    for (std::size_t j = 0; j < weights_.size(); ++j) sum.add(j == 0 ? sines[0] : weights_[j] * sines[j]);
    return widened(-ldexp(std::move(sum).total(), -2), remainder_ * reach) * scale_;
  }

 private:
  T scale_{};
  Arc<T> arc_;
  std::vector<T> weights_;
  Bound<T> remainder_{};
  T mean_{};
};

}  // namespace kerrangles::detail
