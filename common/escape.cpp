#include "common/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "common/text.hpp"

namespace dominomax {
namespace {

bool among(std::string_view set, char character) {
  return set.find(character) != std::string_view::npos;
}

/// `text` between quotes, with `inner` for each quote in it.
std::string quoted(std::string_view text, char quote, std::string_view inner) {
  std::string out(1, quote);
  for (const char character : text)
    out.append(character == quote ? inner : std::string_view(&character, 1));
  return out + quote;
}

std::string latex_for(char32_t character) {
  constexpr std::u32string_view kSymbols = U"ψξ≤≥×–";
  constexpr std::array kCommands{"$\\psi$", "$\\xi$", "$\\le$", "$\\ge$", "$\\times$", "--"};
  if (const auto at = kSymbols.find(character); at < kSymbols.size()) return kCommands.at(at);
  if (character >= 0x80) {
    // The accented letters of Latin-1, less those that the default font encoding lacks.
    const bool known = character >= 0xC0 && character <= 0xFF &&
                       std::u32string_view(U"ÐÞðþ").find(character) == std::u32string_view::npos;
    const auto code = static_cast<unsigned>(character);
    return known ? std::string{static_cast<char>(0xC3), static_cast<char>(code - 0x40)}
                 : fmt::format("{{[U+{:04X}]}}", code);
  }
  const auto letter = static_cast<char>(character);
  if (among("#$%&_{}", letter)) return {'\\', letter};
  switch (letter) {
    case '\\':
      return "\\textbackslash{}";
    case '^':
      return "\\textasciicircum{}";
    case '~':
      return "\\textasciitilde{}";
    case '<':
      return "\\textless{}";
    case '>':
      return "\\textgreater{}";
    case '|':
      return "\\textbar{}";
    case '"':
      return "\\texttt{\"}";
    // Braces stop ligatures, and keep \\ from reading an argument.
    default:
      return among("[]*-`'", letter) ? std::string{'{', letter, '}'} : std::string(1, letter);
  }
}

}  // namespace

std::string escape_xml(std::string_view text) {
  std::string out;
  for (const char character : printable(text)) {
    out += among("&<>\"'", character) ? fmt::format("&#{};", static_cast<int>(character))
                                      : std::string(1, character);
  }
  return out;
}

std::string escape_markdown(std::string_view text) {
  std::string out;
  for (const char character : printable(text)) {
    if (among("&<>", character)) {
      out += escape_xml({&character, 1});
      continue;
    }
    if (among("\\`*_[]|~$!#", character)) out += '\\';
    out += character;
  }
  return out;
}

std::string escape_latex(std::string_view text) {
  std::string out;
  for (const char32_t character : decode_text(printable(text))) out += latex_for(character);
  return out;
}

std::string escape_csv(std::string_view text) {
  std::string field = printable(text);
  if (!field.empty() && among("=+-@", field.front())) field.insert(field.begin(), '\'');
  return field.find_first_of(",;\"") == std::string::npos ? field : quoted(field, '"', "\"\"");
}

std::string escape_shell(std::string_view text) {
  const auto plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || among("-_./,:=", c);
  };
  return !text.empty() && std::ranges::all_of(text, plain) ? std::string(text)
                                                           : quoted(text, '\'', "'\\''");
}

std::string escape_slurm_pattern(std::string_view text) {
  // In a name with a backslash, Slurm expands no %, and so would keep both of a pair.
  const char special = among(text, '\\') ? '\\' : '%';
  std::string out;
  for (const char character : text) out.append(character == special ? 2 : 1, character);
  return out;
}

}  // namespace dominomax
