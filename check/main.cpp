// dominomax-check. It shares no code with the solver, and builds alone:
// c++ -std=c++20 -O2 -I. check/*.cpp check/*/*.cpp -ltbb -o dominomax-check
#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <iostream>
#include <stdexcept>

#include "check/arguments.hpp"

namespace {

constexpr std::string_view kVersionLine = "dominomax-check 1.4.0\n";

constexpr std::string_view kUsage = R"(Usage: dominomax-check [OPTIONS] PATH...

Verifies every result, count, formula, density, theorem and packing.txt at or under each PATH.

Exit codes:
  0  There is one, and all of them were verified (with --part alone: that share of them)
  3  Nothing failed, but something was not verified, such as the upper bound of a lone packing
  1  Something failed, or got no verdict
  2  Bad arguments

Options:
  --part I/N      Replay only share I of N of each sweep, counted from 1
  --meet DIR      Share each layer with the other parts, which run at once. DIR is new, and trusted
  --threads T     The threads that share each step (the CPUs that it may use)
  --memory SIZE   Such as 4G; a sweep's further states go to $TMPDIR (four fifths of what
                  the job or container allows, or else half the machine's)
  --resume DIR    Keep progress there, and take it up again. That directory is trusted
  --no-replay     Verify only the packings and the prices
  --recall        Verify nothing. Pass only what has passed before, and has not changed since
  --max-states N  Give no verdict on a proof that needs a larger layer
  --version       Print the version

Example:
  dominomax-check dominomax-runs
)";

/// No text from a file may start a line of its own, where it could pass for a verdict.
void print_verdict(const std::filesystem::path& path, const std::string& text) {
  std::string line = path.string() + ": " + text;
  std::ranges::replace_if(
      line, [](unsigned char c) { return c < ' '; }, '?');
  std::cout << line << '\n' << std::flush;
}

/// A JSON value needs memory to be destroyed, and a destructor cannot throw.
[[noreturn]] void give_up() {
  std::fputs("NO VERDICT: the checker had to stop, most likely for lack of memory\n", stdout);
  std::fflush(stdout);
  std::_Exit(1);
}

}  // namespace

int main(int argc, char** argv) try {
  std::signal(SIGXFSZ, SIG_IGN);  // The write fails instead, which has a message.
  std::set_terminate(give_up);
  const std::vector<std::string> words(argv + 1, argv + argc);
  for (const std::string& word : words) {
    if (word != "--help" && word != "-h" && word != "--version") continue;
    std::cout << (word == "--version" ? kVersionLine : kUsage);
    return 0;
  }
  check::Arguments arguments = check::parse_arguments(words);
  if (arguments.files.empty()) std::cerr << "dominomax-check: there is no result.json there\n";
  for (const auto& [path, cause] : arguments.unreadable)
    print_verdict(path, "NO VERDICT: it cannot be read: " + cause);

  using Level = check::Verdict::Level;
  Level worst =
      arguments.files.empty() || !arguments.unreadable.empty() ? Level::kRefused : Level::kHolds;
  const std::filesystem::path meeting = arguments.options.meeting;
  for (int number = 0; const std::filesystem::path& file : arguments.files) {
    if (!meeting.empty()) arguments.options.meeting = meeting / std::to_string(++number);
    auto last = std::chrono::steady_clock::now();
    arguments.options.progress = [&](const std::string& text) {
      if (std::chrono::steady_clock::now() - last < std::chrono::seconds(2)) return;
      last = std::chrono::steady_clock::now();
      std::cerr << file.string() << ": " << text << '\n';
    };
    const check::Verdict verdict = check::verify(file, arguments.options);
    // Parts that meet pass together, so the first speaks for all.
    const bool speaks = !verdict.holds() || meeting.empty() || arguments.options.part == 1;
    if (speaks && !verdict.text.empty()) print_verdict(file, verdict.text);
    worst = std::max(worst, verdict.level);
  }
  if (worst == Level::kRefused || !std::cout) return 1;
  return worst == Level::kHolds ? 0 : 3;
} catch (const std::exception& error) {
  std::cerr << "dominomax-check: " << error.what() << '\n';
  return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 2 : 1;
}
