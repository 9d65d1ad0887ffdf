#include "io/preamble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <unordered_map>
#include <unordered_set>

#include "io/cells.hpp"
#include "io/spelling.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

// "# columns: a p e x" gives "a p e x".
std::string_view comment_text(std::string_view line) {
  line = text::trim(line.substr(std::min(line.find_first_not_of("#%!/ \t"), line.size())));
  const std::size_t colon = line.find(':');
  const bool is_label = colon < line.find_first_of(delimiters) && (line[0] < '0' || line[0] > '9');
  return is_label ? text::trim(line.substr(colon + 1)) : line;
}

std::vector<std::string> cells_of(const Line& line, char delimiter) {
  std::vector<std::string> cells;
  split(is_any_comment(line) ? comment_text(line.text) : line.text, delimiter, cells);
  return cells;
}

bool is_in_brackets(std::string_view cell) {
  return (cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('(') && cell.ends_with(')'));
}

// The value of "key: value" in a line of YAML.
std::optional<std::string> yaml_value(std::string_view line, std::string_view key) {
  for (std::size_t at = line.find(key); at != std::string_view::npos; at = line.find(key, at + 1)) {
    if (at == 0 || (line[at - 1] != ' ' && line[at - 1] != '{')) continue;
    const std::string_view rest = text::trim(line.substr(at + key.size()));
    const bool is_quoted = rest.starts_with('\'') || rest.starts_with('"');
    const std::size_t end = is_quoted ? rest.find(rest[0], 1) : rest.find_first_of(",}");
    return std::string(text::trim(rest.substr(0, end), " '\""));
  }
  return std::nullopt;
}

void read_ecsv_units(std::span<const std::string> names, std::span<const Line> above,
                     std::vector<std::string>& units) {
  std::unordered_map<std::string, std::string> by_name;
  std::string name;
  for (const Line& line : above) {
    if (!is_comment(line.text)) continue;
    if (line.text.starts_with("# meta:")) break;
    name = yaml_value(line.text, "name:").value_or(name);
    if (const auto unit = yaml_value(line.text, "unit:")) by_name.emplace(name, *unit);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const auto found = by_name.find(names[i]); found != by_name.end()) units[i] = found->second;
  }
}

// In aligned text, a column with no unit has only blanks under its name. Empty if that does not place them
// all.
std::vector<std::string> aligned_units(std::span<const std::string> names, std::string_view header,
                                       const std::vector<std::string>& cells, std::string_view line) {
  std::vector<std::string> units(names.size());
  std::size_t placed = 0;
  std::size_t name_end = 0;
  std::size_t unit_start = line.find(cells[0]);
  for (std::size_t i = 0; i < names.size() && placed < cells.size(); ++i) {
    const std::size_t name_start = header.find(names[i], name_end);
    if (name_start == std::string_view::npos || unit_start == std::string_view::npos) return {};
    name_end = name_start + names[i].size();
    const std::size_t unit_end = unit_start + cells[placed].size();
    if (name_end <= unit_start || unit_end <= name_start) continue;
    // A unit that reaches under the next name too shows that nothing is aligned.
    if (header.find_first_not_of(' ', name_end) < unit_end) return {};
    units[i] = cells[placed++];
    if (placed < cells.size()) unit_start = line.find(cells[placed], unit_end);
  }
  return placed == cells.size() ? units : std::vector<std::string>();
}

}  // namespace

bool is_comment(std::string_view line) {
  line = text::trim(line);
  constexpr std::array<std::string_view, 7> errors = {"#N/A",   "#VALUE!", "#DIV/0!", "#REF!",
                                                      "#NAME?", "#NUM!",   "#NULL!"};
  return line.starts_with('#') &&
         std::none_of(errors.begin(), errors.end(), [&](auto error) { return line.starts_with(error); });
}

bool is_any_comment(const Line& line) {
  const std::string_view bare = text::trim(line.text);
  return is_comment(bare) || bare.starts_with('%') || bare.starts_with('!') || bare.starts_with("//");
}

std::string_view delimiters_of(const Line& line) { return line.rewritten ? "," : delimiters; }

std::vector<std::string> header_cells(const Line& line, char delimiter) {
  std::vector<std::string> cells = cells_of(line, delimiter);
  cells.resize(filled_size(cells));
  if (delimiter != ' ') return cells;
  std::vector<std::string> names;
  bool is_open = false;
  for (std::string& cell : cells) {
    const bool opens = cell.starts_with('(') && cell.find(')') == std::string::npos;
    if (!names.empty() && (is_open || opens || is_in_brackets(cell))) {
      is_open = (is_open || opens) && cell.find(')') == std::string::npos;
      names.back().append(" ").append(cell);
    } else {
      names.push_back(std::move(cell));
    }
  }
  return names;
}

std::vector<std::string> names_in(const Line& line, const KnownNames& known) {
  std::vector<std::string> best;
  std::size_t most = 0;
  for (const char delimiter : delimiters_of(line)) {
    std::vector<std::string> cells = header_cells(line, delimiter);
    const std::size_t count = std::count_if(cells.begin(), cells.end(), [&](const std::string& cell) {
      return known.recognises(cell) || catalogue::find_common(cell);
    });
    if (count <= most || 2 * count < cells.size() || std::any_of(cells.begin(), cells.end(), looks_numeric))
      continue;
    most = count;
    best = std::move(cells);
  }
  return best;
}

std::vector<std::string> units_in(const Line& line) {
  const auto is_stated = [](const std::string& cell) { return !is_no_unit(cell) && is_unit(cell); };
  const auto could_be_unit = [](const std::string& cell) {
    return is_unit(cell) ||
           (is_in_brackets(cell) && !looks_numeric(cell) && cell.find("+/-") == std::string::npos);
  };
  for (const char delimiter : delimiters_of(line)) {
    std::vector<std::string> cells = cells_of(line, delimiter);
    if (!cells.empty() && text::lowercase(cells[0]).starts_with("unit")) cells.erase(cells.begin());
    // A row may hold the number pi.
    const auto is_number = [](const std::string& cell) {
      return looks_numeric(cell) && !is_no_unit(cell) && !text::trim(cell, "[]()").starts_with("1/");
    };
    // One unit that we do not know must not hide the others.
    const auto stated = std::count_if(cells.begin(), cells.end(), is_stated);
    const auto strange = std::count_if(cells.begin(), cells.end(), std::not_fn(could_be_unit));
    const auto is_name = [](const std::string& cell) { return catalogue::find_common(cell) != nullptr; };
    if (stated > strange && std::none_of(cells.begin(), cells.end(), is_number) &&
        std::none_of(cells.begin(), cells.end(), is_name)) {
      return cells;
    }
  }
  return {};
}

std::vector<std::string> units_of(std::span<const std::string> names, const Line* header,
                                  std::span<const Line> above, std::string_view file_name) {
  std::vector<std::string> units(names.size());
  if (!above.empty() && above[0].text.find("%ECSV") != std::string::npos) {
    read_ecsv_units(names, above, units);
    return units;
  }
  for (const Line& line : above) {
    const std::vector<std::string> cells = &line == header ? std::vector<std::string>() : units_in(line);
    if (cells.empty()) continue;
    std::vector<std::string> placed = cells;
    if (cells.size() < names.size() || filled_size(cells) > names.size()) {
      placed = header ? aligned_units(names, header->text, cells, line.text) : std::vector<std::string>();
    }
    const auto is_ours = [](const std::string& unit) {
      return unit_factor(unit, catalogue::Kind::angle) == "" ||
             unit_factor(unit, catalogue::Kind::frequency) == "";
    };
    if (placed.empty() && !std::all_of(cells.begin(), cells.end(), is_ours)) {
      throw InputError(
          fmt::format("{}, line {}: it is not clear which columns have the units {}; put each in the "
                      "header, as in 'psi [deg]'",
                      file_name, line.number, text::in_quotes(text::trim(line.text))));
    }
    for (std::size_t i = 0; i < std::min(placed.size(), units.size()); ++i) {
      if (!is_no_unit(placed[i])) units[i] = text::trim(placed[i], "[]");
    }
  }
  return units;
}

std::optional<std::size_t> line_on_degrees(std::span<const Line> above) {
  for (const Line& line : above) {
    std::string words = text::lowercase(line.text);
    std::replace_if(
        words.begin(), words.end(), [](char c) { return c < 'a' || c > 'z'; }, ' ');
    words = fmt::format(" {} ", words);
    if (words.find(" deg ") != std::string::npos || words.find(" degrees ") != std::string::npos ||
        line.text.find("°") != std::string::npos) {
      return line.number;
    }
  }
  return std::nullopt;
}

std::string unit_in_prose(const Line& line, std::string_view name) {
  std::string prose = line.text;
  std::replace_if(
      prose.begin(), prose.end(), [](char c) { return c == ',' || c == ';' || c == '.' || c == '#'; }, ' ');
  std::vector<std::string> words;
  split(prose, ' ', words);
  std::erase_if(words,
                [](const std::string& word) { return word == "is" || word == "units" || word == "of"; });
  for (std::size_t i = 0; i + 2 < words.size(); ++i) {
    if (words[i] == name && words[i + 1] == "in" && is_unit(words[i + 2])) return words[i + 2];
  }
  return {};
}

void refuse_other_formats(std::span<const Line> lines, const KnownNames& known, std::string_view file_name) {
  const auto refuse = [&](std::string_view what) {
    throw InputError(
        fmt::format("{} {}, which is not read; save it as CSV, with one row to a line", file_name, what));
  };
  std::unordered_set<std::string> leading_names;
  for (const Line& line : lines) {
    const std::string_view bare = text::trim(line.text);
    if (bare.find('\0') != std::string_view::npos) refuse("holds binary data");
    if (bare.starts_with("<?xml") || bare.starts_with("<VOTABLE")) refuse("is XML");
    if (bare.starts_with("<table") || bare.starts_with("<html") || bare.starts_with("<!DOCTYPE"))
      refuse("is HTML");
    if (bare.starts_with("Notebook[")) refuse("is a Mathematica notebook");
    if (bare.starts_with("{\\rtf")) refuse("is rich text");
    if (is_any_comment(line)) continue;
    const std::string_view entry = text::trim(bare, "- ");
    const std::size_t end = std::min(entry.find_first_of(",;\t| :="), entry.size());
    const std::string_view value = text::trim(entry.substr(end), ",;\t| :=");
    if (!known.recognises(entry.substr(0, end)) ||
        !looks_numeric(std::string(value.substr(0, value.find_first_of(delimiters))))) {
      continue;
    }
    leading_names.emplace(entry.substr(0, end));
    if (leading_names.size() > 1) refuse("has a line for each quantity, as YAML and transposed tables do");
  }
}

}  // namespace kerrangles::io
