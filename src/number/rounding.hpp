// Correct rounding of balls, ties to even.
#pragma once

#include <optional>
#include <string>

#include "number/rational.hpp"

namespace kerrangles::detail {

/// What every point of the ball rounds to, if they all agree.
std::optional<std::string> round_to_digits(const Real& ball, int digits);
std::optional<double> round_to_double(const Real& ball);

/// For a fraction with a finite decimal expansion, which alone can be a tie; empty for any other.
std::optional<std::string> round_to_digits(const Rational& value, int digits);

/// "[midpoint +/- radius]", around the ball.
std::string ball_text(const Real& ball, int digits);

}  // namespace kerrangles::detail
