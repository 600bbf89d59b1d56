#include "check/arguments.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>
#include <stdexcept>
#include <tuple>

#include "check/base/input.hpp"
#include "check/base/machine.hpp"

namespace check {
namespace {

namespace fs = std::filesystem;

int number(std::string_view text, int most) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc{} && end == text.data() + text.size() && value >= 1 && value <= most)
    return value;
  throw std::invalid_argument("'" + std::string(text) + "' is not a number from 1 to " +
                              std::to_string(most));
}

std::size_t amount(const std::string& text) {
  double value = 0;
  const std::string_view unit(
      std::from_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed).ptr);
  const std::size_t power =
      unit.empty() ? std::string::npos : std::string_view("KkMmGgTt").find(unit[0]);
  if (power != std::string::npos &&
      (unit.size() == 1 || unit.substr(1) == "B" || unit.substr(1) == "iB")) {
    const double bytes = std::ldexp(value, 10 * static_cast<int>(power / 2 + 1));
    if (bytes >= 1 << 20 && bytes < 1e18) return static_cast<std::size_t>(bytes);
  }
  throw std::invalid_argument("--memory: '" + text +
                              "' is not an amount like 512M or 4G, of 1M or more");
}

/// `23`, `D_23` and `diamond-23` name that board, where the solver saves it.
fs::path named_path(const std::string& word) {
  std::error_code error;
  if (fs::exists(word, error) || error) return word;
  // So do `theorems` and `results`, for those that were installed or built with this program.
  const fs::path top = fs::read_symlink("/proc/self/exe", error).parent_path().parent_path();
  for (const fs::path& home : {top / "share/dominomax", top}) {
    if ((word.starts_with("theorems") || word.starts_with("results")) &&
        fs::exists(home / word, error))
      return home / word;
  }
  std::string size = fs::path(word).filename();
  const fs::path parent = size == word ? "dominomax-runs" : fs::path(word).parent_path();
  const bool square = size.starts_with('S') || size.starts_with("square-");
  for (const std::string_view prefix : {"diamond-", "square-", "D_", "S_", "D", "S"}) {
    if (size.starts_with(prefix)) size.erase(0, prefix.size());
  }
  fs::path named = parent / ((square ? "square-" : "diamond-") + size);
  if (fs::exists(named, error)) return named;
  throw std::invalid_argument(
      word.ends_with('\r')
          ? "a path ends in a carriage return; does the script have Windows line ends?"
          : word + " does not exist");
}

/// By its name, or else by how it starts, since a copy may have any name.
bool makes_a_claim(const fs::path& path) {
  constexpr std::size_t kStart = 80;
  const fs::path name = path.filename();
  if (name == "result.json" || name == "theorem.json" || name == "count.json" ||
      name == "formula.json" || name == "density.json" || name == "packing.txt")
    return true;
  if (std::error_code error; path.extension() != ".json" || !fs::is_regular_file(path, error))
    return false;
  try {
    const std::string start = read_text(path, kStart);
    return start.find("\"dominomax-") != std::string::npos &&
           start.find("\"dominomax-unit") == std::string::npos;
  } catch (const std::runtime_error&) {
    return fs::exists(path);  // A live run removes files as we pass.
  }
}

/// Links are followed, and each directory is visited once.
void add_files(const fs::path& path, bool named, std::set<fs::path>& visited,
               Arguments& arguments) {
  std::error_code error;
  const bool directory = fs::is_directory(path, error);
  if ((named && !directory) || makes_a_claim(path)) return arguments.files.push_back(path);
  if (directory && visited.insert(fs::canonical(path)).second) {
    for (const auto& entry : fs::directory_iterator(path, error))
      add_files(entry.path(), false, visited, arguments);
  }
  // A live run removes files as we pass, and editors leave hidden links to nothing.
  const bool harmless = error == std::errc::no_such_file_or_directory &&
                        (!fs::is_symlink(path) || path.filename().string().starts_with('.'));
  if (error && !harmless) arguments.unreadable.emplace_back(path, error.message());
}

}  // namespace

Arguments parse_arguments(const std::vector<std::string>& words) {
  if (words.empty()) throw std::invalid_argument("name a directory; --help says more");
  Arguments arguments{default_options(), {}, {}};
  Options& options = arguments.options;
  options.remember = true;
  std::string share = "1/1";
  std::string memory;
  std::vector<std::string> paths;
  CLI::App app;
  app.add_option("--part", share);
  app.add_option("--threads", options.threads)->check(CLI::Range(1, 1024));
  app.add_option("--max-states", options.max_states)->check(CLI::Range(1, 1 << 30));
  app.add_option("--memory", memory);
  app.add_option("--resume", options.journal);
  app.add_option("--meet", options.meeting);
  app.add_flag("!--no-replay", options.replay);
  app.add_flag("--recall", options.recall);
  app.add_option("PATH", paths);
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    throw std::invalid_argument(std::string(error.what()) + "; --help says more");
  }
  if (share.find('/') == std::string::npos)
    throw std::invalid_argument("--part takes a share like 3/16");
  options.parts = number(share.substr(share.find('/') + 1), 1 << 20);
  options.part = number(share.substr(0, share.find('/')), options.parts);
  if (app.count("--memory") > 0) options.memory = amount(memory);
  std::set<fs::path> visited;
  for (const std::string& path : paths) add_files(named_path(path), true, visited, arguments);
  std::ranges::sort(arguments.files, {}, [](const fs::path& file) {
    // A count comes after its result.
    return std::tuple(file.parent_path().native().size(), file.parent_path(),
                      file.filename() == "count.json", file);
  });
  return arguments;
}

}  // namespace check
