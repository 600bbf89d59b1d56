#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace check {

/// FNV-1a, which goes on from `sum`. It finds damage, and names files; it proves nothing.
inline std::uint64_t checksum_of(std::span<const std::byte> bytes,
                                 std::uint64_t sum = 0xCBF29CE484222325U) {
  for (const std::byte byte : bytes) sum = (sum ^ static_cast<unsigned>(byte)) * 0x100000001B3U;
  return sum;
}

inline std::span<const std::byte> bytes_of(const auto& items) {
  return std::as_bytes(std::span(items));
}

}  // namespace check
