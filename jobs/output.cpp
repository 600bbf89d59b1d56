#include "jobs/output.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <system_error>
#include <tuple>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text.hpp"
#include "common/tuning.hpp"
#include "jobs/signals.hpp"

namespace dominomax {
namespace {

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables.
  return value == nullptr ? "" : value;
}

/// Combining accents, as in ψ̄, take no column.
std::size_t width_of(const std::string& text) {
  return std::ranges::count_if(decode_text(text),
                               [](char32_t c) { return c < 0x300 || c > 0x36F; });
}

/// Standard output or standard error. A reader that does not read must not keep a run from
/// stopping.
struct Stream {
  int descriptor;
  double waited = 0;  ///< Since the run had to stop.

  std::error_code write(std::string_view text) {
    constexpr int kPollMilliseconds = 50;
    while (!text.empty()) {
      pollfd stream{descriptor, POLLOUT, 0};
      if (::poll(&stream, 1, waited < tuning.grace_after_signal ? kPollMilliseconds : 0) <= 0) {
        if (waited >= tuning.grace_after_signal) return std::make_error_code(std::errc::timed_out);
        waited += must_stop() == Stop::kNo ? 0 : kPollMilliseconds / 1000.0;
        continue;
      }
      // A pipe that is ready takes this much without waiting.
      const ssize_t count =
          ::write(descriptor, text.data(), std::min<std::size_t>(text.size(), PIPE_BUF));
      if (count < 0 && errno != EINTR && errno != EAGAIN) return {errno, std::generic_category()};
      text.remove_prefix(std::max<ssize_t>(0, count));
    }
    return {};
  }
};

}  // namespace

void print(std::string_view text) {
  thread_local Stream output{STDOUT_FILENO};
  if (const std::error_code error = output.write(text))
    throw std::system_error(error, "cannot write to standard output");
}

void require_writable(const std::string& file) {
  const Path path = std::filesystem::weakly_canonical(std::filesystem::absolute(file));
  if (!std::filesystem::is_directory(path.parent_path()))
    throw InputError(fmt::format("cannot write {}: its directory does not exist", file));
  // Writing replaces the file, which must never happen to a device.
  if (std::filesystem::exists(path) && !std::filesystem::is_regular_file(path))
    throw InputError(fmt::format("cannot write {}: it is not a plain file", file));
}

void print_to(const std::optional<std::string>& file, std::string_view text) {
  if (!file || *file == "-" || *file == "/dev/stdout") return print(text);
  require_writable(*file);
  write_file(std::filesystem::weakly_canonical(std::filesystem::absolute(*file)), {text});
}

// A log that cannot be written is no reason to end a search.
void print_log(std::string_view text) {
  thread_local Stream log{STDERR_FILENO};
  std::ignore = log.write(text);
}

void print_error(std::string_view cause) {
  print_log(fmt::format("dominomax: {}\n", printable(cause)));
}

// mpirun gives each rank a terminal of its own, wherever the output goes in the end.
bool is_terminal(int descriptor) {
  return ::isatty(descriptor) != 0 && variable("TERM") != "dumb" &&
         variable("OMPI_COMM_WORLD_SIZE").empty();
}

bool wants_colour(int descriptor) {
  return is_terminal(descriptor) && variable("NO_COLOR").empty();
}

int terminal_width(int descriptor) {
  winsize size{};
  return ::ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string text_table(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  std::vector<bool> numeric(widths.size(), true);
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], width_of(row[i]));
      if (&row != &rows.front() && row[i].find_first_not_of("0123456789.%/ ") != std::string::npos)
        numeric[i] = false;
    }
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - width_of(row[i]), ' ');
      text.append(numeric[i] ? padding : row[i]).append(numeric[i] ? row[i] : padding).append("  ");
    }
    text.erase(text.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

std::string duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.{}f} s", seconds, seconds < 1 ? 2 : 1);
  return seconds < 6000 ? fmt::format("{:.1f} min", seconds / 60)
                        : fmt::format("{:.1f} h", seconds / 3600);
}

std::string rounded_count(double count) {
  if (count >= 1e9) return fmt::format("{:.1f} G", count / 1e9);
  if (count >= 1e6) return fmt::format("{:.1f} M", count / 1e6);
  return fmt::format("{:.0f}", count);
}

std::string short_number(const std::string& digits) {
  constexpr std::size_t kLongest = 15;
  if (digits.size() <= kLongest) return digits;
  return fmt::format("about {}.{}e{}", digits.front(), digits.substr(1, 2), digits.size() - 1);
}

}  // namespace dominomax
