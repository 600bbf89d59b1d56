#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dominomax {

/// A whole number of any size.
using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

/// Empty unless the text is decimal digits alone.
inline std::optional<Big> parse_big(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos)
    return std::nullopt;
  // Boost would read a leading zero as the mark of an octal number.
  text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  return Big(std::string(text));
}

/// To its words, the low one first, and back. Zero has one word.
inline std::vector<std::uint64_t> words_of(const Big& number) {
  std::vector<std::uint64_t> words;
  export_bits(number, std::back_inserter(words), 64, false);
  return words;
}

inline Big big_of(std::span<const std::uint64_t> words) {
  Big number;
  return import_bits(number, words.begin(), words.end(), 64, false);
}

}  // namespace dominomax
