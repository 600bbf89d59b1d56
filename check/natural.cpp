#include "natural.hpp"

#include <algorithm>

namespace check {
namespace {

constexpr unsigned kDigitBits = 32;

}  // namespace

Natural::Natural(std::span<const std::uint64_t> words) {
  for (const std::uint64_t word : words) {
    digits_.push_back(static_cast<std::uint32_t>(word));
    digits_.push_back(static_cast<std::uint32_t>(word >> kDigitBits));
  }
  trim();
}

Natural Natural::from_decimal(const std::string& text) {
  Natural number;
  for (const char digit : text) {
    require(digit >= '0' && digit <= '9', "a number has a wrong digit");
    (number = number * Natural(10)) += Natural(digit - '0');
  }
  return number;
}

void Natural::trim() {
  while (!digits_.empty() && digits_.back() == 0) digits_.pop_back();
}

Natural& Natural::operator+=(const Natural& other) {
  digits_.resize(std::max(digits_.size(), other.digits_.size()) + 1);
  std::uint64_t carry = 0;
  for (std::size_t i = 0; i < digits_.size(); ++i, carry >>= kDigitBits) {
    carry += std::uint64_t{digits_[i]} + (i < other.digits_.size() ? other.digits_[i] : 0);
    digits_[i] = static_cast<std::uint32_t>(carry);
  }
  trim();
  return *this;
}

Natural operator*(const Natural& a, const Natural& b) {
  Natural product;
  product.digits_.resize(a.digits_.size() + b.digits_.size());
  for (std::size_t i = 0; i < a.digits_.size(); ++i) {
    std::uint64_t carry = 0;
    for (std::size_t j = 0; j < b.digits_.size(); ++j, carry >>= kDigitBits) {
      carry += std::uint64_t{a.digits_[i]} * b.digits_[j] + product.digits_[i + j];
      product.digits_[i + j] = static_cast<std::uint32_t>(carry);
    }
    product.digits_[i + b.digits_.size()] = static_cast<std::uint32_t>(carry);
  }
  product.trim();
  return product;
}

std::string Natural::decimal() const {
  std::string text;
  for (Natural rest = *this; !rest.digits_.empty(); rest.trim()) {
    std::uint64_t remainder = 0;
    for (std::size_t i = rest.digits_.size(); i-- > 0; remainder %= 10) {
      remainder = remainder << kDigitBits | rest.digits_[i];
      rest.digits_[i] = static_cast<std::uint32_t>(remainder / 10);
    }
    text += static_cast<char>('0' + remainder);
  }
  std::ranges::reverse(text);
  return text.empty() ? "0" : text;
}

}  // namespace check
