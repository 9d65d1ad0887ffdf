#include "io/columns_option.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/cells.hpp"
#include "io/near_miss.hpp"
#include "io/spelling.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {

ColumnsOption::ColumnsOption(std::string_view text) {
  if (text.empty()) return;
  std::vector<std::string> items;
  split(text, text.find_first_of(",=") == std::string_view::npos ? ' ' : ',', items);
  if (text.find('=') == std::string_view::npos) {
    is_open_ended = items.size() > 1 && (items.back() == "..." || items.back() == "…");
    if (is_open_ended) items.pop_back();
    listed = std::move(items);
    return;
  }
  for (const std::string_view item : items) {
    const std::size_t equals = item.find('=');
    std::string theirs(text::trim(item.substr(0, equals)));
    std::string ours(equals == std::string_view::npos ? "" : text::trim(item.substr(equals + 1)));
    if (theirs.empty() || ours.empty()) {
      throw InputError(fmt::format(
          "--columns: {} is not OLD=NEW; either list every column (a,p,e,x) or rename some (spin=a,ecc=e)",
          text::in_quotes(item)));
    }
    renames.emplace_back(std::move(theirs), std::move(ours));
  }
}

std::string_view ColumnsOption::new_name(std::string_view written) const {
  for (const auto& [theirs, ours] : renames) {
    if (theirs == text::trim(written)) return ours;
  }
  return written;
}

std::vector<NameMatch> ColumnsOption::match(std::span<const std::string> header, const KnownNames& known,
                                            std::string_view source, HeaderHints hints) const {
  for (const auto& [theirs, ours] : renames) {
    const auto is_renamed = [&old = theirs](const std::string& cell) { return text::trim(cell) == old; };
    if (std::any_of(header.begin(), header.end(), is_renamed)) continue;
    throw InputError(fmt::format("--columns OLD=NEW: {} has no column {} to rename to {}", source,
                                 text::in_quotes(theirs), text::in_quotes(ours)));
  }
  hints.units.resize(header.size());
  hints.by_user.assign(header.size(), false);
  std::vector<std::string> names;
  names.reserve(header.size());
  for (std::size_t i = 0; i < header.size(); ++i) {
    names.emplace_back(new_name(header[i]));
    hints.by_user[i] = names[i] != header[i];
    // A new name does not change the unit.
    const std::string unit = hints.by_user[i] ? split_unit(header[i]).unit : "";
    if (!unit.empty() && is_unit(unit)) hints.units[i] = unit;
  }
  std::vector<NameMatch> matches = match_names(names, known, source, hints);
  for (std::size_t i = 0; i < header.size(); ++i) {
    NameMatch& match = matches[i];
    if (!hints.by_user[i] || match.name.empty()) continue;
    match.written = header[i];
    const std::string sentence = match.reason.empty() ? confusion(header[i], match.name) : "";
    if (!sentence.empty()) match.reason = sentence + "; it is renamed all the same, as --columns asks";
  }
  return matches;
}

}  // namespace kerrangles::io
