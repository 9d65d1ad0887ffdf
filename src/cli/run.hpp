// The whole program, for main() and for other hosts.
#pragma once

#include <string>
#include <vector>

namespace kerrangles::cli {

/// Takes the command line without the program's name, and returns the exit status. Never throws. It uses the
/// process's standard streams, and expects SIGINT and SIGPIPE to have their default actions.
int run(const std::vector<std::string>& words);

}  // namespace kerrangles::cli
