#include "jobs/process.hpp"

#include <fmt/format.h>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "common/clock.hpp"

namespace dominomax {

ProgramEnd run_program(std::vector<std::string> words, double seconds,
                       bool (*hides)(std::string_view)) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  std::vector<char*> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (hides == nullptr || !hides(*variable)) variables.push_back(*variable);
  }
  variables.push_back(nullptr);

  std::array<int, 2> pipe{};
  if (::pipe2(pipe.data(), O_CLOEXEC) != 0) return {};
  posix_spawn_file_actions_t actions{};
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_adddup2(&actions, pipe[1], STDOUT_FILENO);
  pid_t child = 0;
  const bool started =
      ::posix_spawn(&child, argv.front(), &actions, nullptr, argv.data(), variables.data()) == 0;
  ::posix_spawn_file_actions_destroy(&actions);
  ::close(pipe[1]);

  ProgramEnd end;
  constexpr int kPollMilliseconds = 50;
  for (const Stopwatch watch; started && !end.timed_out;
       end.timed_out = watch.seconds() > seconds) {
    if (pollfd output{pipe[0], POLLIN, 0}; ::poll(&output, 1, kPollMilliseconds) <= 0) continue;
    std::array<char, 4096> bytes{};
    const ssize_t count = ::read(pipe[0], bytes.data(), bytes.size());
    if (count <= 0) break;
    end.output.append(bytes.data(), count);
  }
  ::close(pipe[0]);
  if (end.timed_out) ::kill(child, SIGKILL);
  if (int status = 0; started && ::waitpid(child, &status, 0) == child && WIFEXITED(status))
    end.code = WEXITSTATUS(status);
  return end;
}

Path own_path() { return std::filesystem::read_symlink("/proc/self/exe"); }

Path installed_results() {
  const Path folder = own_path().parent_path();
  const Path installed = folder.parent_path() / "share/dominomax/results";
  for (const Path& path : {installed, folder / "results"}) {
    if (std::filesystem::is_directory(path)) return path;
  }
  throw std::runtime_error(fmt::format(
      "the published results are not in {}. Install the program again, or ask 'dominomax bounds'",
      installed.string()));
}

}  // namespace dominomax
