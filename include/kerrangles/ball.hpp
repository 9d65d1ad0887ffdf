// Enclosures of results.
#pragma once

#include <memory>
#include <string>

#include "kerrangles/number.hpp"

namespace kerrangles {

namespace detail {
class Real;
}

/// A closed interval, midpoint +/- radius, that is proven to contain a result. Immutable.
class Ball {
 public:
  /// Exactly zero.
  Ball();

  /// "[midpoint +/- radius]" with at most `digits` digits of midpoint. The printed ball contains this one.
  [[nodiscard]] std::string str(int digits) const;
  /// False if nothing is known of the result. The next five functions then throw UndecidedError.
  [[nodiscard]] bool is_finite() const;
  /// These are exact binary fractions, and their str() is a hexadecimal float.
  [[nodiscard]] Number midpoint() const;
  [[nodiscard]] Number radius() const;
  [[nodiscard]] Number lower() const;
  [[nodiscard]] Number upper() const;
  /// The ball as an input to a further computation.
  operator Number() const;

  /// Whether all of `number` is proven to lie inside.
  [[nodiscard]] bool contains(const Number& number) const;
  [[nodiscard]] bool overlaps(const Ball& other) const;

 private:
  friend struct detail::Access;
  explicit Ball(std::shared_ptr<const detail::Real> real);
  std::shared_ptr<const detail::Real> real_;
};

}  // namespace kerrangles
