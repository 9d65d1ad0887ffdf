#include "io/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/cells.hpp"
#include "io/preamble.hpp"
#include "io/spelling.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

bool is_index_name(const std::string& cell) { return cell.empty() || cell.starts_with("Unnamed: "); }

class LayoutBuilder {
 public:
  LayoutBuilder(Layout& layout, std::span<const Line> lines, const KnownNames& known,
                std::string_view file_name, std::vector<std::string>& remarks)
      : layout_(layout), known_(known), file_name_(file_name), remarks_(remarks) {
    // Units and comments may stand between the header and the first row.
    std::size_t end = layout.header.next_line;
    layout.first_row = end;
    while (end < lines.size() && (is_comment(lines[end].text) || !units_in(lines[end]).empty())) {
      if (!is_comment(lines[end++].text)) layout.first_row = end;
    }
    above_ = lines.first(end);
    // pandas puts the name of its index on a line of its own.
    if (layout.header.labels == RowLabels::evident && end + 2 == lines.size() &&
        !looks_numeric(lines[end].text) && header_cells(lines[end], layout.header.delimiter).size() == 1) {
      layout.first_row = end + 1;
    }
  }

  std::vector<std::string> units_of_header() {
    own_header_ = &above_[layout_.header.next_line - 1];
    const std::size_t labels = layout_.header.labels == RowLabels::none ? 0 : 1;
    std::vector<std::string> units =
        units_of(std::span(layout_.header.cells).subspan(labels), own_header_, above_, file_name_);
    units.insert(units.begin(), labels, "");
    return units;
  }

  /// Listed names replace the file's own, but not its units.
  std::vector<std::string> units_under_list() {
    for (auto line = above_.rbegin(); line != above_.rend() && !own_header_; ++line) {
      own_names_ = names_in(*line, known_);
      if (own_names_.size() > 1 || (own_names_.size() == 1 && layout_.header.cells.size() == 1))
        own_header_ = &*line;
    }
    if (!own_header_) own_names_ = last_names_of_right_length();
    std::vector<std::string> units =
        units_of(own_header_ ? own_names_ : layout_.header.cells, own_header_, above_, file_name_);
    for (std::size_t i = 0; i < own_names_.size(); ++i) {
      const std::string unit = split_unit(own_names_[i]).unit;
      if (!unit.empty() && is_unit(unit)) units[i] = unit;
    }
    units.resize(layout_.header.cells.size());
    return units;
  }

  void remark_on_overruled_header() {
    std::vector<std::string> differences;
    const std::vector<std::string>& listed = layout_.header.cells;
    for (std::size_t i = layout_.skipped; i < std::min(own_names_.size(), listed.size()); ++i) {
      const std::string& ours = layout_.matches[i - layout_.skipped].name;
      const std::string bare = split_unit(own_names_[i]).name;
      const std::string theirs = known_.claim(bare).name;
      if (own_names_[i] == listed[i] || theirs == ours) continue;
      differences.push_back(
          fmt::format("{} as {}", text::in_quotes(own_names_[i]), text::excerpt(listed[i])));
    }
    if (differences.empty()) return;
    differences.resize(std::min<std::size_t>(differences.size(), 10));
    remarks_.push_back(fmt::format("{}, line {}: the file's header is overruled, to read {}", file_name_,
                                   own_header_->number, text::joined(differences, ", ")));
  }

  void remark_on_titles() {
    std::vector<const Line*> titles;
    for (const Line& line : above_) {
      const bool is_hint = line.text.starts_with("sep=") || line.text.starts_with("```");
      if (&line != own_header_ && !is_any_comment(line) && !is_hint && units_in(line).empty())
        titles.push_back(&line);
    }
    if (titles.empty()) return;
    const std::string more =
        titles.size() == 1 ? ""
                           : fmt::format(", with {} below it", text::counted(titles.size() - 1, "more line"));
    remarks_.push_back(fmt::format("{}, line {}: {} is skipped as a title{}", file_name_, titles[0]->number,
                                   text::in_quotes(text::trim(titles[0]->text)), more));
  }

  void remark_on_degrees(const std::vector<std::string>& units) {
    const auto is_bare_angle = [&](const NameMatch& match) {
      return !match.name.empty() && is_angle(known_.find(match.name)->kind) && match.factor.empty() &&
             split_unit(match.written).unit.empty();
    };
    const auto angle = std::find_if(layout_.matches.begin(), layout_.matches.end(), is_bare_angle);
    if (angle == layout_.matches.end() || !units[angle - layout_.matches.begin()].empty()) return;
    const std::optional<std::size_t> line = line_on_degrees(above_);
    if (!line || (own_header_ && *line == own_header_->number)) return;
    remarks_.push_back(
        fmt::format("{0}, line {1} speaks of degrees, but {2} is read in radians; name the column "
                    "'{2} [deg]' if it is in degrees",
                    file_name_, *line, angle->name));
  }

  void remark_on_units_in_prose() {
    for (const Line& line : above_) {
      if (&line == own_header_ || line.text.find(" in ") == std::string::npos) continue;
      for (const NameMatch& match : layout_.matches) {
        if (match.name.empty() || is_angle(known_.find(match.name)->kind)) continue;
        const std::string unit = unit_in_prose(line, match.written);
        if (unit.empty() || unit_factor(unit, known_.find(match.name)->kind) == "") continue;
        remarks_.push_back(fmt::format("{}, line {} says that {} is in {}, but it is read with G = c = M = 1",
                                       file_name_, line.number, match.name, text::in_quotes(unit)));
        return;
      }
    }
  }

  [[nodiscard]] std::string header_text() const { return own_header_ ? own_header_->text : ""; }

 private:
  std::vector<std::string> last_names_of_right_length() {
    for (auto line = above_.rbegin(); line != above_.rend(); ++line) {
      if (is_any_comment(*line) || !units_in(*line).empty()) continue;
      std::vector<std::string> cells = header_cells(*line, line->rewritten ? ',' : layout_.header.delimiter);
      if (cells.size() != layout_.header.cells.size() ||
          std::any_of(cells.begin(), cells.end(), looks_numeric))
        break;
      own_header_ = &*line;
      return cells;
    }
    return {};
  }

  Layout& layout_;
  const KnownNames& known_;
  std::string_view file_name_;
  std::vector<std::string>& remarks_;
  std::span<const Line> above_;
  const Line* own_header_ = nullptr;
  std::vector<std::string> own_names_;
};

// Ours are named first, so that a copy never takes their name.
void name_columns(Layout& layout, const KnownNames& known) {
  DistinctNames names;
  for (const NameMatch& match : layout.matches) {
    layout.columns.push_back(match.name.empty() ? "" : names.take(match.name));
    layout.numeric.push_back(!match.name.empty() && known.find(match.name)->kind != catalogue::Kind::label);
  }
  for (std::size_t i = 0; i < layout.matches.size(); ++i) {
    const NameMatch& match = layout.matches[i];
    if (!match.name.empty()) continue;
    const std::string name =
        match.written.empty() ? fmt::format("column_{}", layout.skipped + i + 1) : match.written;
    layout.columns[i] = names.take(name);
    // A column refused for its unit must not be found under our name.
    if (!match.resembles.empty() && known.find(layout.columns[i]))
      layout.columns[i] = names.take(name + "_unread");
  }
}

}  // namespace

Layout lay_out(Header header, std::span<const Line> lines, const ReadOptions& options,
               const ColumnsOption& option, std::string_view file_name, std::vector<std::string>& remarks) {
  Layout layout{std::move(header)};
  LayoutBuilder builder(layout, lines, options.numeric, file_name, remarks);
  const std::vector<std::string>& cells = layout.header.cells;
  std::vector<std::string> units =
      option.listed.empty() ? builder.units_of_header() : builder.units_under_list();
  while (layout.skipped + 1 < cells.size() &&
         is_index_name(std::string(option.new_name(cells[layout.skipped])))) {
    ++layout.skipped;
  }
  units.erase(units.begin(), units.begin() + static_cast<std::ptrdiff_t>(layout.skipped));
  layout.matches = option.match(std::span(cells).subspan(layout.skipped), options.numeric, file_name,
                                {options.supplied, units, {}, options.alternatives});
  name_columns(layout, options.numeric);
  layout.header_text = builder.header_text();

  builder.remark_on_titles();
  builder.remark_on_overruled_header();
  builder.remark_on_degrees(units);
  builder.remark_on_units_in_prose();
  if (layout.header.labels == RowLabels::counted) {
    remarks.push_back(fmt::format(
        "{}: rows have one cell more than the header, so the first is taken for a row number", file_name));
  }
  for (const NameMatch& match : layout.matches) {
    if (!match.name.empty() && !match.reason.empty())
      remarks.push_back(fmt::format("{}: {}", file_name, match.reason));
  }
  return layout;
}

}  // namespace kerrangles::io
