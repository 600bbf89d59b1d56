#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace dominomax {

inline constexpr int kExitDone = 0;
inline constexpr int kExitFailure = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitUnproven = 3;
inline constexpr int kExitStopped = 75;

inline constexpr const char* kDefaultDirectory = "dominomax-runs";

/// A flag, or a positional argument if its name has no dash.
struct Option {
  std::string name;
  std::string value;  ///< What the help calls its value. A switch has none.
  std::string help;
  bool repeats = false;  ///< Whether it may be given with several values.
};

/// What the user typed for one command, still as text.
struct Arguments {
  std::map<std::string, std::vector<std::string>> values;
  std::vector<std::string> rest;  ///< What followed `--`.

  [[nodiscard]] bool has(const std::string& name) const { return values.contains(name); }
  [[nodiscard]] std::optional<std::string> get(const std::string& name) const {
    return has(name) ? std::optional(values.at(name).back()) : std::nullopt;
  }
  [[nodiscard]] std::string get(const std::string& name, const std::string& fallback) const {
    return get(name).value_or(fallback);
  }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const {
    return has(name) ? values.at(name) : std::vector<std::string>{};
  }
};

/// The parser, the help and the man page are all made from these.
struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Option> options;
  std::function<int(const Arguments&)> run;
};

Command solve_command();
Command count_command();
Command formula_command();
Command density_command();
Command plot_command();
Command bounds_command();
Command construct_command();
Command inspect_command();
Command draw_command();
Command status_command();
Command report_command();
Command export_command();
Command submit_command();
Command options_command();

inline std::vector<Command> all_commands() {
  return {solve_command(),  count_command(),     formula_command(), density_command(),
          bounds_command(), construct_command(), inspect_command(), draw_command(),
          plot_command(),   status_command(),    report_command(),  export_command(),
          submit_command(), options_command()};
}

}  // namespace dominomax
