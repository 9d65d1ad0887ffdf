// Sums of 2^-j A(t_j), where A(t) is the integral of 1 / (1 - c x^2) from 0 to t: atanh(sqrt(c) t) / sqrt(c)
// for c > 0, and atan(sqrt(-c) t) / sqrt(-c) for c < 0. The addition theorem gathers the terms under one
// logarithm.
#pragma once

#include <optional>

#include "number/scalar.hpp"

namespace kerrangles::detail {

/// A for one c. The true values must satisfy c t^2 < 1.
template <class T>
class Arc {
 public:
  /// c = -1: the plain arctangent.
  Arc() : c_(-1), root_(1), root_bound_(1U), plain_(true) {}
  explicit Arc(T c)
      : c_(std::move(c)),
        root_(sqrt(abs(midpoint(c_)))),
        root_bound_(upper_bound(root_) + sqrt(radius(c_))) {}

  /// At least sqrt|c| |t|.
  [[nodiscard]] Bound<T> size(const T& t) const { return root_bound_ * upper_bound(t); }
  [[nodiscard]] T times_c(T x) const { return plain_ ? -std::move(x) : c_ * x; }

  [[nodiscard]] T operator()(const T& t) const {
    if (plain_) return atan(t);
    if (!(ldexp(square(size(t)), 1) <= Bound<T>(1U))) {
      return is_positive(c_) || is_negative(c_) ? with_root(sqrt(abs(c_)), t) : unknown<T>();
    }
    // A small c is often known to few digits, and its root would pass that on. So take A at the midpoint of
    // c. For |c| t^2 <= 1/2, dA/dc = integral of x^2 / (1 - c x^2)^2 is at most (4/3) |t|^3.
    const Bound<T> length = upper_bound(t);
    return widened(is_zero(root_) ? t : with_root(root_, t), ldexp(radius(c_) * length * square(length), 1));
  }

 private:
  [[nodiscard]] T with_root(const T& root, const T& t) const {
    return (is_positive(midpoint(c_)) ? atanh(root * t) : atan(root * t)) / root;
  }

  T c_;
  T root_;
  Bound<T> root_bound_;
  bool plain_ = false;
};

/// Takes t_0, t_1, ... in turn.
template <class T>
class ArcSum {
 public:
  explicit ArcSum(const Arc<T>& arc) : arc_(&arc) {}

  [[gnu::flatten, gnu::noinline]] void add(T t) {
    const long index = count_++;
    const Bound<T> size = arc_->size(t);
    const Bound<T> size2 = square(size);
    // |A(t) - t| <= |c| |t|^3 / (3 (1 - |c| t^2)), which is below |c| |t|^3 for |c| t^2 <= 1/2.
    const Bound<T> error = size2 * upper_bound(t);
    if (index == 0) tolerance_ = upper_bound(t) * roundoff<T>() + radius(t);
    if (error <= tolerance_ && ldexp(size2, 1) <= Bound<T>(1U)) {
      sum_ += ldexp(widened(std::move(t), error), -index);
    } else if (group_ && group_->last + 1 == index &&
               ldexp(ldexp(group_->size, 1) + size, 1) <= Bound<T>(3U)) {
      extend_group(t, size);
    } else {
      close_group();
      group_.emplace(Group{std::nullopt, std::move(t), size, index});
    }
  }

  [[nodiscard]] T total() && {
    close_group();
    return std::move(sum_);
  }

 private:
  /// Consecutive terms, which add up to 2^-last A(y / x). The addition theorem is multiplication of the
  /// numbers x + sqrt(c) y. For c < 0 it holds while the angle stays below pi/2; `size` bounds that angle, as
  /// |atan z| <= |z|, and a group of several terms keeps it within 3/2. For c > 0 it always holds.
  struct Group {
    /// Empty for 1.
    std::optional<T> x;
    T y;
    Bound<T> size;
    long last;
  };

  /// (x + sqrt(c) y)^2 (1 + sqrt(c) t).
  void extend_group(const T& t, const Bound<T>& size) {
    auto& [x, y, group_size, last] = *group_;
    const T real = (x ? square(*x) : T(1)) + arc_->times_c(square(y));
    const T imaginary = twice(x ? *x * y : y);
    x = real + arc_->times_c(t * imaginary);
    y = imaginary + t * real;
    group_size = ldexp(group_size, 1) + size;
    ++last;
  }

  [[gnu::noinline]] void close_group() {
    if (!group_) return;
    sum_ += ldexp((*arc_)(group_->x ? group_->y / *group_->x : group_->y), -group_->last);
    group_.reset();
  }

  const Arc<T>* arc_;
  std::optional<Group> group_;
  T sum_{};
  Bound<T> tolerance_{};
  long count_ = 0;
};

}  // namespace kerrangles::detail
