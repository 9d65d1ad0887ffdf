// Small tools for the text of recipes and tables.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace kerrangles::golden {

/// Empty parts are kept.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Reads a whole number, of digits alone. Throws an InputError that speaks of `what`.
std::uint64_t parse_count(std::string_view text, std::string_view what, std::uint64_t lowest = 0,
                          std::uint64_t highest = UINT64_MAX);

/// Adds ".0" to a number that C and pandas would take for an integer.
std::string as_float_literal(std::string number);

/// The CRC-32 of zlib, over lines that each end in LF.
class Checksum {
 public:
  void add_line(std::string_view line);
  /// Eight hexadecimal digits.
  [[nodiscard]] std::string str() const;

 private:
  std::uint32_t remainder_ = 0xffffffff;
};

}  // namespace kerrangles::golden
