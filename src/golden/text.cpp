#include "golden/text.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <charconv>

#include "kerrangles/errors.hpp"

namespace kerrangles::golden {

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::uint64_t parse_count(std::string_view text, std::string_view what, std::uint64_t lowest,
                          std::uint64_t highest) {
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || end != text.data() + text.size() || count < lowest || count > highest) {
    throw InputError(
        fmt::format("{} must be a whole number from {} to {}, not '{}'", what, lowest, highest, text));
  }
  return count;
}

std::string as_float_literal(std::string number) {
  if (number.find_first_of(".e") == std::string::npos) number += ".0";
  return number;
}

void Checksum::add_line(std::string_view line) {
  boost::crc_32_type crc(remainder_);
  crc.process_bytes(line.data(), line.size());
  crc.process_byte('\n');
  remainder_ = crc.get_interim_remainder();
}

std::string Checksum::str() const { return fmt::format("{:08x}", boost::crc_32_type(remainder_).checksum()); }

}  // namespace kerrangles::golden
