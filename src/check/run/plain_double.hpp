// std::from_chars for a double, which Apple's libc++ lacks.
#pragma once

#include <optional>
#include <string_view>

namespace kerrangles::check {

/// The nearest double, which may be zero or infinite, if all of the text is a decimal such as -1.5e-3. It
/// needs the default rounding mode.
std::optional<double> plain_double(std::string_view text);

}  // namespace kerrangles::check
