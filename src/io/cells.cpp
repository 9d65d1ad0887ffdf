#include "io/cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/markup.hpp"
#include "number/fortran.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

constexpr std::string_view minus_sign = "\xE2\x88\x92";

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_space(char c) { return c == ' ' || c == '\t'; }
bool contains(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

// Reads from just after an opening quote to just after the closing one.
bool read_quoted(std::string_view line, std::size_t& at, std::string& cell) {
  while (true) {
    const std::size_t quote = line.find('"', at);
    cell += line.substr(at, quote - at);
    if (quote == std::string_view::npos) return false;
    at = quote + 1;
    if (at == line.size() || line[at] != '"') return true;
    cell += line[at++];
  }
}

std::size_t cell_end(std::string_view line, std::size_t at, char delimiter) {
  if (delimiter != ' ') return std::min(line.find(delimiter, at), line.size());
  // The spaces in a ball, "[0.9 +/- 1e-20]", do not end it.
  for (bool in_ball = false; at < line.size() && (in_ball || !is_space(line[at])); ++at) {
    if (line[at] == '[' || line[at] == ']') in_ball = line[at] == '[';
  }
  return at;
}

// Like "1,234" or "-12.345", where the mark could separate thousands.
bool could_be_thousands(std::string_view cell, char mark) {
  cell = without_sign(cell);
  if (cell.size() < 5 || cell.size() > 7 || cell[0] == '0' || cell[cell.size() - 4] != mark) return false;
  return static_cast<std::size_t>(std::count_if(cell.begin(), cell.end(), is_digit)) == cell.size() - 1;
}

bool has_only_numerals(std::string_view cell) {
  return without_sign(cell).find_first_not_of("0123456789,.") == std::string_view::npos;
}

bool is_comma_decimal(std::string_view cell) {
  cell = without_sign(cell);
  const std::size_t exponent = std::min(cell.find_first_of("eE"), cell.size());
  if (exponent < cell.size() && !has_only_numerals(cell.substr(exponent + 1))) return false;
  return std::count(cell.begin(), cell.end(), ',') == 1 && !contains(cell, '.') && is_digit(cell.front()) &&
         is_digit(cell.back()) && has_only_numerals(cell.substr(0, exponent));
}

bool has_separated_thousands(std::string_view cell) {
  return has_only_numerals(cell) && (contains(cell, '.') || std::count(cell.begin(), cell.end(), ',') > 1);
}

// A comma parts cells only at the end of a word, or where points show that it is no decimal mark.
bool split_mixed(std::string_view line, std::vector<std::string>& cells) {
  std::vector<std::string> words;
  const bool closed = split(line, ' ', words);
  cells.clear();
  for (std::string_view word : words) {
    if (word.ends_with(',') || word.ends_with(';')) word.remove_suffix(1);
    if (!contains(word, '.') || could_be_thousands(word.substr(0, word.find('.')), ',')) {
      cells.emplace_back(word);
      continue;
    }
    for (const std::string_view part : text::split(word, ',')) cells.emplace_back(part);
  }
  return closed;
}

// In a full field, a sign follows the last digit of the number before. An exponent's sign has no point after
// it.
std::vector<std::string> parted_at_signs(const std::vector<std::string>& cells) {
  std::vector<std::string> parts;
  for (const std::string& cell : cells) {
    std::size_t from = 0;
    const bool is_numerals = cell.find_first_not_of("0123456789.+-eEdD") == std::string::npos;
    for (std::size_t i = 1; is_numerals && i < cell.size(); ++i) {
      if (cell[i] != '-' || !is_digit(cell[i - 1])) continue;
      const std::size_t point = cell.find_first_not_of("0123456789", i + 1);
      if (point == std::string::npos || cell[point] != '.') continue;
      parts.push_back(cell.substr(from, i - from));
      from = i;
    }
    parts.push_back(cell.substr(from));
  }
  return parts;
}

}  // namespace

std::string DistinctNames::take(const std::string& name) {
  std::string result = name;
  while (!copies_.emplace(result, 1).second) result = fmt::format("{}_{}", name, ++copies_[name]);
  return result;
}

bool split(std::string_view line, char delimiter, std::vector<std::string>& cells) {
  if (delimiter == mixed_delimiters) return split_mixed(line, cells);
  cells.clear();
  for (std::size_t at = 0; at <= line.size(); ++at) {
    while (at < line.size() && is_space(line[at]) && (delimiter != '\t' || line[at] != '\t')) ++at;
    if (delimiter == ' ' && at == line.size()) break;
    std::string& cell = cells.emplace_back();
    if (at < line.size() && line[at] == '"' && !read_quoted(line, ++at, cell)) return false;
    const std::size_t end = cell_end(line, at, delimiter);
    // Text after a closing quote keeps its distance, so that "1"2 does not become 12.
    const std::string_view bare = text::trim(line.substr(at, end - at));
    if (!cell.empty() && !bare.empty()) cell += ' ';
    cell += bare;
    at = end;
  }
  return true;
}

bool split_row(std::string_view line, char delimiter, std::size_t width, std::vector<std::string>& cells) {
  if (!split(line, delimiter, cells)) return false;
  if (cells.size() == width) return true;
  std::vector<std::string> other;
  if (width > 0 && cells.size() > width) {
    const std::size_t comment = line.find(" #");
    if (comment == std::string_view::npos || !split(line.substr(0, comment), delimiter, other)) return true;
  } else if (delimiter == ' ') {
    other = parted_at_signs(cells);
  }
  if (!other.empty() && (width == 0 || other.size() == width)) cells = std::move(other);
  return true;
}

std::size_t filled_size(const std::vector<std::string>& cells) {
  std::size_t size = cells.size();
  while (size > 0 && cells[size - 1].empty()) --size;
  return size;
}

void tidy_number(std::string& cell) {
  const auto is_plain = [](char c) { return (c >= '0' && c <= '9') || c == '.'; };
  if (std::all_of(cell.begin() + (cell.starts_with('-') ? 1 : 0), cell.end(), is_plain)) return;
  std::string_view text = text::trim(cell);
  if (text.size() > 3 && text.starts_with("=\"") && text.ends_with('"')) {
    text = text.substr(2, text.size() - 3);
  } else if (text.starts_with('\'')) {
    text.remove_prefix(1);
    if (text.ends_with('\'')) text.remove_suffix(1);
  }
  if (text.size() != cell.size()) cell = std::string(text);
  if (contains(cell, minus_sign[0])) {
    std::string plain;
    for (text = cell; !text.empty();) {
      const bool minus = text.starts_with(minus_sign);
      plain += minus ? '-' : text[0];
      text.remove_prefix(minus ? minus_sign.size() : 1);
    }
    cell = plain;
  }
  strip_number_markup(cell);
  if (const auto sign = kerrangles::detail::fortran_exponent(cell, 1)) cell.insert(*sign, 1, 'e');
}

bool looks_numeric(std::string cell) {
  tidy_number(cell);
  if (cell.empty() || cell.back() == ',' || cell.find_first_of(";\t|") != std::string::npos) return false;
  if (std::count(cell.begin(), cell.end(), ',') > (cell[0] == '[' ? 2 : 1)) return false;
  if (contains(cell, ' ') && cell.find_first_of("*/") == std::string::npos) return false;
  const std::size_t start = cell.find_first_not_of("+-.,([\\");
  if (start == std::string::npos) return false;
  if (is_digit(cell[start]) || contains(cell, '(')) return std::any_of(cell.begin(), cell.end(), is_digit);
  const std::string word = cell.substr(start, cell.find_first_of("*/+-", start) - start);
  constexpr std::array<std::string_view, 8> words = {"pi", "Pi", "Pi]", "π", "nan", "NaN", "inf", "Inf"};
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string DecimalMarks::normalise(std::vector<std::string>& cells, const std::vector<bool>& numeric) {
  bool any_comma = false;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (!numeric[i]) continue;
    if (contains(cells[i], ',')) {
      any_comma = true;
      seen_comma_ = seen_comma_ || (is_comma_decimal(cells[i]) && !could_be_thousands(cells[i], ','));
    } else if (!seen_point_ && std::count(cells[i].begin(), cells[i].end(), '.') == 1) {
      seen_point_ = !could_be_thousands(cells[i], '.');
    }
  }
  if (!any_comma && !seen_comma_) return {};

  const bool comma_file = (seen_comma_ || comma_is_usual_) && !seen_point_;
  std::string fault;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    std::string& cell = cells[i];
    if (!numeric[i]) {
      if (comma_file && is_comma_decimal(cell)) std::replace(cell.begin(), cell.end(), ',', '.');
    } else if (could_be_thousands(cell, comma_file ? '.' : ',')) {
      fault = text::in_quotes(cell) + " is ambiguous: is that a decimal mark or a thousands separator? " +
              "Write every number with a decimal point and no separators";
    } else if (contains(cell, ',') && has_separated_thousands(cell)) {
      fault = text::in_quotes(cell) + " has thousands separators; write it without";
    } else if (is_comma_decimal(cell) || (comma_file && cell.find("+/-") != std::string::npos)) {
      std::replace(cell.begin(), cell.end(), ',', '.');
    }
  }
  return fault;
}

}  // namespace kerrangles::io
