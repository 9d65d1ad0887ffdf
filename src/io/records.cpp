#include "io/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

bool is_single(const Item& item) { return item.kind == Item::Kind::scalar; }
bool holds_singles(const Item& item) {
  return !is_single(item) && std::all_of(item.items.begin(), item.items.end(), is_single);
}
bool holds_rows(const Item& item) {
  return !item.items.empty() && std::none_of(item.items.begin(), item.items.end(), is_single);
}
bool is_numbered(const Item& item) {
  return item.kind == Item::Kind::dictionary &&
         std::all_of(item.items.begin(), item.items.end(), [](const Item& entry) {
           return entry.key.find_first_not_of("0123456789") == std::string::npos;
         });
}
bool is_column(const Item& item) {
  return holds_singles(item) && (item.kind == Item::Kind::list || is_numbered(item));
}

// As in {"first": {"a": 1}, "second": {"a": 2}}, but not in {"inputs": {"a": 1}, "results": {"Q": 2}}.
bool holds_named_rows(const Item& item) {
  const auto is_like_first = [&](const Item& entry) {
    return entry.kind == Item::Kind::dictionary && !is_numbered(entry) &&
           entry.items[0].key == item.items[0].items[0].key;
  };
  return std::all_of(item.items.begin(), item.items.end(), is_like_first);
}

const Item* entry_named(const Item& dictionary, std::string_view key) {
  const auto found = std::find_if(dictionary.items.begin(), dictionary.items.end(),
                                  [&](const Item& entry) { return entry.key == key; });
  return found == dictionary.items.end() ? nullptr : &*found;
}

// An inner dictionary lends its keys, and the elements of an inner list are numbered.
void flatten(const Item& item, const std::string& key, Record& record) {
  if (is_single(item)) {
    record.keys.push_back(key);
    record.cells.push_back(item.text);
  }
  for (std::size_t i = 0; i < item.items.size(); ++i) {
    const Item& inner = item.items[i];
    flatten(inner, item.kind == Item::Kind::dictionary ? inner.key : fmt::format("{}_{}", key, i + 1),
            record);
  }
}

Record one_row(const Item& item) {
  Record record{item.line};
  flatten(item, "", record);
  if (item.kind != Item::Kind::dictionary) record.keys.clear();
  return record;
}

// A single value beside the columns holds for every row.
std::vector<Record> rows_of_columns(const Item& table, const Item& longest) {
  std::vector<Record> records(longest.items.size(), Record{table.line});
  for (const Item& column : table.items) {
    for (std::size_t i = 0; i < records.size(); ++i) {
      Record& record = records[i];
      if (!holds_singles(column) || (!is_column(column) && column.kind != longest.kind)) {
        flatten(column, column.key, record);
        continue;
      }
      const bool lines_up =
          column.items.size() == records.size() && column.items[i].key == longest.items[i].key;
      record.keys.push_back(column.key);
      record.cells.push_back(lines_up ? column.items[i].text : "");
      if (lines_up) continue;
      record.fault = fmt::format("the columns {} and {} do not have the same rows",
                                 text::in_quotes(column.key), text::in_quotes(longest.key));
    }
  }
  return records;
}

std::vector<Record> rows_of_dictionary(const Item& item, const KnownNames& known,
                                       std::vector<std::string>& unread) {
  const auto is_table = [](const Item& entry) { return entry.kind == Item::Kind::list && holds_rows(entry); };
  const auto is_ours = [&](const Item& entry) { return is_single(entry) && known.recognises(entry.key); };
  // Beside an orbit's own numbers, a list of lists is such a thing as its modes.
  if (std::count_if(item.items.begin(), item.items.end(), is_table) == 1 &&
      std::count_if(item.items.begin(), item.items.end(), is_ours) < 3) {
    const Item& table = *std::find_if(item.items.begin(), item.items.end(), is_table);
    const Item* names = entry_named(item, "columns");
    std::vector<Record> records;
    const bool is_named = names && is_column(*names) && table.items[0].kind == Item::Kind::list;
    if (is_named) records.push_back(one_row(*names));
    for (const Item& row : table.items) records.push_back(one_row(row));
    for (const Item& entry : item.items) {
      if (&entry != &table && !(is_named && &entry == names)) unread.push_back(entry.key);
    }
    return records;
  }
  // A list under a foreign name, such as "position": [1, 2, 3], is part of one row.
  const bool is_row = std::any_of(item.items.begin(), item.items.end(), is_ours);
  const Item* longest = nullptr;
  for (const Item& entry : item.items) {
    if (!holds_singles(entry) || !(known.recognises(entry.key) || (is_column(entry) && !is_row))) continue;
    if (!longest || entry.items.size() > longest->items.size()) longest = &entry;
  }
  if (!longest) return {one_row(item)};
  return rows_of_columns(item, *longest);
}

}  // namespace

std::vector<Record> records_of(const Item& item, const KnownNames& known, std::vector<std::string>& unread) {
  if (!is_single(item) && item.items.empty()) return {};
  if (item.kind == Item::Kind::dictionary && !is_numbered(item)) {
    const auto is_known = [&](const Item& entry) { return known.recognises(entry.key); };
    if (!holds_named_rows(item) || std::any_of(item.items.begin(), item.items.end(), is_known)) {
      return rows_of_dictionary(item, known, unread);
    }
  }
  if (!holds_rows(item)) return {one_row(item)};
  std::vector<Record> records;
  for (const Item& inner : item.items) {
    std::vector<Record> more = records_of(inner, known, unread);
    std::move(more.begin(), more.end(), std::back_inserter(records));
  }
  return records;
}

}  // namespace kerrangles::io
