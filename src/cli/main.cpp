#include <csignal>

#include "cli/run.hpp"

int main(int argc, char** argv) {
  // A limit on file size then gives a message, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  return kerrangles::cli::run({argv + (argc > 0 ? 1 : 0), argv + argc});
}
