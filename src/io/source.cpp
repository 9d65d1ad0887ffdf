#include "io/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/cells.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

constexpr std::size_t records_searched_for_keys = 1000;
constexpr std::size_t max_late_keys = 20;

std::string as_csv(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    if (cell.find_first_of(",\"#%") == std::string::npos) {
      line += cell;
    } else {
      line += '"';
      for (const char c : cell) line.append(c == '"' ? 2 : 1, c);
      line += '"';
    }
    line += ',';
  }
  if (!line.empty()) line.pop_back();
  return line;
}

// A key that a record has twice makes two columns, which the header's rules then judge.
std::vector<std::string> numbered_keys(const Record& record) {
  std::unordered_map<std::string_view, std::size_t> seen;
  std::vector<std::string> keys;
  keys.reserve(record.keys.size());
  for (const std::string& key : record.keys) keys.push_back(fmt::format("{} {}", seen[key]++, key));
  return keys;
}

}  // namespace

Source::Source(Lines source, const KnownNames& known, std::vector<std::string>& remarks)
    : lines(std::move(source)), known_(known), remarks_(remarks) {}

bool Source::ready() { return !pending_.empty() || (list_ && !list_->needs_line()) || lines.ready(); }

bool Source::next(Line& line) {
  if (pending_.empty() && !advance()) return false;
  std::optional<Record>& record = pending_.front().record;
  if (record && width_ == 0) {
    line = header_of_keys();
    return true;
  }
  line = record ? in_order_of_keys(std::move(*record)) : std::move(pending_.front().line);
  pending_.pop_front();
  return true;
}

// Adds at least one to those pending, or returns false.
bool Source::advance() {
  const std::size_t before = pending_.size();
  if (list_) {
    continue_list();
  } else if (std::string text; lines.next(text)) {
    take_line(std::move(text));
  } else {
    return false;
  }
  if (pending_.size() == before) pending_.push_back({{lines.number()}});
  return true;
}

void Source::take_line(std::string text) {
  if (!settled_ || has_lists_) {
    const std::string_view bare = text::trim(text);
    if (bare.starts_with("(*") && bare.ends_with("*)")) return;
    if (const auto start = list_start(text)) {
      has_lists_ = true;
      list_.emplace(lines, std::string_view(text).substr(*start));
      return;
    }
  }
  if (lines.is_cut()) lines.refuse_long_line();
  std::vector<std::string> cells;
  const Markup::Kind kind = markup_.read(text, settled_, cells);
  if (kind == Markup::Kind::plain) pending_.push_back({{lines.number(), std::move(text)}});
  if (kind == Markup::Kind::row) pending_.push_back({{lines.number(), as_csv(cells), true}});
}

void Source::continue_list() {
  if (!list_) return;
  if (const std::optional<Item> item = list_->next()) {
    std::vector<std::string> unread;
    for (Record& record : records_of(*item, known_, unread)) {
      if (record.keys.empty()) {
        pending_.push_back({{record.line, as_csv(record.cells), true, record.fault}});
      } else {
        pending_.push_back({{}, std::move(record)});
      }
    }
    std::erase_if(unread, [&](const std::string& key) {
      return !known_.recognises(key) && !text::lowercase(key).starts_with("unit");
    });
    if (!unread.empty() && !std::exchange(told_unread_, true)) {
      remarks_.push_back(fmt::format("{}: the entry {} stands beside the rows, and is not read", lines.name(),
                                     text::in_quotes(unread[0])));
    }
  }
  if (!list_->is_finished()) return;
  const std::string rest = list_->rest();
  list_.reset();
  const std::size_t more = rest.find_first_not_of(" \t\n,;)");
  if (more == std::string::npos || rest[more] == '#' || rest.compare(more, 5, "dtype") == 0) return;
  take_line(rest.substr(more, rest.size() - more - (rest.ends_with('\n') ? 1 : 0)));
}

// A pipe is not searched ahead, since its writer may be waiting for the first answer.
Line Source::header_of_keys() {
  const auto count_records = [&](std::size_t from) {
    return static_cast<std::size_t>(
        std::count_if(pending_.begin() + static_cast<std::ptrdiff_t>(from), pending_.end(),
                      [](const Pending& entry) { return entry.record.has_value(); }));
  };
  for (std::size_t count = count_records(0); count < records_searched_for_keys && lines.fraction_read();) {
    const std::size_t before = pending_.size();
    if (before > 10 * records_searched_for_keys || !advance()) break;
    count += count_records(before);
  }
  std::vector<std::string> names;
  std::size_t number = 0;
  for (const Pending& entry : pending_) {
    if (!entry.record) continue;
    if (number == 0) number = entry.record->line;
    const std::vector<std::string> keys = numbered_keys(*entry.record);
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (places_.emplace(keys[i], names.size()).second) names.push_back(entry.record->keys[i]);
    }
  }
  width_ = names.size();
  return {number, as_csv(names), true};
}

Line Source::in_order_of_keys(Record record) {
  std::vector<std::string> cells(width_);
  const std::vector<std::string> keys = numbered_keys(record);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const auto found = places_.find(keys[i]);
    if (found != places_.end()) {
      if (const std::optional<std::size_t>& place = found->second) cells[*place] = std::move(record.cells[i]);
      continue;
    }
    const std::string late =
        fmt::format("the key {} is not in the first record", text::in_quotes(record.keys[i]));
    if (known_.recognises(record.keys[i]) || places_.size() >= width_ + max_late_keys) {
      record.fault = late;
    } else {
      places_.emplace(keys[i], std::nullopt);
      remarks_.push_back(fmt::format("{}, line {}: {}, and is left out", lines.name(), record.line, late));
    }
  }
  return {record.line, as_csv(cells), true, std::move(record.fault)};
}

}  // namespace kerrangles::io
