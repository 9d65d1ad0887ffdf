#include "io/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/cells.hpp"
#include "io/preamble.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

constexpr std::size_t max_title_lines = 100;
constexpr std::size_t max_candidates = 500;

std::string row_delimiters(const Line& line) {
  return line.rewritten ? "," : std::string(delimiters) + mixed_delimiters;
}

std::size_t count_numbers(const std::vector<std::string>& cells) {
  return std::count_if(cells.begin(), cells.end(), looks_numeric);
}

std::string some_names(const KnownNames& known) {
  constexpr std::size_t most = 12;
  std::vector<std::string> names = known.names();
  if (names.size() > most) {
    names.resize(most);
    names.emplace_back("...");
  }
  return text::joined(names, ", ");
}

}  // namespace

HeaderSearch::HeaderSearch(const KnownNames& known, const ColumnsOption& option, std::string file_name)
    : known_(known), option_(option), file_name_(std::move(file_name)) {
  if (!is_listed()) return;
  propose({{',', option.listed}});
  if (!candidates_.empty()) return;
  throw InputError(fmt::format("--columns {} has none of {}",
                               text::in_quotes(text::joined(option.listed, ",")), some_names(known)));
}

void HeaderSearch::propose(Candidate candidate) {
  std::vector<std::string>& cells = candidate.header.cells;
  cells.resize(std::min(filled_size(cells), max_columns + 1));
  candidate.known.reserve(cells.size());
  for (const std::string& cell : cells) {
    const std::string_view name = option_.new_name(cell);
    candidate.known.push_back(name != cell || known_.recognises(name));
  }
  candidate.known_count = std::count(candidate.known.begin(), candidate.known.end(), true);
  if (candidate.known_count == 0) return;
  if (candidates_.size() == max_candidates) candidates_.erase(candidates_.begin());
  candidates_.push_back(std::move(candidate));
}

// pandas' to_string and R's write.table give their row labels no name. One cell too many could as well be at
// the end of the row, so the first must show itself to be a label.
RowLabels HeaderSearch::labels_of(const Candidate& candidate, const Line& row,
                                  const std::vector<std::string>& cells) const {
  if (is_listed() || candidate.commented || row.rewritten) return RowLabels::none;
  const std::string& names = lines_[candidate.header.next_line - 1].text;
  const std::string& label = cells[0];
  const bool is_whole = !label.empty() && label.find_first_not_of("0123456789") == std::string::npos;
  const bool is_word = !looks_numeric(label) && candidate.known[0];
  const std::size_t quotes = std::count(row.text.begin(), row.text.end(), '"');
  if (names.starts_with('"') && row.text.starts_with('"') && quotes < 2 * cells.size() &&
      (is_whole || is_word)) {
    return RowLabels::evident;
  }
  const char delimiter = candidate.header.delimiter;
  if (delimiter != ' ' && delimiter != '\t') return RowLabels::none;
  const bool stands_out =
      delimiter == ' ' && row.text.starts_with(label) && names.find_first_not_of(' ') > label.size();
  if (is_word || (is_whole && stands_out)) return RowLabels::evident;
  return label == "1" ? RowLabels::counted : RowLabels::none;
}

bool HeaderSearch::confirm(Candidate& candidate, const Line& row, char delimiter,
                           const std::vector<std::string>& cells) const {
  Header& header = candidate.header;
  const bool is_same = header.delimiter == delimiter;
  // numpy.savetxt writes its header as given, whatever delimiter the rows have.
  if (!is_same && !candidate.commented && !is_listed() && delimiter != mixed_delimiters && !row.rewritten &&
      !(delimiter == ' ' && lines_[header.next_line - 1].rewritten)) {
    return false;
  }
  const std::size_t width = header.cells.size();
  const std::size_t filled = filled_size(cells);
  const RowLabels labels =
      is_same && filled == width + 1 ? labels_of(candidate, row, cells) : RowLabels::none;
  const std::size_t first = labels == RowLabels::none ? 0 : 1;
  if (cells.size() < width || (filled > first + width && !option_.is_open_ended)) return false;
  std::size_t support = 0;
  for (std::size_t i = 0; i < width; ++i)
    support += candidate.known[i] && looks_numeric(cells[first + i]) ? 1 : 0;
  if (support <= candidate.support || (is_listed() && 2 * support < candidate.known_count)) return false;
  candidate.support = support;
  header.delimiter = delimiter;
  header.labels = labels;
  return true;
}

bool HeaderSearch::confirm_any(const Line& row) {
  bool confirmed = false;
  const std::string_view uncommented = std::string_view(row.text).substr(0, row.text.find(" #"));
  std::vector<std::string> cells;
  std::vector<std::string> mended;
  for (const char delimiter : row_delimiters(row)) {
    split(row.text, delimiter, cells);
    split_row(uncommented, delimiter, 0, mended);
    if (delimiter == mixed_delimiters && count_numbers(mended) < mended.size()) continue;
    for (Candidate& candidate : candidates_) {
      confirmed = confirm(candidate, row, delimiter, cells) || confirm(candidate, row, delimiter, mended) ||
                  confirmed;
    }
  }
  return confirmed;
}

bool HeaderSearch::offer(const Line& line) {
  lines_.push_back(line);
  if (!is_comment(line.text) &&
      ((units_in(line).empty() && confirm_any(line)) || ++uncommented_ > max_title_lines)) {
    return true;
  }
  if (is_listed()) return false;
  for (const char delimiter : delimiters_of(line)) {
    Candidate candidate{{delimiter, header_cells(line, delimiter), RowLabels::none, lines_.size()},
                        is_any_comment(line)};
    if (candidate.header.cells.size() > 1 || delimiter == ',') propose(std::move(candidate));
  }
  return false;
}

const HeaderSearch::Candidate& HeaderSearch::best() const {
  if (lines_.empty()) throw InputError(fmt::format("{} is empty", file_name_));
  const auto rank = [](const Candidate& candidate) {
    return std::tuple(!candidate.commented && candidate.known_count > 1, candidate.support > 0,
                      !candidate.commented, candidate.known_count, candidate.header.next_line);
  };
  const auto found =
      std::max_element(candidates_.begin(), candidates_.end(),
                       [&](const auto& left, const auto& right) { return rank(left) < rank(right); });
  if (found == candidates_.end() || found->support == 0) refuse_other_formats(lines_, known_, file_name_);
  const auto is_prose = [](const Candidate& candidate) {
    return candidate.commented && candidate.support == 0 &&
           2 * candidate.known_count <= candidate.known.size();
  };
  if (found != candidates_.end() && !is_prose(*found)) return *found;
  const auto first = std::find_if_not(lines_.begin(), lines_.end(), is_any_comment);
  throw InputError(fmt::format(
      "{} has no header with any of {}; it starts {}. Name its columns with --columns, all of them in the "
      "file's "
      "own order, or rename some as OLD=NEW",
      file_name_, some_names(known_), text::in_quotes((first == lines_.end() ? lines_[0] : *first).text)));
}

// The first line that is mostly numbers under some delimiter, or that starts with one and has the right
// length.
std::size_t HeaderSearch::first_numeric_line(std::size_t from, char& delimiter) const {
  std::vector<std::string> cells;
  for (std::size_t i = from; i < lines_.size(); ++i) {
    if (is_any_comment(lines_[i]) || !units_in(lines_[i]).empty()) continue;
    std::size_t most = 0;
    for (const char other : row_delimiters(lines_[i])) {
      split_row(lines_[i].text, other, 0, cells);
      const std::size_t numbers = count_numbers(cells);
      const bool is_damaged_row =
          cells.size() == option_.listed.size() && numbers > 0 && looks_numeric(cells[0]);
      if (numbers <= most || (2 * numbers < filled_size(cells) && !is_damaged_row)) continue;
      most = numbers;
      delimiter = other;
    }
    if (most > 0) return i;
  }
  return lines_.size();
}

Header HeaderSearch::header() const {
  const Candidate& found = best();
  Header header = found.header;
  if (header.cells.size() > max_columns) {
    throw InputError(fmt::format("{} has more than the limit of {} columns", file_name_, max_columns));
  }
  if (header.labels != RowLabels::none) header.cells.insert(header.cells.begin(), "");
  if (!is_listed() && !found.commented) return header;
  // Then the header says nothing of the delimiter.
  char delimiter = header.delimiter;
  const std::size_t first_row = first_numeric_line(header.next_line, delimiter);
  if (found.support == 0) header.delimiter = delimiter;
  // Rows that cannot be read are reported as such, not dropped as titles.
  if (is_listed() && found.support > 0) header.next_line = std::min(first_row, lines_.size() - 1);
  if (is_listed() && found.support == 0 && first_row < lines_.size()) header.next_line = first_row;
  if (is_listed() && first_row == lines_.size() && !names_in(lines_.back(), known_).empty()) {
    header.next_line = lines_.size();
  }
  return header;
}

}  // namespace kerrangles::io
