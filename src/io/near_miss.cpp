#include "io/near_miss.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/spelling.hpp"
#include "text/strings.hpp"

namespace kerrangles::io {
namespace {

struct Confusion {
  std::string_view name;
  /// Plain names, with spaces between them.
  std::string_view others;
  std::string_view difference;
};

constexpr Confusion confusions[] = {
    {"x", "Y Y0 cosiota cos(iota)", "L / sqrt(L^2 + Q), which differs from x unless a = 0"},
    {"x", "iota inc incl thetainc thetamin", "an angle, and x is a cosine"},
    {"x", "inclination I i", "a name of several measures; call it x, Y, theta_inc or iota, whichever it is"},
    {"x", "z zm z1 zmax zminus", "cos(theta) at a turning point, or its square"},
    {"Y", "x xI x0", "x, which differs from Y unless a = 0"},
    {"e", "E En energy", "the energy, unless the header is in capitals as A,P,E,X is"},
    {"p", "sma semimajoraxis rp ra rmin rmax", "a radius other than the semi-latus rectum"},
    {"Q", "q", "often the mass ratio"},
    {"Q", "K", "Q + (Lz - a E)^2"},
    {"psi", "Phir qr", "a radial angle of another set"},
    {"chi", "Phitheta qtheta qz theta", "a polar angle of another kind"},
    {"phi", "Phiphi qphi", "an azimuthal angle of another set"},
    {"Phi_r", "psi qr", "a radial angle of another set"},
    {"Phi_theta", "chi qtheta qz theta", "a polar angle of another kind"},
    {"Phi_phi", "phi qphi", "an azimuthal angle of another set"},
    {"q_r", "psi Phir", "a radial angle of another set"},
    {"q_theta", "chi Phitheta theta", "a polar angle of another kind"},
    {"q_phi", "phi Phiphi", "an azimuthal angle of another set"}};

// One letter added, dropped or changed, or two neighbours exchanged.
bool is_one_slip(std::string_view left, std::string_view right) {
  const auto [from_left, from_right] = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
  left.remove_prefix(from_left - left.begin());
  right.remove_prefix(from_right - right.begin());
  while (!left.empty() && !right.empty() && left.back() == right.back()) {
    left.remove_suffix(1);
    right.remove_suffix(1);
  }
  if (left.size() == 2 && right.size() == 2) return left[0] == right[1] && left[1] == right[0];
  return left.size() <= 1 && right.size() <= 1;
}

// A rate, an error or a difference of a quantity is another quantity.
bool is_derived(std::string_view folded) {
  constexpr std::string_view marks[] = {"flux", "dot", "err", "diff", "sigma", "input", "/"};
  return std::any_of(std::begin(marks), std::end(marks),
                     [&](std::string_view mark) { return folded.find(mark) != std::string_view::npos; });
}

// "my_energy" and "e0" hold a known name.
std::string name_within(const std::string& written, const KnownNames& known) {
  const std::size_t first = written.find_first_of("_ .");
  const std::size_t last = written.find_last_of("_ .");
  std::vector<std::string> parts{written.substr(0, written.find_last_not_of("0123456789") + 1)};
  if (first != std::string::npos) {
    parts.push_back(written.substr(0, last));
    // A last letter is a subscript.
    if (written.size() - first > 2) parts.push_back(written.substr(first + 1));
  }
  for (const std::string& part : parts) {
    const NameMatch match = known.claim(part);
    if (part != written && match.by > NameMatch::By::other_case) return match.name;
  }
  return {};
}

}  // namespace

void mark_near_misses(std::vector<NameMatch>& matches, const KnownNames& known) {
  std::unordered_set<std::string> taken;
  for (const NameMatch& match : matches) taken.insert(match.name);
  std::vector<std::pair<std::string, std::string>> free_spellings;
  for (const catalogue::Quantity& quantity : known.quantities()) {
    if (taken.contains(quantity.name)) continue;
    free_spellings.emplace_back(text::lowercase(plain_name(quantity.name)), quantity.name);
    for (const std::string& alias : quantity.aliases) {
      free_spellings.emplace_back(text::lowercase(plain_name(alias)), quantity.name);
    }
  }
  for (NameMatch& match : matches) {
    if (!match.name.empty() || !match.resembles.empty()) continue;
    const std::string bare(text::trim(split_unit(match.written).name));
    const std::string folded = text::lowercase(plain_name(bare));
    if (catalogue::find_common(bare) || is_derived(folded)) continue;
    // Among short names, everything is one slip from something.
    const auto is_close = [&](const auto& spelling) {
      return folded.size() > 1 &&
             (spelling.first == folded ||
              (std::min(folded.size(), spelling.first.size()) > 3 && is_one_slip(spelling.first, folded)));
    };
    const auto found = std::find_if(free_spellings.begin(), free_spellings.end(), is_close);
    const std::string name = found != free_spellings.end() ? found->second : name_within(bare, known);
    if (name.empty() || taken.contains(name)) continue;
    match.resembles = name;
    match.reason = fmt::format("the column {} is not read, though its name is close to {}",
                               text::in_quotes(match.written), name);
  }
}

std::string confusion(std::string_view written, std::string_view name) {
  const std::string plain = plain_name(split_unit(written).name);
  for (const Confusion& entry : confusions) {
    const std::vector<std::string_view> others = text::split(entry.others, ' ');
    if (entry.name != name || !(text::index_of(others, plain) || text::index_of(others, plain_name(written))))
      continue;
    return fmt::format("{} is not {}: it is {}", text::in_quotes(written), name, entry.difference);
  }
  return {};
}

std::string advice_on_missing(std::string_view name, std::span<const NameMatch> matches) {
  for (const NameMatch& match : matches) {
    if (match.resembles == name && match.reason.find("has the unit") != std::string::npos)
      return match.reason;
  }
  for (const NameMatch& match : matches) {
    if (std::string sentence = confusion(match.written, name); !sentence.empty()) return sentence;
  }
  for (const NameMatch& match : matches) {
    if (match.resembles == name) return match.reason + "; if it is that very quantity, --columns renames it";
  }
  return fmt::format("if one of them is {0} under another name, --columns OLD={0} renames it", name);
}

}  // namespace kerrangles::io
