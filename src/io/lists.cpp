// No JSON library serves here: the other languages are not JSON, and a number's text must be kept.
#include "io/lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "io/cells.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

constexpr int max_depth = 32;
constexpr std::size_t max_items_held = 4'000'000;

bool is_among(char c, std::string_view characters) { return characters.find(c) != std::string_view::npos; }
bool is_opener(char c) { return is_among(c, "[{(<"); }
bool is_scalar(const Item& item) { return item.kind == Item::Kind::scalar; }

// Just after the bracket that closes the first one, if that is on this line.
std::optional<std::size_t> end_of_list(std::string_view line) {
  int depth = 0;
  bool in_quotes = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (in_quotes && line[i] == '\\') {
      ++i;
    } else if (line[i] == '"') {
      in_quotes = !in_quotes;
    } else if (!in_quotes && is_among(line[i], "[{(")) {
      ++depth;
    } else if (!in_quotes && is_among(line[i], "]})") && --depth == 0) {
      return i + 1;
    }
  }
  return std::nullopt;
}

void append_utf8(std::string& text, unsigned code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads[more] | (code >> (6 * more)));
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

// NumPy and Julia put blanks between the numbers of a row, and Julia ';' or a line end between rows.
void split_at_blanks(Item& list) {
  const Item whole = std::move(list.items[0]);
  list.items.clear();
  const bool has_rows = whole.text.find(';') != std::string::npos;
  std::vector<std::string> cells;
  for (const std::string_view part : text::split(whole.text, ';')) {
    split(part, ' ', cells);
    Item& row = has_rows ? list.items.emplace_back(Item{Item::Kind::list, whole.line}) : list;
    for (std::string& cell : cells)
      row.items.push_back({Item::Kind::scalar, whole.line, "", std::move(cell)});
  }
}

}  // namespace

std::optional<std::size_t> list_start(std::string_view line) {
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_. \t";
  std::size_t start = line.find_first_not_of(" \t");
  if (start == std::string_view::npos) return std::nullopt;
  if (const std::size_t equals = line.find_first_not_of(letters);
      equals > start && equals != std::string_view::npos && line[equals] == '=') {
    start = std::min(line.find_first_not_of(' ', equals + 1), line.size());
  }
  const bool is_assigned = start != line.find_first_not_of(" \t");
  for (const std::string_view call : {"array(", "np.array(", "numpy.array("}) {
    if (line.substr(start).starts_with(call)) start += call.size();
  }
  const std::string_view list = text::trim(line.substr(start));
  if (list.starts_with("<|")) return start;
  if (list.empty() || !is_among(list[0], "[{(")) return std::nullopt;
  // A ball, a title in brackets and a row that starts with "(1/2)," are no lists.
  const std::string_view inside = text::trim(list.substr(1));
  const std::optional<std::size_t> end = end_of_list(list);
  if (end) {
    const std::string_view after = text::trim(list.substr(*end), " \t,;)");
    if (!after.empty() && after[0] != list[0] && !after.starts_with("dtype")) return std::nullopt;
  }
  if (inside.empty() || is_opener(inside[0]) || is_among(inside[0], "\"']}")) return start;
  const std::string_view first = inside.substr(0, inside.find_first_of(",]})"));
  if (is_assigned || first.find("+/-") != std::string_view::npos ||
      first.find("±") != std::string_view::npos) {
    return std::nullopt;
  }
  const bool has_commas = list.substr(0, end.value_or(list.size())).find(',') != std::string_view::npos;
  if (list[0] == '{') return has_commas ? std::optional(start) : std::nullopt;
  const bool has_blanks = list[0] == '[' && first.find(' ') != std::string_view::npos;
  const bool starts_with_number = looks_numeric(std::string(first.substr(0, first.find(' '))));
  return (has_commas || has_blanks) && starts_with_number ? std::optional(start) : std::nullopt;
}

ListParser::ListParser(Lines& lines, std::string_view text) : lines_(lines), first_line_(lines.number()) {
  append_line(text);
}

void ListParser::fail(std::string_view cause) const {
  throw InputError(fmt::format("{}, line {}: {} in the list that opens on line {}", lines_.name(),
                               lines_.number(), cause, first_line_));
}

void ListParser::next_line() {
  std::string line;
  if (!lines_.next(line)) fail("the file ends");
  text_.erase(0, std::exchange(at_, 0));
  append_line(line);
}

void ListParser::append_line(std::string_view line) {
  // Mathematica breaks a long number with a backslash.
  const bool goes_on = !lines_.is_cut() && line.ends_with('\\');
  text_ += line.substr(0, line.size() - (goes_on ? 1 : 0));
  if (!goes_on && !lines_.is_cut()) text_ += '\n';
}

// Afterwards the text holds the rest of the line, or enough of it for any token.
char ListParser::peek() {
  constexpr std::size_t longest_token = 16;
  while (needs_line() || (text_.back() != '\n' && text_.size() - at_ < longest_token)) next_line();
  return text_[at_];
}

bool ListParser::take(std::string_view token) {
  if (peek() != token[0] || text_.compare(at_, token.size(), token) != 0) return false;
  at_ += token.size();
  return true;
}

char ListParser::skip_blanks() {
  while (true) {
    if (take("(*")) {
      while (!take("*)")) ++at_;
    } else if (take("#")) {
      while (!take("\n")) ++at_;
    } else if (is_among(peek(), " \t\n")) {
      ++at_;
    } else {
      return peek();
    }
  }
}

// Takes an opening bracket, and returns the first character of its partner.
char ListParser::open() {
  return take("[") ? ']' : take("{") ? '}' : take("(") ? ')' : take("<|") ? '|' : '\0';
}

void ListParser::append_escaped(std::string& text) {
  const auto hexadecimal = [&](unsigned& code) {
    const char* digits = text_.data() + at_;
    if (text_.size() - at_ < 4 || std::from_chars(digits, digits + 4, code, 16).ptr != digits + 4)
      return false;
    at_ += 4;
    return true;
  };
  const char c = peek();
  ++at_;
  if (unsigned code = 0, low = 0; c == 'u' && hexadecimal(code)) {
    if (code >> 10 == 0x36 && take("\\u") && hexadecimal(low)) {
      code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF);
    }
    append_utf8(text, code);
  } else if (const std::size_t control = std::string_view("nrtbf").find(c);
             control != std::string_view::npos) {
    text += "\n\r\t\b\f"[control];
  } else {
    // Mathematica's \[Psi] keeps its backslash.
    if (!is_among(c, "\\\"'/")) text += '\\';
    text += c;
  }
}

std::string ListParser::quoted() {
  const char quote = text_[at_++];
  std::string text;
  for (char c = peek(); ++at_, c != quote; c = peek()) {
    if (c == '\n' || text.size() > max_line_length) fail("a quote is not closed");
    if (c == '\\') {
      append_escaped(text);
    } else {
      text += c;
    }
  }
  return text;
}

// Up to the next separator outside the scalar's own brackets, as in Sqrt[2] and np.float64(0.5).
void ListParser::append_bare(std::string& text) {
  for (int depth = 0;; ++at_) {
    const char c = peek();
    if (depth == 0 &&
        (is_among(c, ",:]})|") || text_.compare(at_, 2, "->") == 0 || text_.compare(at_, 2, "=>") == 0)) {
      break;
    }
    depth += is_among(c, "[{(") ? 1 : is_among(c, "]})") ? -1 : 0;
    if (text.size() > max_line_length) fail("a value is too long");
    text += c == '\n' ? ' ' : c;
  }
  text = std::string(text::trim(text));
}

Item ListParser::item(int depth) {
  if (depth > max_depth) fail("brackets are nested too deeply");
  if (++held_ > max_items_held) fail("there are too many values to hold; save one row to a line. That is");
  const char first = skip_blanks();
  Item result{Item::Kind::scalar, lines_.number()};
  if (take("array(")) {
    Item arguments = rest_of_list(')', result, depth);
    return arguments.items.empty() ? arguments : std::move(arguments.items[0]);
  }
  if (const char closer = open()) {
    result = rest_of_list(closer, result, depth);
    if (result.kind != Item::Kind::list || result.items.size() != 1 || !is_scalar(result.items[0]))
      return result;
    const std::string& inner = result.items[0].text;
    const bool is_ball = inner.find("+/-") != std::string::npos || inner.find("±") != std::string::npos;
    if (first == '(' || is_ball) {
      result = {Item::Kind::scalar, result.line, "", first + inner + closer};
      append_bare(result.text);
    } else if (first == '[') {
      split_at_blanks(result);
    }
  } else if (first == '"' || first == '\'') {
    result.text = quoted();
  } else {
    append_bare(result.text);
    if (result.text.empty()) fail(fmt::format("unexpected {}", text::in_quotes({&text_[at_], 1})));
    if (result.text == "null" || result.text == "None" || result.text == "Null") result.text.clear();
  }
  return result;
}

Item ListParser::rest_of_list(char closer, Item list, int depth) {
  list.kind = Item::Kind::list;
  while (skip_blanks() != closer) {
    Item element = item(depth + 1);
    skip_blanks();
    if (is_scalar(element) && (take(":") || take("->") || take("=>"))) {
      std::string key = std::move(element.text);
      element = item(depth + 1);
      element.key = std::move(key);
      list.kind = Item::Kind::dictionary;
      skip_blanks();
    }
    if (!take(",") && is_scalar(element) && peek() != closer) fail("a comma or a closing bracket is missing");
    list.items.push_back(std::move(element));
  }
  ++at_;
  if (closer == '|') take(">");
  return list;
}

std::optional<Item> ListParser::next() {
  held_ = 0;
  if (!std::exchange(started_, true)) {
    // Only a list of lists is streamed. The opening bracket is put back for any other.
    const char opener = peek();
    if (opener == '<' || opener == '(') return item(0);
    const char closer = open();
    if (!is_among(skip_blanks(), "[{<") && !(opener == '[' && peek() == '(') &&
        text_.compare(at_, 6, "array(") != 0) {
      text_.insert(at_, 1, opener);
      return item(0);
    }
    closer_ = closer;
  }
  while (is_among(peek(), " \t,;")) ++at_;
  if (take("#")) at_ = text_.size() - 1;
  if (take("\n")) return std::nullopt;
  if (skip_blanks() != closer_) return item(1);
  ++at_;
  closer_ = '\0';
  return std::nullopt;
}

}  // namespace kerrangles::io
