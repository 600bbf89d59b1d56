// dominomax-check. It builds alone: c++ -std=c++20 -O2 -pthread check/*.cpp -o dominomax-check
#include <algorithm>
#include <charconv>
#include <chrono>
#include <iostream>
#include <stdexcept>
#include <thread>
#include <vector>

#include "verdict.hpp"

namespace {

namespace fs = std::filesystem;

constexpr std::string_view kUsage = R"(Usage: dominomax-check [OPTIONS] PATH...

Verifies every result.json at or under each PATH, from its files alone.
Exits 0 only if there is a result and all hold, 2 on bad arguments, and else 1.

Options:
  --part I/N      Replay only share I of N, counted from 1
  --threads T     Replay this many units at once (the number of CPUs)
  --no-replay     Verify only the packings and the prices
  --max-states N  Refuse a proof that needs a larger layer (268435456)

Example:
  dominomax-check dominomax-runs
)";

int number(std::string_view text, int most) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc{} && end == text.data() + text.size() && value >= 1 && value <= most)
    return value;
  throw std::invalid_argument("'" + std::string(text) + "' is not a number from 1 to " +
                              std::to_string(most));
}

void add_results(const fs::path& path, std::vector<fs::path>& files) {
  if (!fs::exists(path)) throw std::invalid_argument(path.string() + " does not exist");
  if (!fs::is_directory(path)) return files.push_back(path);
  for (const auto& entry : fs::recursive_directory_iterator(path)) {
    if (entry.path().filename() == "result.json") files.push_back(entry.path());
  }
}

std::vector<fs::path> parse(const std::vector<std::string>& words, check::Options& options) {
  if (words.empty()) throw std::invalid_argument("name a directory; --help says more");
  std::vector<fs::path> files;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::string flag = word->substr(0, word->find('='));
    const auto value = [&] {
      if (flag != *word) return word->substr(flag.size() + 1);
      return word + 1 != words.end() ? *++word
                                     : throw std::invalid_argument(flag + " needs a value");
    };
    if (flag == "--part") {
      const std::string share = value();
      if (share.find('/') == std::string::npos)
        throw std::invalid_argument("--part takes a share like 3/16");
      options.parts = number(share.substr(share.find('/') + 1), 1 << 20);
      options.part = number(share.substr(0, share.find('/')), options.parts);
    } else if (flag == "--threads") {
      options.threads = number(value(), 1024);
    } else if (flag == "--max-states") {
      options.max_states = number(value(), 1 << 30);
    } else if (*word == "--no-replay") {
      options.replay = false;
    } else if (word->starts_with('-')) {
      throw std::invalid_argument("there is no flag " + flag +
                                  "; there are --part, --threads, --no-replay and --max-states");
    } else {
      add_results(*word, files);
    }
  }
  std::ranges::sort(files, {},
                    [](const fs::path& file) { return std::pair(file.native().size(), file); });
  return files;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (std::ranges::any_of(
          words, [](const std::string& word) { return word == "--help" || word == "-h"; })) {
    std::cout << kUsage;
    return 0;
  }
  check::Options options{.threads =
                             static_cast<int>(std::max(1U, std::thread::hardware_concurrency()))};
  const std::vector<fs::path> files = parse(words, options);
  if (files.empty()) std::cerr << "dominomax-check: there is no result.json there\n";

  bool all_hold = !files.empty();
  for (const fs::path& file : files) {
    auto last = std::chrono::steady_clock::now();
    options.progress = [&](std::size_t done, std::size_t total) {
      if (std::chrono::steady_clock::now() - last < std::chrono::seconds(2)) return;
      last = std::chrono::steady_clock::now();
      std::cerr << file << ": " << done << " of " << total << " units replayed\n";
    };
    const check::Verdict verdict = check::verify(file, options);
    // No text from a file may start a line of its own, where it could pass for a verdict.
    std::string line = file.string() + ": " + verdict.text;
    std::ranges::replace_if(
        line, [](unsigned char c) { return c < ' '; }, '?');
    std::cout << line << '\n' << std::flush;
    all_hold = all_hold && verdict.holds;
  }
  return all_hold && std::cout ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "dominomax-check: " << error.what() << '\n';
  return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 2 : 1;
}
