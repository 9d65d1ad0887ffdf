// Bound Kerr geodesics and the conversions between their angles. G = c = M = 1.
#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "kerrangles/number.hpp"
#include "kerrangles/value.hpp"

namespace kerrangles {

namespace detail {
class OrbitModel;
}

enum class AngleSet {
  qk,    ///< quasi-Keplerian: psi, chi, phi
  mino,  ///< Mino-time action angles: q_r, q_theta, q_phi
  bl,    ///< Boyer-Lindquist-time action angles: Phi_r, Phi_theta, Phi_phi
};

/// Reads "qk", "mino" or "bl". Throws InputError.
AngleSet parse_angle_set(std::string_view name);
std::string_view to_string(AngleSet set);

/// Radial, polar and azimuthal angle, in radians and of any number of turns.
using Angles = std::array<Number, 3>;

/// The three columns of one set.
Names angle_names(AngleSet set);
/// The columns of Orbit::convert_all: qk, mino and bl angles, then dt_r dt_theta dphi_r dphi_theta.
Names all_angle_names();
/// The columns of Orbit::quantities: energy Lz Q C r_a r_p r_3 r_4 z_minus z_plus k_r k_z, four Upsilon,
/// three Omega.
Names quantity_names();

/// One geodesic. It keeps what it has computed for later calls, is cheap to copy, and may be shared by
/// threads.
class Orbit {
 public:
  /// Needs -1 <= a <= 1, 0 <= e < 1, -1 <= x <= 1 and p at or above the separatrix, for all of each ball.
  /// Throws DomainError otherwise, and UndecidedError if it can prove neither.
  Orbit(const Number& a, const Number& p, const Number& e, const Number& x);

  [[nodiscard]] const Number& a() const;
  [[nodiscard]] const Number& p() const;
  [[nodiscard]] const Number& e() const;
  [[nodiscard]] const Number& x() const;
  /// Whether p is exactly the separatrix. The radial period is then infinite, and conversions throw
  /// DomainError.
  [[nodiscard]] bool is_on_separatrix() const;

  /// Constants of motion, roots and frequencies.
  [[nodiscard]] Results quantities(const Precision& precision = {}) const;
  /// The three angles of the set `to`.
  [[nodiscard]] Results convert(const Angles& angles, AngleSet from, AngleSet to,
                                const Precision& precision = {}) const;
  /// All nine angles and the four oscillating terms.
  [[nodiscard]] Results convert_all(const Angles& angles, AngleSet from,
                                    const Precision& precision = {}) const;

 private:
  friend struct detail::Access;
  std::shared_ptr<const detail::OrbitModel> model_;
};

/// The p below which there is no stable bound orbit.
Value separatrix(const Number& a, const Number& e, const Number& x, const Precision& precision = {});

}  // namespace kerrangles
