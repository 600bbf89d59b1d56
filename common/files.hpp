#pragma once

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>

namespace dominomax {

using Path = std::filesystem::path;

/// The whole file, or standard input for "-". Throws InputError if it is longer than `limit`.
std::string read_file(const Path& path, std::size_t limit);

/// Writes a new file beside `path`, syncs it, and renames it. Whenever the process dies or a write
/// fails, `path` is the old file or the new one, whole. A failure throws, and names the file.
void write_file(const Path& path, std::initializer_list<std::string_view> parts);

/// What write_file appends to the name of a file that is not complete.
inline constexpr std::string_view kPartialSuffix = ".partial";

}  // namespace dominomax
