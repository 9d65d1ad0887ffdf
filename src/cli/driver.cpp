#include "cli/driver.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <memory>

#include "catalogue/catalogue.hpp"
#include "catalogue/inclination.hpp"
#include "cli/options.hpp"
#include "cli/phase_check.hpp"
#include "cli/row_solver.hpp"
#include "io/pipeline.hpp"
#include "io/progress.hpp"
#include "text/strings.hpp"

namespace kerrangles::cli {
namespace {

struct RowTask {
  io::Row row;
  std::size_t step = 0;
  std::optional<double> fraction_done;
  /// If the lanes found it.
  std::optional<Solution> solution;
  std::string formatted;
  int status = status::ok;
  std::string message;
  /// Kept only for a PhaseCheck.
  catalogue::Inputs inputs;
};

void warn(const std::string& sentence) { report("warning: " + sentence); }

// Hands out each row once for every step. Without a file, the options are the only row.
class RowTasks {
 public:
  RowTasks(io::Reader* reader, std::size_t steps)
      : reader_(reader), steps_(steps), step_(reader ? steps : 0) {}

  bool next(RowTask& task) {
    if (step_ == steps_) {
      if (!reader_ || steps_ == 0 || !reader_->next(row_)) return false;
      step_ = 0;
      before_ = after_;
      after_ = reader_->fraction_read();
    }
    task.step = step_++;
    task.row = step_ == steps_ ? std::exchange(row_, {}) : row_;
    const double share = static_cast<double>(step_) / static_cast<double>(steps_);
    if (!reader_) task.fraction_done = share;
    if (after_) task.fraction_done = *after_ * share + before_.value_or(0) * (1 - share);
    return true;
  }

  bool ready() { return step_ < steps_ || !reader_ || reader_->ready(); }

 private:
  io::Reader* reader_;
  std::size_t steps_;
  std::size_t step_;
  io::Row row_;
  std::optional<double> before_;
  std::optional<double> after_;
};

// Reports each row's trouble once, and keeps the exit status.
class RowLog {
 public:
  explicit RowLog(const io::Reader* reader) : reader_(reader) {}

  void add(const RowTask& task) {
    if (task.status == status::ok) return;
    // Bad input outranks an undecided digit.
    if (status_ != status::bad_input) status_ = task.status;
    std::string message =
        reader_ ? fmt::format("{}, line {}: {}", reader_->name(), task.row.line, task.message) : task.message;
    if (message == last_message_) return;
    progress.erase();
    report(message);
    last_message_ = std::move(message);
  }

  [[nodiscard]] int status() const { return status_; }

  io::Progress progress;

 private:
  const io::Reader* reader_;
  int status_ = status::ok;
  std::string last_message_;
};

int stream_rows(const RowSolver& solver, io::Reader* reader, std::size_t steps, io::Output& output,
                io::Format format, unsigned threads, PhaseCheck* phases) {
  io::Writer writer(output, format, solver.columns());
  RowTasks tasks(reader, steps);
  RowLog log(reader);
  const bool shares_screen = output.is_terminal();
  std::size_t written = 0;
  std::optional<double> fraction_done;

  io::Stages<RowTask> stages;
  stages.read = [&](RowTask& task) { return tasks.next(task); };
  stages.ready = [&] { return tasks.ready(); };
  stages.prepare = [&](std::span<RowTask> batch) {
    std::vector<std::pair<const io::Row*, std::size_t>> rows;
    rows.reserve(batch.size());
    for (const RowTask& task : batch) rows.emplace_back(&task.row, task.step);
    std::vector<std::optional<Solution>> solutions = solver.solve_in_lanes(rows);
    for (std::size_t i = 0; i < batch.size(); ++i) batch[i].solution = std::move(solutions[i]);
  };
  stages.work = [&](RowTask& task) {
    Solution solution = task.solution ? std::move(*task.solution) : solver.solve(task.row, task.step);
    // Bad options give no rows at all.
    if (!reader && solution.status == status::bad_input) throw InputError(solution.message);
    task.formatted = writer.format(solver.cells(task.row, solution));
    task.status = solution.status;
    task.message = std::move(solution.message);
    if (phases && !solution.values.empty()) task.inputs = std::move(solution.inputs);
  };
  stages.write = [&](RowTask& task) {
    log.add(task);
    if (phases) phases->add(task.row, task.inputs);
    if (shares_screen) log.progress.erase();
    writer.write(task.formatted);
    ++written;
    fraction_done = task.fraction_done;
  };
  stages.flush = [&] {
    if (written == 0) return;
    if (shares_screen) log.progress.erase();
    output.flush();
    log.progress.update(written, fraction_done);
  };
  io::run_pipeline(stages, threads);
  log.progress.erase();
  writer.finish();
  output.commit();
  return log.status();
}

int print_one_row(const RowSolver& solver, io::Output& output, io::Format format) {
  const io::Row no_cells;
  const Solution solution = solver.solve(no_cells, 0);
  if (!solution.values.empty()) {
    io::write_record(output, format, solver.columns(), solver.cells(no_cells, solution));
    output.commit();
  }
  if (solution.status != status::ok) report(solution.message);
  return solution.status;
}

// Replacing the input would lose its comments and broken rows, and appending to it would never end.
void refuse_overwriting_input(const std::string& input, const std::string& output) {
  struct stat from {};
  struct stat to {};
  if ((input == "-" ? fstat(STDIN_FILENO, &from) : stat(input.c_str(), &from)) != 0) return;
  if ((output == "-" ? fstat(STDOUT_FILENO, &to) : stat(output.c_str(), &to)) != 0) return;
  if (S_ISREG(from.st_mode) && from.st_dev == to.st_dev && from.st_ino == to.st_ino) {
    throw InputError("the output is the input file; write to another");
  }
}

/// The measures that a column may give in place of x, if the options say nothing of the inclination.
catalogue::Quantities measures_for_x(const catalogue::Computation& computation, const Arguments& arguments) {
  if (arguments.has("-x") || !catalogue::inclination_asked(arguments).empty()) return {};
  return catalogue::other_inclinations(computation);
}

std::unique_ptr<io::Reader> open_rows(const catalogue::Computation& computation, const Arguments& arguments) {
  if (!arguments.has("--input")) {
    if (arguments.has("--columns")) throw InputError("--columns needs --input");
    return nullptr;
  }
  refuse_overwriting_input(arguments.text("--input"), arguments.text_or("--output", "-"));
  catalogue::Quantities known;
  std::vector<std::string> supplied;
  for (const catalogue::Input& input : computation.described_inputs) {
    known.push_back(input.quantity);
    if (arguments.has(input.option)) supplied.push_back(input.quantity.name);
    if (!input.stand_in.empty()) known.push_back({input.stand_in, "", input.quantity.kind});
  }
  std::vector<std::string> alternatives{"x"};
  for (const catalogue::Quantity& measure : measures_for_x(computation, arguments)) {
    known.push_back(measure);
    alternatives.push_back(measure.name);
  }
  return std::make_unique<io::Reader>(
      io::Lines::open(arguments.text("--input")),
      io::ReadOptions{known, arguments.text_or("--columns", ""), supplied, alternatives});
}

/// The computation that takes the inclination as the file gives it.
catalogue::Computation fitted_to_file(catalogue::Computation computation, Arguments arguments,
                                      const io::Reader* reader) {
  for (const catalogue::Quantity& measure :
       reader ? measures_for_x(computation, arguments) : catalogue::Quantities()) {
    const std::optional<std::size_t> column = reader->find(measure.name);
    if (!column || reader->matches()[*column].name.empty()) continue;
    const io::NameMatch& match = reader->matches()[*column];
    if (match.by == io::NameMatch::By::alias) {
      warn(fmt::format("{}: the column {} is read as {}, {}", reader->name(), text::in_quotes(match.written),
                       measure.name, text::split(measure.meaning, ',')[0]));
    }
    // An inspiral in Y has x among its results.
    if (computation.command == "inspiral") {
      arguments.set("--inclination", {measure.name});
      return make_computation(catalogue::entry_named("inspiral"), arguments);
    }
    catalogue::set_inclination(computation, measure.name);
    break;
  }
  return computation;
}

void warn_of_near_misses(const catalogue::Computation& computation, const io::Reader& reader) {
  for (const io::NameMatch& match : reader.matches()) {
    if (text::index_of(computation.inputs, match.resembles) ||
        text::index_of(computation.optional_inputs, match.resembles)) {
      warn(fmt::format("{}: {}", reader.name(), match.reason));
    }
  }
}

}  // namespace

std::vector<Supply> supplies_of(const catalogue::Computation& computation, const Arguments& arguments) {
  std::vector<Supply> supplies;
  for (const auto& [quantity, option, index, is_optional, stand_in] : computation.described_inputs) {
    supplies.push_back({quantity.name, option, std::nullopt, stand_in});
    if (arguments.has(option)) supplies.back().text = arguments.values(option).at(index);
  }
  return supplies;
}

Options driver_options() {
  return shared_options({"--digits", "--enclosure", "--inputs", "--input", "--columns", "--output",
                         "--format", "--threads", "--max-bits"});
}

int run_computation(const catalogue::Computation& chosen, const Arguments& arguments) {
  const io::Format format =
      format_of(arguments, arguments.has("--input") ? io::Format::csv : io::Format::text);
  const unsigned threads = threads_of(arguments);
  // Bad options are refused before any wait for standard input.
  precision_of(arguments);
  input_mode_of(arguments);
  const std::unique_ptr<io::Reader> reader = open_rows(chosen, arguments);
  std::size_t remarks_told = 0;
  const auto tell_remarks = [&] {
    while (reader && remarks_told < reader->remarks().size()) warn(reader->remarks()[remarks_told++]);
  };
  tell_remarks();
  const catalogue::Computation computation = fitted_to_file(chosen, arguments, reader.get());
  const RowSolver solver(computation, arguments, supplies_of(computation, arguments), reader.get(), format);
  if (reader) warn_of_near_misses(computation, *reader);
  io::Output output(arguments.text_or("--output", "-"));
  if (!reader && computation.rows_per_input == 1) return print_one_row(solver, output, format);

  std::optional<PhaseCheck> phases;
  if (reader && computation.command == "inspiral") phases.emplace(computation, *reader);
  const int status = stream_rows(solver, reader.get(), computation.rows_per_input, output, format, threads,
                                 phases ? &*phases : nullptr);
  tell_remarks();
  for (const std::string& warning : phases ? phases->warnings() : std::vector<std::string>()) warn(warning);
  return status;
}

}  // namespace kerrangles::cli
