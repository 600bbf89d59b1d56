#include "common/big.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <stdexcept>

namespace dominomax {
namespace {

using Number = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                             boost::multiprecision::et_off>;
constexpr unsigned kBits = 64;

Number number_of(const Big& big) {
  Number number;
  for (std::size_t i = big.high.size(); i-- > 0;) number = number << kBits | big.high[i];
  return number << kBits | big.low;
}

Big big_of(const Number& number) {
  std::vector<std::uint64_t> words;
  export_bits(number, std::back_inserter(words), kBits, false);
  return Big::of(words);
}

}  // namespace

Big Big::of(std::span<const std::uint64_t> words) {
  while (!words.empty() && words.back() == 0) words = words.first(words.size() - 1);
  return words.empty() ? Big() : Big{words.front(), {words.begin() + 1, words.end()}};
}

std::string Big::decimal() const { return number_of(*this).str(); }

Big Big::exactly_over(std::uint64_t divisor) const {
  if (number_of(*this) % divisor != 0) throw std::logic_error("a division leaves a remainder");
  return big_of(number_of(*this) / divisor);
}

Big operator+(const Big& a, const Big& b) {
  Big sum;
  if (a.high.empty() && b.high.empty() && !__builtin_add_overflow(a.low, b.low, &sum.low))
    return sum;
  return big_of(number_of(a) + number_of(b));
}

Big operator*(const Big& a, const Big& b) {
  Big product;
  if (a.high.empty() && b.high.empty() && !__builtin_mul_overflow(a.low, b.low, &product.low))
    return product;
  return big_of(number_of(a) * number_of(b));
}

}  // namespace dominomax
