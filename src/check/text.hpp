// Users' text, made safe for terminals, shells and markup.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kerrangles::check {

/// Valid UTF-8 with no control characters, cut to about `length` bytes.
std::string printable(std::string_view text, std::size_t length = 200);
/// For the text and the attributes of HTML and XML.
std::string escape_markup(std::string_view text);
/// A command line that a POSIX shell splits into these words.
std::string shell_words(std::span<const std::string> words);

std::string_view trimmed(std::string_view text);
std::string lowercase(std::string_view text);
std::string joined(std::span<const std::string> words, std::string_view separator);
/// The shortest decimals that read back as these doubles.
std::vector<std::string> shortest_texts(std::span<const double> values);
/// "1 row", "2 rows".
std::string counted(std::size_t count, std::string_view noun);
std::optional<std::size_t> index_of(std::span<const std::string> names, std::string_view name);

}  // namespace kerrangles::check
