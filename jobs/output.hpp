#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dominomax {

/// Writes to standard output at once. Throws if that fails, as on a full disk, or if the run must
/// stop and its reader does not read.
void print(std::string_view text);
/// Throws InputError if print_to would.
void require_writable(const std::string& file);
/// Writes to a file, or to standard output if there is none or it is "-".
void print_to(const std::optional<std::string>& file, std::string_view text);
void print_log(std::string_view text);
void print_error(std::string_view cause);

/// Whether a file descriptor is a terminal that can move its cursor.
bool is_terminal(int descriptor);
/// The same, unless NO_COLOR is set.
bool wants_colour(int descriptor);

/// In columns; 80 if it does not say.
int terminal_width(int descriptor);

using Row = std::vector<std::string>;

/// Aligned columns: text to the left, numbers to the right. The first row is the heading.
std::string text_table(const std::vector<Row>& rows);

/// Empty for none.
inline std::string bound_text(std::optional<int> bound) {
  return bound ? std::to_string(*bound) : "";
}
/// Such as "1.5 s" or "2.0 h".
std::string duration(double seconds);

/// 1234567 as "1.2 M".
std::string rounded_count(double count);

/// A whole number as it is, or as "about 1.23e45" if it is long.
std::string short_number(const std::string& digits);

}  // namespace dominomax
