#include "io/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/near_miss.hpp"
#include "io/spelling.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

using By = NameMatch::By;

bool is_small_letter(char c) { return c >= 'a' && c <= 'z'; }

// The plain names of a header, for the letters whose meaning depends on their company.
class Company {
 public:
  explicit Company(std::span<const std::string> header) {
    names_.reserve(header.size());
    for (const std::string& written : header) names_.push_back(plain_name(split_unit(written).name));
    in_capitals_ = (has("P") || has("X")) && !has("p") && !has("x");
  }

  [[nodiscard]] bool in_capitals() const { return in_capitals_; }
  [[nodiscard]] bool follows_small_lz(std::size_t i) const { return i > 0 && names_[i - 1] == "lz"; }
  [[nodiscard]] const std::string& operator[](std::size_t i) const { return names_[i]; }

 private:
  [[nodiscard]] bool has(std::string_view name) const { return text::index_of(names_, name).has_value(); }
  std::vector<std::string> names_;
  bool in_capitals_ = false;
};

void demote(NameMatch& match, std::string reason) {
  match = {match.written, "", By::nothing, match.name, std::move(reason)};
}

void apply_unit(NameMatch& match, const std::string& unit, const KnownNames& known) {
  if (match.name.empty() || unit.empty()) return;
  const catalogue::Kind kind = known.find(match.name)->kind;
  if (const auto factor = unit_factor(unit, kind)) {
    match.factor = *factor;
    return;
  }
  const char* ours = is_angle(kind)                         ? "in radians or degrees"
                     : kind == catalogue::Kind::inclination ? "as a cosine"
                                                            : "in units with G = c = M = 1";
  std::string reason = fmt::format("the column {} has the unit {}, but {} is read {}",
                                   text::in_quotes(match.written), text::in_quotes(unit), match.name, ours);
  if (match.by == By::user) {
    match.reason = reason + "; its numbers are taken as they stand";
  } else {
    demote(match, std::move(reason));
  }
}

void keep_first_alternative(std::vector<NameMatch>& matches, const std::vector<std::string>& alternatives) {
  bool found = false;
  for (const std::string& name : alternatives) {
    const bool is_surplus = found;
    for (NameMatch& match : matches) {
      if (match.name != name) continue;
      found = true;
      if (is_surplus) match = {match.written};
    }
  }
}

void keep_best_claims(std::vector<NameMatch>& matches, std::string_view source) {
  std::unordered_map<std::string, std::size_t> best;
  for (std::size_t i = 0; i < matches.size(); ++i) {
    if (matches[i].name.empty()) continue;
    std::size_t& holder = best.try_emplace(matches[i].name, i).first->second;
    if (matches[i].by > matches[holder].by) holder = i;
  }
  for (std::size_t i = 0; i < matches.size(); ++i) {
    NameMatch& match = matches[i];
    if (match.name.empty() || best[match.name] == i) continue;
    const NameMatch& holder = matches[best[match.name]];
    if (holder.by == match.by) {
      throw InputError(fmt::format("{} has more than one column {}: {} and {}", source, match.name,
                                   text::in_quotes(holder.written), text::in_quotes(match.written)));
    }
    if (holder.by == By::user || (match.by == By::other_case && match.name.size() == 1)) {
      match = {match.written};
    } else {
      demote(match, fmt::format("the column {} could be {} too, but {} is read for it",
                                text::in_quotes(match.written), match.name, text::in_quotes(holder.written)));
    }
  }
}

}  // namespace

std::string NameMatch::converted(std::string_view cell) const {
  if (factor.empty() || cell.empty()) return std::string(cell);
  const bool is_plain =
      cell.find_first_not_of("0123456789.", cell[0] == '-' ? 1 : 0) == std::string_view::npos;
  return is_plain ? fmt::format("{}*{}", cell, factor) : fmt::format("({})*{}", cell, factor);
}

KnownNames::KnownNames(const catalogue::Quantities& quantities) {
  for (const catalogue::Quantity& quantity : quantities) add(quantity);
}

KnownNames::KnownNames(const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    const catalogue::Quantity* common = catalogue::find_common(name);
    add(common ? *common : catalogue::Quantity{name});
  }
}

KnownNames::KnownNames(std::initializer_list<std::string_view> names)
    : KnownNames(std::vector<std::string>(names.begin(), names.end())) {}

void KnownNames::add(const catalogue::Quantity& quantity) {
  const std::size_t place = quantities_.size();
  if (!exact_.emplace(quantity.name, place).second) return;
  quantities_.push_back(quantity);
  const std::string plain = plain_name(quantity.name);
  plain_.emplace(plain, place);
  folded_.emplace(text::lowercase(plain), place);
  for (const std::string& alias : quantity.aliases) {
    const std::string plain_alias = plain_name(alias);
    aliases_.emplace(plain_alias, place);
    // SPIN is the spin, but gamma need not be Gamma, nor l be L.
    if (plain_alias.size() > 2 && is_small_letter(plain_alias[0])) {
      folded_aliases_.emplace(text::lowercase(plain_alias), place);
    }
  }
}

std::vector<std::string> KnownNames::names() const {
  std::vector<std::string> result;
  result.reserve(quantities_.size());
  for (const catalogue::Quantity& quantity : quantities_) result.push_back(quantity.name);
  return result;
}

const catalogue::Quantity* KnownNames::find(std::string_view name) const {
  const auto found = exact_.find(std::string(name));
  return found == exact_.end() ? nullptr : &quantities_[found->second];
}

NameMatch KnownNames::claim(std::string_view written) const {
  NameMatch match{std::string(written)};
  const auto look = [&](const auto& places, const std::string& key, By by) {
    const auto found = places.find(key);
    if (found == places.end()) return false;
    match.name = quantities_[found->second].name;
    match.by = by;
    return true;
  };
  if (look(exact_, match.written, By::name) || catalogue::find_common(written)) return match;
  const std::string plain = plain_name(written);
  if (look(plain_, plain, By::name) || look(aliases_, plain, By::alias)) return match;
  // In this field q, k, l and y are not Q, K, L and Y.
  if (plain.size() == 1 && is_small_letter(plain[0])) return match;
  const std::string folded = plain_name(text::lowercase(plain));
  if (!look(folded_, folded, By::other_case)) look(folded_aliases_, folded, By::alias);
  return match;
}

bool KnownNames::recognises(std::string_view written) const {
  constexpr std::size_t longest_name = 200;
  if (written.size() > longest_name) return false;
  if (claim(written).by != By::nothing) return true;
  const NameAndUnit parts = split_unit(written);
  return !parts.unit.empty() && claim(parts.name).by != By::nothing;
}

std::vector<NameMatch> match_names(std::span<const std::string> header, const KnownNames& known,
                                   std::string_view source, const HeaderHints& hints) {
  const Company company(header);
  std::vector<NameMatch> matches;
  std::vector<std::string> units(header.size());
  matches.reserve(header.size());
  for (std::size_t i = 0; i < header.size(); ++i) {
    NameMatch match = known.claim(text::trim(header[i]));
    if (match.name.empty()) {
      NameAndUnit parts = split_unit(header[i]);
      match = known.claim(parts.name);
      units[i] = std::move(parts.unit);
    }
    if (units[i].empty() && !hints.units.empty()) units[i] = hints.units[i];
    match.written = header[i];
    matches.push_back(std::move(match));
  }

  const bool has_e = std::any_of(matches.begin(), matches.end(), [&](const NameMatch& match) {
    return match.name == "e" && match.by != By::other_case;
  });
  for (std::size_t i = 0; i < header.size(); ++i) {
    NameMatch& match = matches[i];
    if (company[i] == "E" && company.in_capitals() && !has_e && known.find("e")) {
      match = {header[i], "e", By::other_case};
    } else if (company[i] == "E" && match.name == "e") {
      match = {header[i]};
    } else if (company[i] == "q" && company.follows_small_lz(i) && known.find("Q")) {
      match = {header[i], "Q", By::other_case, "", "the column 'q' is read as Q, since it follows 'lz'"};
    }
    if (match.name.empty()) continue;
    if (!hints.by_user.empty() && hints.by_user[i]) {
      match.by = By::user;
    } else if (text::index_of(hints.supplied, match.name) && match.by != By::name &&
               !(match.by == By::other_case && company.in_capitals())) {
      demote(match, fmt::format("the column {} is not read as {}, which an option gives",
                                text::in_quotes(match.written), match.name));
    }
    apply_unit(match, units[i], known);
  }
  keep_first_alternative(matches, hints.alternatives);
  keep_best_claims(matches, source);
  mark_near_misses(matches, known);
  return matches;
}

NameMatch match_name(std::string_view written, const KnownNames& known) {
  const std::string header[] = {std::string(written)};
  return match_names(header, known, "")[0];
}

}  // namespace kerrangles::io
