#include "cli/run.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <new>

#include "cli/command.hpp"
#include "cli/computing.hpp"
#include "cli/parser.hpp"
#include "io/cells.hpp"
#include "io/output.hpp"
#include "kerrangles/kerrangles.hpp"
#include "text/strings.hpp"

namespace kerrangles::cli {
namespace {

std::vector<Command> all_commands() {
  std::vector<Command> commands = own_commands();
  for (const catalogue::Entry& entry : catalogue::entries()) commands.push_back(command_of(entry));
  std::sort(commands.begin(), commands.end(),
            [](const Command& left, const Command& right) { return left.name < right.name; });
  return commands;
}

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "Proven digits for bound Kerr geodesics and their orbital angles\n"
      "Usage: kerrangles COMMAND [OPTIONS]\n"
      "       kerrangles COMMAND --help\n"
      "       kerrangles --version\n\nCommands:\n";
  for (const Command& command : commands) text += fmt::format("  {:<12} {}\n", command.name, command.summary);
  return text +
         "\nExample:\n"
         "  kerrangles convert -a 0.9 -p 7 -e 0.5 -x 0.75 --from qk --to bl --angles 2.7 1.8 0.9\n\n"
         "Exit status: 0 fine, 1 a check failed, 2 bad usage or input, 3 undecided.\n";
}

int print_answer(std::string_view text) {
  io::Output output("-");
  output.write(text);
  output.commit();
  return status::ok;
}

int run_command(const std::string& name, const std::vector<std::string>& words) {
  // Describing `table` and `check` takes the whole catalogue, which no other command should wait for.
  const catalogue::Entry* const entry = catalogue::find_entry(name);
  const std::vector<Command> commands = entry != nullptr ? std::vector{command_of(*entry)} : all_commands();
  const auto command = std::find_if(commands.begin(), commands.end(), [&](const Command& other) {
    return entry != nullptr || other.name == name;
  });
  if (command == commands.end()) {
    std::string names;
    for (const Command& other : commands) names += (names.empty() ? "" : ", ") + other.name;
    throw InputError(fmt::format("{} is not a command; start with one of {}", text::in_quotes(name), names));
  }
  const std::variant<Arguments, Help> parsed = parse(*command, words);
  if (const Help* help = std::get_if<Help>(&parsed)) return print_answer(help->text);
  return command->run(std::get<Arguments>(parsed));
}

// The first file opened would take the number of a closed stream, and with it that stream's text. Opened the
// wrong way round, the stand-in still fails as a closed stream does.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) {
      throw InputError("a standard stream is closed, and /dev/null cannot take its place");
    }
  }
}

int dispatch(const std::vector<std::string>& words) {
  if (words.empty()) {
    std::fputs(overview(all_commands()).c_str(), stderr);
    return status::bad_input;
  }
  if (words[0] == "--version") return print_answer(fmt::format("kerrangles {}\n", version()));
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    return words.size() == 1 ? print_answer(overview(all_commands())) : run_command(words[1], {"--help"});
  }
  return run_command(words[0], {words.begin() + 1, words.end()});
}

}  // namespace

int run(const std::vector<std::string>& words) {
  try {
    occupy_closed_streams();
    return dispatch(words);
  } catch (const UndecidedError& error) {
    report(error.what());
    return status::undecided;
  } catch (const std::bad_alloc&) {
    std::fputs("kerrangles: out of memory\n", stderr);
  } catch (const std::exception& error) {
    report(error.what());
  }
  return status::bad_input;
}

}  // namespace kerrangles::cli
