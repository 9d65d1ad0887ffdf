// The arithmetic-geometric mean of 1 and sqrt(1 - m), step by step: the descending Landen transformation.
//
// Level j has a_j >= b_j and c_j^2 = a_j^2 - b_j^2, and an amplitude xi_j(u) with dxi_j/du = 2^j Delta_j,
// where Delta_j^2 = a_j^2 cos^2 xi_j + b_j^2 sin^2 xi_j. Level 0 is xi and dn. (DLMF 19.8, 22.7, 22.20.)
#pragma once

#include <vector>

#include "elliptic/integrals.hpp"

namespace kerrangles::detail {

template <class T>
class Agm {
 public:
  /// From level j to level j + 1.
  struct Step {
    T a;       ///< a_j
    T b;       ///< b_j
    T ab;      ///< a_j b_j
    T next_a;  ///< a_(j+1)
    T next_c;  ///< c_(j+1)
  };

  /// Convergence is quadratic after about log2(log(1 / (1 - m))) steps, so only a useless ball gets this far.
  static constexpr std::size_t max_steps = 60;

  /// Takes steps until the rate and the mean of m sn^2 have converged.
  explicit Agm(const Complemented<T>& m) : c_squared_(m.value) {
    steps_.reserve(8);
    append(T(1), sqrt(m.complement));
    // Landen's transformation turns m sn^2 into the sum over j < N of 2^(j-1) c_j^2, minus the derivative of
    // the sum over 0 < j <= N of c_j sin xi_j, plus a remainder 2^N c_N^2 sin^2 xi_N.
    const Bound<T> tolerance = upper_bound(m.value) * roundoff<T>();
    mean_m_sn2_ = half(m.value);
    while (steps_.size() < max_steps && any(less(tolerance + radius(mean_m_sn2_), remainder()))) {
      mean_m_sn2_ += ldexp(c_squared_, static_cast<long>(steps_.size()) - 1);
      extend();
    }
    mean_m_sn2_ = widened(std::move(mean_m_sn2_), remainder());
    own_steps_ = steps_.size();
    own_remainder_ = remainder();
    own_gap_ = gap();
  }

  /// Step j, taken now if it has not been.
  const Step& ensure_step(std::size_t j) {
    while (steps_.size() <= j) extend();
    return steps_[j];
  }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

  /// N: the steps that m itself needs. The next three hold for this N.
  [[nodiscard]] std::size_t own_steps() const { return own_steps_; }
  /// The remainder of m sn^2 lies between 0 and this.
  [[nodiscard]] const Bound<T>& own_remainder() const { return own_remainder_; }
  /// At least a_N - b_N. The limit pi / 2K and all of Delta_N lie between those two.
  [[nodiscard]] const Bound<T>& own_gap() const { return own_gap_; }
  [[nodiscard]] T limit() const { return widened(steps_[own_steps_ - 1].next_a, own_gap_); }
  [[nodiscard]] const T& mean_m_sn2() const { return mean_m_sn2_; }

 private:
  [[nodiscard]] Bound<T> remainder() const {
    return ldexp(upper_bound(c_squared_), static_cast<long>(steps_.size()));
  }
  /// a - b = c^2 / (a + b).
  [[nodiscard]] Bound<T> gap() const { return upper_bound(c_squared_) / lower_bound(steps_.back().next_a); }

  void extend() { append(steps_.back().next_a, sqrt(steps_.back().ab)); }

  [[gnu::flatten, gnu::noinline]] void append(T a, T b) {
    T next_a = half(a + b);
    // (a - b) / 2 without its cancellation. The quotient doubles a relative error at each step, which a slow
    // start from a wide ball cannot afford, and there the difference is large.
    T next_c = either(
        less(twice(b), a), [&] { return half(a - b); }, [&] { return ldexp(c_squared_ / next_a, -2); });
    c_squared_ = square(next_c);
    T ab = a * b;
    steps_.push_back({std::move(a), std::move(b), std::move(ab), std::move(next_a), std::move(next_c)});
  }

  std::vector<Step> steps_;
  /// c^2 of the last level reached.
  T c_squared_;
  T mean_m_sn2_{};
  std::size_t own_steps_ = 0;
  Bound<T> own_remainder_{};
  Bound<T> own_gap_{};
};

}  // namespace kerrangles::detail
