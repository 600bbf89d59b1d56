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

/// The command for a Greek letter or a sign, in mathematics. Empty for any other character.
std::string_view math_for(char32_t character) {
  constexpr std::u32string_view kSigns = U"αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ≤≥≠≈≡×−±∞→←∈⌊⌋⌈⌉√·′″";
  constexpr std::array<std::string_view, kSigns.size()> kCommands{
      "\\alpha",  "\\beta",   "\\gamma", "\\delta",   "\\varepsilon",
      "\\zeta",   "\\eta",    "\\theta", "\\iota",    "\\kappa",
      "\\lambda", "\\mu",     "\\nu",    "\\xi",      "\\pi",
      "\\rho",    "\\sigma",  "\\tau",   "\\upsilon", "\\varphi",
      "\\chi",    "\\psi",    "\\omega", "\\Gamma",   "\\Delta",
      "\\Theta",  "\\Lambda", "\\Xi",    "\\Pi",      "\\Sigma",
      "\\Phi",    "\\Psi",    "\\Omega", "\\le",      "\\ge",
      "\\ne",     "\\approx", "\\equiv", "\\times",   "-",
      "\\pm",     "\\infty",  "\\to",    "\\gets",    "\\in",
      "\\lfloor", "\\rfloor", "\\lceil", "\\rceil",   "\\surd",
      "\\cdot",   "'",        "''"};
  const std::size_t at = kSigns.find(character);
  return at < kSigns.size() ? kCommands.at(at) : "";
}

/// A combining mark, and its commands in text and in mathematics.
struct Accent {
  char32_t mark;
  std::string_view text;
  std::string_view math;
};
constexpr std::array kAccents{Accent{0x300, "\\`", "\\grave"}, Accent{0x301, "\\'", "\\acute"},
                              Accent{0x302, "\\^", "\\hat"},   Accent{0x303, "\\~", "\\tilde"},
                              Accent{0x304, "\\=", "\\bar"},   Accent{0x305, "\\=", "\\bar"},
                              Accent{0x306, "\\u", "\\breve"}, Accent{0x307, "\\.", "\\dot"},
                              Accent{0x308, "\\\"", "\\ddot"}, Accent{0x30A, "\\r", "\\mathring"},
                              Accent{0x30B, "\\H", "\\ddot"},  Accent{0x30C, "\\v", "\\check"},
                              Accent{0x327, "\\c", ""}};

/// LaTeX reads most Latin letters and punctuation as they are.
std::string latex_beyond_ascii(char32_t character) {
  const auto in = [&](std::u32string_view set) {
    return set.find(character) != std::u32string_view::npos;
  };
  std::string text = encode_text({&character, 1});
  if (in(U"ÐÞðþĄąĘęĮįŲųĐđŊŋ«»„"))
    return fmt::format("{{\\fontencoding{{T1}}\\selectfont {}}}", text);
  if (character >= U'₀' && character <= U'₉')
    return fmt::format("$_{}$", static_cast<int>(character - U'₀'));
  const bool latin = character >= 0xA0 && character <= 0x17E && !in(U"ĦħĸĿŀŉŦŧ");
  if (latin || in(U"ȘșȚț–—‘’“”…†‡•€")) return text;
  return fmt::format("{{[U+{:04X}]}}", static_cast<unsigned>(character));
}

std::string latex_for(char32_t character) {
  if (character >= 0x80) return latex_beyond_ascii(character);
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
  const std::u32string characters = decode_text(printable(text));
  for (std::size_t i = 0; i < characters.size(); ++i) {
    const char32_t character = characters[i];
    // One past the end is a null, which is no accent.
    const auto* found = std::ranges::find(kAccents, characters[i + 1], &Accent::mark);
    const Accent accent = found == kAccents.end() ? Accent{} : *found;
    i += found == kAccents.end() ? 0 : 1;
    if (const std::string_view math = math_for(character); !math.empty()) {
      out += fmt::format("${}{}$", accent.math, math);
    } else {
      out += accent.text.empty() ? latex_for(character)
                                 : fmt::format("{}{{{}}}", accent.text, latex_for(character));
    }
  }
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
