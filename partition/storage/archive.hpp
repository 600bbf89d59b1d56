#pragma once

#include <algorithm>
#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/stream_buffer.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <variant>

/// Boost.Serialization archives that hold numbers and lengths only. A struct takes part by a
/// function `auto fields(T&)` that ties its members, in the order of the format.
///
/// Boost's own code for lists, maps and structs cannot serve: it adds records that differ between
/// its versions, which the released files lack, and it reserves whatever length a file claims.
#include "common/big.hpp"

namespace dominomax::archive {

using Reader = boost::archive::binary_iarchive;
using Writer = boost::archive::binary_oarchive;

inline constexpr unsigned kFlags = boost::archive::no_header | boost::archive::no_codecvt;

template <class T>
concept List = requires(T list) {
  list.resize(0);
};
template <class T>
concept Optional = requires(T value) {
  value.has_value();
};
template <class T>
concept Map = requires {
  typename T::mapped_type;
};
template <class T>
concept Variant = requires(T value) {
  value.valueless_by_exception();
};

/// A field that earlier versions of its file lack.
template <class T>
concept Dated = requires {
  T::kSince;
};

/// Stored as another type, which `decode` checks.
template <class T>
concept Encoded = requires(T value) {
  decode(encoded(value), value);
};

template <class T>
void write(Writer& out, const T& value) {
  if constexpr (std::is_enum_v<T> || std::is_same_v<T, bool>) {
    out << static_cast<std::uint8_t>(value);
  } else if constexpr (std::is_arithmetic_v<T>) {
    out << value;
  } else if constexpr (std::is_same_v<T, Big>) {
    const std::vector<std::uint64_t> words = words_of(value);
    write(out, std::pair(words.front(), std::vector(words.begin() + 1, words.end())));
  } else if constexpr (Dated<T>) {
    write(out, value.value);
  } else if constexpr (Encoded<T>) {
    write(out, encoded(value));
  } else if constexpr (Optional<T>) {
    write(out, value.has_value());
    if (value) write(out, *value);
  } else if constexpr (Variant<T>) {
    out << static_cast<std::uint8_t>(value.index());
    std::visit([&](const auto& held) { write(out, held); }, value);
  } else if constexpr (List<T> || Map<T>) {
    out << static_cast<std::uint64_t>(value.size());
    if constexpr (std::is_arithmetic_v<typename T::value_type>) {
      out.save_binary(value.data(), value.size() * sizeof(value[0]));
    } else {
      for (const auto& item : value) write(out, item);
    }
  } else if constexpr (requires { value.second; }) {
    write(out, value.first);
    write(out, value.second);
  } else {
    // `fields` only takes references, so one version of it serves both directions.
    std::apply([&](const auto&... field) { (write(out, field), ...); },
               fields(const_cast<T&>(value)));  // NOLINT(*-const-cast)
  }
}

/// An archive being read, and its length: no list in it can be longer than that.
struct Source {
  Reader& in;
  std::size_t bytes;
  std::uint32_t version;
};

template <class T>
void read(Source source, T& value);

template <class T>
T read_as(Source source) {
  T value{};
  read(source, value);
  return value;
}

template <class T>
void read_list(Source source, T& list) {
  using Item = T::value_type;
  const auto count = read_as<std::uint64_t>(source);
  if constexpr (std::is_arithmetic_v<Item>) {
    if (count > source.bytes / sizeof(Item))
      throw std::length_error("a list is longer than the file");
    list.resize(count);
    if (count > 0) source.in.load_binary(list.data(), count * sizeof(Item));
  } else {
    // Growing as items arrive keeps a false count from claiming memory.
    for (std::uint64_t i = 0; i < count; ++i) read(source, list.emplace_back());
  }
}

template <class... Kinds>
void read_variant(Source source, std::variant<Kinds...>& value) {
  int skip = read_as<std::uint8_t>(source);
  if (!((skip-- == 0 && (read(source, value.template emplace<Kinds>()), true)) || ...)) {
    throw std::range_error("an unknown kind of record");
  }
}

template <class T>
void read(Source source, T& value) {
  if constexpr (std::is_enum_v<T> || std::is_same_v<T, bool>) {
    value = static_cast<T>(read_as<std::uint8_t>(source));
  } else if constexpr (std::is_arithmetic_v<T>) {
    source.in >> value;
  } else if constexpr (std::is_same_v<T, Big>) {
    const auto low = read_as<std::uint64_t>(source);
    auto words = read_as<std::vector<std::uint64_t>>(source);
    words.insert(words.begin(), low);
    value = big_of(words);
  } else if constexpr (Dated<T>) {
    if (source.version >= T::kSince) read(source, value.value);
  } else if constexpr (Encoded<T>) {
    decode(read_as<decltype(encoded(value))>(source), value);
  } else if constexpr (Optional<T>) {
    if (read_as<bool>(source)) read(source, value.emplace());
  } else if constexpr (Variant<T>) {
    read_variant(source, value);
  } else if constexpr (List<T>) {
    read_list(source, value);
  } else if constexpr (Map<T>) {
    for (auto count = read_as<std::uint64_t>(source); count > 0; --count) {
      read(source, value[read_as<typename T::key_type>(source)]);
    }
  } else {
    std::apply([&](auto&... field) { (read(source, field), ...); }, fields(value));
  }
}

/// `expected` is about how long the result will be, where that is worth saying.
template <class T>
std::string pack(const T& value, std::size_t expected = 0) {
  std::string bytes;
  bytes.reserve(expected);
  {
    boost::iostreams::stream_buffer<boost::iostreams::back_insert_device<std::string>> sink(bytes);
    Writer out(sink, kFlags);
    write(out, value);
  }
  return bytes;
}

/// Throws a std::exception if the bytes end early or hold an impossible length.
template <class... T>
void unpack_into(std::string_view bytes, std::uint32_t version, T&... values) {
  boost::iostreams::stream_buffer<boost::iostreams::array_source> buffer(bytes.data(),
                                                                         bytes.size());
  Reader in(buffer, kFlags);
  (read({in, bytes.size(), version}, values), ...);
}

template <class T>
T unpack(std::string_view bytes, std::uint32_t version = UINT32_MAX) {
  T value{};
  unpack_into(bytes, version, value);
  return value;
}

}  // namespace dominomax::archive
