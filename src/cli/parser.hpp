// From the words of a command line to a command's arguments.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "cli/command.hpp"

namespace kerrangles::cli {

struct Help {
  std::string text;
};

/// `words` are those after the command's name. Throws InputError.
std::variant<Arguments, Help> parse(const Command& command, const std::vector<std::string>& words);

}  // namespace kerrangles::cli
