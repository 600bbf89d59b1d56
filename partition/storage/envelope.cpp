#include "partition/storage/envelope.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <bit>
#include <fstream>
#include <stdexcept>

namespace dominomax {
namespace {

static_assert(std::endian::native == std::endian::little, "the binary files are little-endian");

struct Header {
  std::array<char, 8> magic{};
  std::uint32_t version = kCheckpointVersion;
  std::uint32_t checksum = 0;
  std::uint64_t length = 0;
};
using HeaderBytes = std::array<char, sizeof(Header)>;

/// The checksum of version 1 leaves the version out, so a flipped bit could pass for another.
std::uint32_t sealed(std::string_view payload, std::uint32_t version) {
  return checksum_of(payload) + version - 1;
}

std::uint32_t newest_version(std::string_view magic) {
  if (magic == kPatchMagic) return kPatchVersion;
  return magic == kUnitMagic ? kUnitVersion : kCheckpointVersion;
}

}  // namespace

std::uint32_t checksum_of(std::string_view bytes) {
  return static_cast<std::uint32_t>(
      crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::string envelope_for(std::string_view magic, std::string_view payload) {
  const std::uint32_t version = newest_version(magic);
  Header header{.version = version, .checksum = sealed(payload, version), .length = payload.size()};
  magic.copy(header.magic.data(), header.magic.size());
  const auto bytes = std::bit_cast<HeaderBytes>(header);
  return {bytes.begin(), bytes.end()};
}

Payload open_envelope(const Path& path, std::string_view magic) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("it is missing or cannot be read");
  HeaderBytes bytes{};
  if (!file.read(bytes.data(), bytes.size())) throw std::runtime_error("it is cut off");
  const auto header = std::bit_cast<Header>(bytes);
  if (std::string_view(header.magic.data(), header.magic.size()) != magic) {
    throw std::runtime_error("it is not a dominomax checkpoint file");
  }
  if (header.version < 1 || header.version > newest_version(magic)) {
    throw std::runtime_error(fmt::format(
        "its format is version {}: it is damaged, or from a newer dominomax", header.version));
  }
  const auto length =
      static_cast<std::uint64_t>(file.seekg(0, std::ios::end).tellg()) - sizeof(Header);
  if (length != header.length) {
    throw std::runtime_error(length < header.length ? "it is cut off" : "it is too long");
  }
  std::string payload(length, '\0');
  file.seekg(sizeof(Header)).read(payload.data(), static_cast<std::streamsize>(length));
  if (!file || sealed(payload, header.version) != header.checksum) {
    throw std::runtime_error("it is damaged: its checksum is wrong");
  }
  return {header.version, std::move(payload)};
}

}  // namespace dominomax
