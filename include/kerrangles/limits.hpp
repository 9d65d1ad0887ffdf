// Requests beyond these limits throw InputError before any work is done.
#pragma once

#include <cstddef>

namespace kerrangles::limits {

inline constexpr int max_digits = 100'000;
/// A nonzero input lies between 10^-max_exponent and 10^max_exponent in magnitude.
inline constexpr long max_exponent = 10'000;
/// Depth of parentheses, functions and signs in one input.
inline constexpr int max_nesting = 64;
/// Operators and functions in one input.
inline constexpr int max_operations = 1'000;
/// Characters in one input.
inline constexpr std::size_t max_number_length = 400'000;
/// The highest working precision.
inline constexpr long max_bits = 1L << 22;

}  // namespace kerrangles::limits
