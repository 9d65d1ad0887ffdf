#include "cli/row_solver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/options.hpp"
#include "io/cells.hpp"
#include "text/strings.hpp"

namespace kerrangles::cli {

using io::Cell;

RowSolver::RowSolver(const catalogue::Computation& computation, const Arguments& arguments,
                     const std::vector<Supply>& supplies, const io::Reader* reader, io::Format format)
    : computation_(computation),
      precision_(precision_of(arguments)),
      mode_(input_mode_of(arguments)),
      enclosure_(arguments.has("--enclosure")),
      is_input_column_(reader ? reader->columns().size() : 0) {
  for (const std::string& name : computation.inputs) bind(name, false, supplies, reader);
  for (const std::string& name : computation.optional_inputs) bind(name, true, supplies, reader);
  lay_out_columns(reader, format);
  // A printed enclosure is Arb's, which is the same on every machine.
  if (!enclosure_ && precision_.digits <= catalogue::InLanes::max_digits)
    lanes_ = catalogue::InLanes::of(computation);
}

void RowSolver::bind(const std::string& name, bool optional, const std::vector<Supply>& supplies,
                     const io::Reader* reader) {
  const auto found = std::find_if(supplies.begin(), supplies.end(),
                                  [&](const Supply& other) { return other.column == name; });
  const Supply supply = found == supplies.end() ? Supply{name, "", std::nullopt} : *found;
  Source source{name, reader ? reader->find(name) : std::nullopt, std::nullopt, optional};
  if (reader && !source.column && !supply.text && !supply.stand_in.empty()) {
    source.column = reader->find(supply.stand_in);
  }
  if (source.column && supply.text) {
    throw InputError(
        fmt::format("{} is given twice: by {} and by a column of {}", name, supply.option, reader->name()));
  }
  if (source.column) {
    is_input_column_[*source.column] = true;
  } else if (supply.text) {
    source.constant = catalogue::read_number(name, *supply.text, mode_);
    echoed_.push_back(supply);
  } else if (!optional && !reader) {
    throw InputError(supply.option.empty()
                         ? fmt::format("--input with a column {} is required", name)
                         : fmt::format("{} is required, or --input with a column {}", supply.option, name));
  } else if (!optional) {
    try {
      source.column = reader->require(name);
    } catch (const InputError& error) {
      throw InputError(error.what() +
                       (supply.option.empty() ? "" : "; or " + supply.option + " supplies it"));
    }
  }
  sources_.push_back(std::move(source));
}

void RowSolver::lay_out_columns(const io::Reader* reader, io::Format format) {
  const std::vector<std::string>& outputs = computation_.outputs;
  const auto is_output = [&](const std::string& name) { return text::index_of(outputs, name).has_value(); };
  // Text is for someone who has just typed the options. The other formats must stand alone.
  std::erase_if(echoed_,
                [&](const Supply& supply) { return format == io::Format::text || is_output(supply.column); });
  for (const Supply& supply : echoed_) columns_.push_back({supply.column});
  if (reader) {
    io::DistinctNames names;
    for (const std::string& name : reader->columns()) names.take(name);
    for (const std::string& name : reader->columns()) {
      columns_.push_back({is_output(name) ? names.take(name + "_input") : name, 10});
    }
  }
  const std::size_t width = precision_.digits + (enclosure_ ? 22 : 6);
  for (io::Column& column : columns_) column.is_binary64 = mode_ == catalogue::InputMode::binary64;
  for (const std::string& name : outputs) {
    const catalogue::Quantity* quantity = computation_.find(name);
    const bool is_label = quantity && quantity->kind == catalogue::Kind::label;
    columns_.push_back({name, width, is_label ? 0 : precision_.digits});
  }
}

catalogue::Inputs RowSolver::read_inputs(const io::Row& row) const {
  catalogue::Inputs inputs;
  inputs.numbers.reserve(sources_.size());
  for (const Source& source : sources_) {
    if (source.column && !(source.optional && row.cells[*source.column].empty())) {
      inputs.numbers.emplace_back(catalogue::read_number(source.name, row.cells[*source.column], mode_));
    } else {
      inputs.numbers.push_back(source.constant);
    }
  }
  return inputs;
}

Solution RowSolver::solve(const io::Row& row, std::size_t step) const {
  Solution solution;
  try {
    if (!row.fault.empty()) throw InputError(row.fault);
    solution.inputs = read_inputs(row);
    solution.inputs.step = step;
    solution.values = computation_.compute(solution.inputs, precision_);
    judge(solution);
  } catch (const Error& error) {
    solution.values.clear();
    solution.status = dynamic_cast<const UndecidedError*>(&error) ? status::undecided : status::bad_input;
    solution.message = error.what();
  }
  return solution;
}

std::vector<std::optional<Solution>> RowSolver::solve_in_lanes(
    const std::vector<std::pair<const io::Row*, std::size_t>>& rows) const {
  std::vector<std::optional<Solution>> solutions(rows.size());
  if (!lanes_) return solutions;
  std::vector<catalogue::Inputs> inputs(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto [row, step] = rows[i];
    try {
      if (row->fault.empty()) inputs[i] = read_inputs(*row);
    } catch (const Error&) {
      // The lanes decide no row that lacks its inputs, and solve() reports it.
      continue;
    }
    inputs[i].step = step;
  }
  std::vector<std::vector<Value>> values = lanes_->values(inputs, precision_);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (values[i].empty()) continue;
    Solution& solution = solutions[i].emplace();
    solution.inputs = std::move(inputs[i]);
    solution.values = std::move(values[i]);
  }
  return solutions;
}

void RowSolver::judge(Solution& solution) const {
  const catalogue::Inputs& inputs = solution.inputs;
  const auto has_ball = [&] {
    return computation_.holds_ball ||
           std::any_of(inputs.numbers.begin(), inputs.numbers.end(),
                       [](const std::optional<Number>& number) { return number && number->is_ball(); });
  };
  std::string open;
  for (std::size_t i = 0; i < solution.values.size(); ++i) {
    const Value& value = solution.values[i];
    if (enclosure_) {
      const bool is_word = computation_.find(computation_.outputs[i])->kind == catalogue::Kind::label;
      solution.balls.push_back(value.exists() && !is_word ? value.enclosure().str(precision_.digits)
                                                          : value.str());
    }
    // Balls in and balls out is a whole answer.
    if (value.is_decided() || (enclosure_ && has_ball() && value.enclosure().is_finite())) continue;
    open += (open.empty() ? "" : ", ") + computation_.outputs[i];
  }
  if (open.empty()) return;
  solution.status = status::undecided;
  const char* cause = !has_ball() ? "the working precision reached its limit, which --max-bits sets"
                      : enclosure_
                          ? "the input balls are too wide"
                          : "the input balls are too wide; ask for fewer --digits, or for --enclosure";
  solution.message = fmt::format("cannot decide {} digits of {}: {}", precision_.digits, open, cause);
}

std::vector<Cell> RowSolver::cells(const io::Row& row, const Solution& solution) const {
  std::vector<Cell> cells;
  cells.reserve(columns_.size());
  for (const Supply& supply : echoed_) {
    if (supply.text) cells.push_back({*supply.text});
  }
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    cells.push_back({row.cells[i], !solution.inputs.numbers.empty() && is_input_column_[i]
                                       ? Cell::Kind::number
                                       : Cell::Kind::text});
  }
  for (std::size_t i = 0; i < solution.values.size(); ++i) {
    const Value& value = solution.values[i];
    cells.push_back({enclosure_ ? solution.balls[i] : value.str(),
                     value.exists() ? Cell::Kind::number : Cell::Kind::undefined});
  }
  cells.resize(columns_.size(), {"", Cell::Kind::failed});
  return cells;
}

}  // namespace kerrangles::cli
