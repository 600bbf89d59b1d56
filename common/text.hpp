#pragma once

#include <string>
#include <string_view>

namespace dominomax {

/// Stands for bytes that are no character.
inline constexpr char32_t kBadCharacter = 0xFFFD;

/// The characters of UTF-8, UTF-16 or UTF-32 text, without any byte-order mark.
std::u32string decode_text(std::string_view bytes);

/// As UTF-8.
std::string encode_text(std::u32string_view text);

/// "1 thread", "2 threads".
std::string counted(long long count, std::string_view noun);

/// A user's text, such as a file name, as valid UTF-8 on one line with no control characters.
std::string printable(std::string_view text);

}  // namespace dominomax
