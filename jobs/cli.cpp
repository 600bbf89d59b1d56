#include "jobs/cli.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <functional>

#include "common/error.hpp"
#include "common/version.hpp"
#include "jobs/oeis.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

/// `-o,--output` is known as `--output`.
std::string key_of(const Option& option) { return option.name.substr(option.name.find(',') + 1); }

/// The heading under which the help shows a flag. Those for jobs and for debugging have none, and
/// are only in the man page.
std::string group_of(const Option& option) {
  static const std::array<std::pair<std::string, std::string>, 6> kGroups{
      {{"Boards", " --shape --rect --board --cells --gaps --pixels --wrap --lattice --sizes "},
       {"Pieces and rules",
        " --piece --touch --turns --worth --apart --cover --total --jam --block --symmetry --keep "
        "--rule --oeis "},
       {"The run",
        " --dir --no-save --threads --time-limit --memory --scratch --checkpoint-every "
        "--rank-timeout "},
       {"The search", " --start --seed --bound --finders --order --without --effort "},
       {"Slurm",
        " --nodes --ntasks-per-node --cpus-per-task --time --partition --account --module "
        "--max-restarts --mpi "},
       {"", " --halve --job-file --set --optimum --vector --max-states "}}};
  for (const auto& [heading, flags] : kGroups) {
    if (flags.find(' ' + key_of(option) + ' ') != std::string::npos) return heading;
  }
  return "Options";
}

void describe(CLI::App& app, const Command& command) {
  CLI::App* sub = app.add_subcommand(command.name, command.summary);
  sub->footer(fmt::format("Example:\n  {}", command.example))->allow_extras();
  for (const Option& option : command.options) {
    if (!option.name.starts_with('-')) {
      sub->add_option(option.name)->description(option.help)->type_name(option.value);
      continue;
    }
    CLI::Option* added = option.value.empty()
                             ? sub->add_flag(option.name)->disable_flag_override()
                             : sub->add_option(option.name)
                                   ->type_name(option.value)
                                   ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    added->description(option.help)->group(group_of(option));
  }
}

Arguments arguments_of(const CLI::App& parsed, const Command& command) {
  Arguments arguments;
  std::vector<std::string> flags{"--help"};
  for (const Option& option : command.options) {
    const CLI::Option* given = parsed.get_option(key_of(option));
    if (given->count() > 0) arguments.values[key_of(option)] = given->results();
    flags.push_back(key_of(option));
    const std::vector<std::string> values = arguments.all(key_of(option));
    if (const auto other = std::ranges::adjacent_find(values, std::not_equal_to());
        other != values.end() && !option.repeats)
      throw InputError(fmt::format("{} takes one value, and was given '{}' and '{}'. Leave one out",
                                   key_of(option), other[0], other[1]));
  }
  if (const std::vector<std::string> extras = parsed.remaining(); !extras.empty()) {
    const std::string word = extras.front().substr(0, extras.front().find('='));
    throw InputError(
        word.starts_with('-')
            ? fmt::format("{} has no flag {}{}", command.name, word, suggestion(word, flags))
            : fmt::format("{} did not expect '{}'; --help has an example. A list of sizes is "
                          "written 1,2,5..9",
                          command.name, word));
  }
  return arguments;
}

}  // namespace

int dispatch(const std::vector<Command>& commands, std::vector<std::string> words) {
  CLI::App app("Exact packings, covers and jams on grids, with proofs that anyone can check",
               "dominomax");
  app.set_version_flag("--version", fmt::format("dominomax {}", kVersion));
  app.footer(fmt::format("Example:\n  {}\n  {}\n\nEach command has its own --help.",
                         solve_command().example, formula_command().example));
  app.require_subcommand(1);
  std::vector<std::string> names{"--help", "--version"};
  for (const Command& command : commands) names.push_back(command.name);
  if (words.empty())
    throw InputError("name a command, as in 'dominomax solve 23'; --help lists them");
  for (const std::string& word : words) {
    if (!word.ends_with('\r')) continue;
    throw InputError(
        fmt::format("'{}' ends in a carriage return (CR). Does the script have Windows line ends "
                    "(CRLF)? dos2unix mends that",
                    word.substr(0, word.size() - 1)));
  }
  if (words.size() > 1 && words[0] == "submit" && (words[1] == "count" || words[1] == "formula"))
    words[1] = "--" + words[1];
  if (words.front() == "help") words = {words.size() > 1 ? words[1] : "--help", "--help"};
  const auto command = std::ranges::find(commands, words.front(), &Command::name);
  if (words.front() == "check" || words.front() == "verify")
    throw InputError("the checker is a program of its own: run dominomax-check DIR");
  if (words.front() != "-h" && std::ranges::find(names, words.front()) == names.end()) {
    const std::string hint = suggestion(words.front(), names);
    throw InputError(fmt::format("there is no command '{}'{}", words.front(),
                                 hint.empty() ? "; --help lists them" : hint));
  }

  // Describing them all takes longer than a small search.
  for (const Command& each : commands) {
    if (command == commands.end() || &each == &*command) describe(app, each);
  }
  // What follows `--` is for sbatch. Elsewhere it has its usual meaning.
  std::vector<std::string> rest;
  if (const auto dashes = std::ranges::find(words, "--");
      dashes != words.end() && words.front() == "submit") {
    rest.assign(dashes + 1, words.end());
    words.erase(dashes, words.end());
  }
  try {
    std::reverse(words.begin(), words.end());  // As CLI11 wants them.
    app.parse(words);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  Arguments arguments = arguments_of(*app.get_subcommand(command->name), *command);
  arguments.rest = rest;
  spell_out_sequence(arguments);
  return command->run(arguments);
}

}  // namespace dominomax
