// How a command declares itself. The file commands/NAME.cpp defines `Command NAME_command()` in this
// namespace, and the build finds it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace kerrangles::cli {

/// Exit statuses. An exception that leaves a command is printed, and gives `undecided` if it is an
/// UndecidedError and `bad_input` otherwise.
namespace status {
inline constexpr int ok = 0;
inline constexpr int check_failed = 1;
inline constexpr int bad_input = 2;
inline constexpr int undecided = 3;
}  // namespace status

struct Option {
  /// Special counts of values.
  static constexpr int flag = 0;
  static constexpr int many = -1;  ///< one or more, and the option may be repeated
  static constexpr int rest = -2;  ///< all that follows on the command line, untouched

  /// "-a" or "--digits"; with no dash, a positional argument.
  std::string name;
  /// What the help calls the value: "N", "FILE".
  std::string value_name;
  std::string help;
  int count = 1;
};

using Options = std::vector<Option>;
/// Joins lists of options.
Options operator+(Options left, const Options& right);

/// The options given, by Option::name. Every failure is an InputError that names the option.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>, std::less<>>;
  explicit Arguments(Values values) : values_(std::move(values)) {}

  [[nodiscard]] bool has(std::string_view name) const;
  /// Empty if the option was not given.
  [[nodiscard]] const std::vector<std::string>& values(std::string_view name) const;
  /// The value of a required option.
  [[nodiscard]] const std::string& text(std::string_view name) const;
  [[nodiscard]] std::string text_or(std::string_view name, std::string_view fallback) const;
  [[nodiscard]] std::int64_t integer_or(std::string_view name, std::int64_t fallback, std::int64_t lowest,
                                        std::int64_t highest) const;

 private:
  Values values_;
};

struct Command {
  std::string name;
  /// One line.
  std::string summary;
  /// Command lines, one to a line, that end the help.
  std::string example;
  Options options;
  /// Returns the exit status.
  std::function<int(const Arguments&)> run;
};

/// Every command in commands/.
std::vector<Command> all_commands();

/// Prints "kerrangles: message" on standard error.
void report(std::string_view message);

}  // namespace kerrangles::cli
