#include "common/text.hpp"

#include <unicode/schriter.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>

namespace dominomax {
namespace {

std::u32string characters_of(const icu::UnicodeString& text) {
  std::u32string characters;
  for (icu::StringCharacterIterator next(text); next.hasNext() != 0;)
    characters += static_cast<char32_t>(next.next32PostInc());
  return characters;
}

}  // namespace

// Text with no zero byte is UTF-8. A guess there could shift the columns of a board.
std::u32string decode_text(std::string_view bytes) {
  const auto size = static_cast<std::int32_t>(bytes.size());
  const char* const first = bytes.data();
  const char* charset = "UTF-8";
  if (bytes.find('\0') != std::string_view::npos) {
    UErrorCode error = U_ZERO_ERROR;
    const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&error));
    ucsdet_setText(detector.getAlias(), first, size, &error);
    if (const UCharsetMatch* match = ucsdet_detect(detector.getAlias(), &error))
      charset = ucsdet_getName(match, &error);
  }
  std::u32string text = characters_of({first, size, charset});
  return text.erase(0, text.find_first_not_of(U'\uFEFF'));
}

std::string encode_text(std::u32string_view text) {
  std::string bytes;
  return icu::UnicodeString::fromUTF32(reinterpret_cast<const UChar32*>(text.data()),
                                       static_cast<std::int32_t>(text.size()))
      .toUTF8String(bytes);
}

std::string counted(long long count, std::string_view noun) {
  const char* plural = noun.ends_with('o') ? "es" : "s";
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : plural);
}

std::string printable(std::string_view text) {
  std::u32string characters = characters_of(icu::UnicodeString::fromUTF8(text));
  for (char32_t& character : characters) {
    // XML forbids the last two.
    if (character < U' ' || (character >= 0x7F && character < 0xA0) || character == 0xFFFE ||
        character == 0xFFFF)
      character = kBadCharacter;
  }
  return encode_text(characters);
}

}  // namespace dominomax
