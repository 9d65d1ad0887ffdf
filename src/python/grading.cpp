#include "python/grading.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "check/candidate.hpp"
#include "cli/checking.hpp"
#include "cli/parser.hpp"

namespace kerrangles::python {
namespace {

namespace nb = nanobind;

/// The check runs without the GIL, so each call takes it. The caller keeps the object alive.
class CallableCandidate final : public check::Candidate {
 public:
  explicit CallableCandidate(nb::handle object) : object_(object) {}

  std::vector<check::Answer> answer(std::span<const check::Cells> rows) override {
    const nb::gil_scoped_acquire held;
    nb::list questions;
    for (const check::Cells& row : rows) questions.append(row);
    std::vector<check::Answer> answers;
    for (const nb::handle reply : object_.attr("answer")(questions)) {
      if (nb::isinstance<nb::str>(reply)) {
        answers.push_back({{}, check::Outcome::message, nb::cast<std::string>(reply)});
      } else {
        answers.push_back({nb::cast<check::Cells>(reply)});
      }
    }
    return answers;
  }

  [[nodiscard]] std::vector<std::string> quantities() const override {
    const nb::gil_scoped_acquire held;
    return nb::cast<std::vector<std::string>>(object_.attr("quantities")());
  }

  [[nodiscard]] std::string name() const override {
    const nb::gil_scoped_acquire held;
    return nb::cast<std::string>(object_.attr("name")());
  }

 private:
  nb::handle object_;
};

}  // namespace

int check_callable(const nb::list& words, const nb::callable& make_candidate) {
  // Bytes, since the name of a file need not be UTF-8.
  std::vector<std::string> texts;
  for (const nb::handle word : words) texts.emplace_back(nb::cast<nb::bytes>(word).c_str());
  nb::object candidate;
  const cli::Command command = cli::check_command_with([&](const check::Task& task) {
    const nb::gil_scoped_acquire held;
    candidate = make_candidate(task.outputs);
    return std::make_unique<CallableCandidate>(candidate);
  });
  const nb::gil_scoped_release released;
  return command.run(std::get<cli::Arguments>(cli::parse(command, texts)));
}

}  // namespace kerrangles::python
