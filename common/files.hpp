#pragma once

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace dominomax {

using Path = std::filesystem::path;

/// The whole file, or standard input for "-". Throws InputError if it is longer than `limit`.
std::string read_file(const Path& path, std::size_t limit);

/// Writes a new file beside `path`, syncs it, and renames it. Whenever the process dies or a write
/// fails, `path` is the old file or the new one, whole. A failure throws, and names the file.
void write_file(const Path& path, std::initializer_list<std::string_view> parts);

/// The files with this name at or under `path`, in order. Links are followed, and each directory
/// is visited once. Throws InputError at what cannot be read, since a file may hide there.
std::vector<Path> files_named(const Path& path, std::string_view name);

/// That of TMPDIR. Throws InputError if it names no directory.
Path temporary_directory();

/// In lower case, with its dot.
std::string extension_of(const Path& path);

/// What write_file appends to the name of a file that is not complete.
inline constexpr std::string_view kPartialSuffix = ".partial";

}  // namespace dominomax
