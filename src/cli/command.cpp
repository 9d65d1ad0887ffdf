#include "cli/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

namespace kerrangles::cli {

void report(std::string_view message) {
  std::string line = fmt::format("kerrangles: {}\n", message);
  // A message may quote a file, whose control characters must not reach the terminal.
  const auto is_control = [](unsigned char c) { return c < ' ' && c != '\n'; };
  std::replace_if(line.begin(), line.end(), is_control, '?');
  std::fputs(line.c_str(), stderr);
}

}  // namespace kerrangles::cli
