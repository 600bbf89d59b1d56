#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <sstream>

#include "common/error.hpp"
#include "common/escape.hpp"
#include "common/formats/result_file.hpp"
#include "jobs/formula.hpp"
#include "jobs/oeis.hpp"
#include "jobs/output.hpp"
#include "jobs/process.hpp"
#include "jobs/run_options.hpp"
#include "jobs/saved.hpp"
#include "jobs/slurm/slurm_script.hpp"
#include "jobs/values.hpp"
#include "partition/needs.hpp"
#include "partition/ranks/mpi_transport.hpp"
#include "partition/storage/store.hpp"

namespace dominomax {
namespace {

std::optional<std::string> on_path(const std::string& program) {
  std::istringstream directories(environment_text("PATH"));
  for (std::string directory; std::getline(directories, directory, ':');) {
    const Path path = std::filesystem::absolute(Path(directory) / program);
    if (::access(path.c_str(), X_OK) == 0) return path.string();
  }
  return std::nullopt;
}

/// Whether a variable describes the allocation or the step that this process runs in. A job that
/// inherited it would take it for its own.
bool is_of_allocation(std::string_view variable) {
  const auto starts = [&](std::string_view prefix) { return variable.starts_with(prefix); };
  // These say how to reach Slurm, or are the user's own settings.
  constexpr std::array kKept{"SLURM_CONF",          "SLURM_CLUSTERS=", "SLURM_JWT=",
                             "SLURM_TIME_FORMAT=",  "SLURM_PMIX_",     "PMIX_MCA_",
                             "PMIX_INSTALL_PREFIX="};
  constexpr std::array kDropped{"SLURM_", "SLURMD_", "SRUN_", "PMI_", "PMIX_", "OMPI_COMM_WORLD_"};
  return std::ranges::any_of(kDropped, starts) && std::ranges::none_of(kKept, starts);
}

bool run_sbatch(std::vector<std::string> words) {
  const bool in_allocation = !environment_text("SLURM_JOB_ID").empty();
  const ProgramEnd end =
      run_program(std::move(words), INFINITY, in_allocation ? is_of_allocation : nullptr);
  print(end.output);
  return end.code == 0;
}

/// A name that goes into an #SBATCH line, where nothing can be quoted safely.
std::optional<std::string> plain_name(const Arguments& arguments, const std::string& flag) {
  std::optional<std::string> name = arguments.get(flag);
  const auto unsafe = [](unsigned char c) {
    return c <= ' ' ||
           std::string_view("\"'\\#").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (name && (name->empty() || std::ranges::any_of(*name, unsafe)))
    throw InputError(fmt::format("{}: '{}' is not a Slurm name", flag, *name));
  return name;
}

/// The command that the job runs. Its paths are absolute, since the job starts elsewhere.
/// Its piece is spelt out, since a file may change while the job waits.
std::vector<std::string> solve_words(const Arguments& arguments, const Model& model,
                                     const Path& directory) {
  std::vector<std::string> words{own_path(), arguments.has("--formula") ? "formula"
                                             : counts(arguments, arguments.has("--count"))
                                                 ? "count"
                                                 : "solve"};
  for (const Option& option : run_flags()) {
    if (option.name == "--dir" || option.name == "--time-limit" || option.name == "--oeis")
      continue;
    for (std::string value : arguments.all(option.name)) {
      if (const auto board = option.name == "--start" || option.name == "--optimum"
                                 ? NamedBoard::of(value, {})
                                 : std::nullopt)
        value = board->run / model.qualified(board->name());
      if (option.name == "--piece") value = model.name();
      if (option.value == "FILE" || option.name == "--scratch")
        value = std::filesystem::absolute(value);
      if (option.name.starts_with('-')) words.push_back(option.name);
      if (!option.value.empty() || !option.name.starts_with('-')) words.push_back(value);
    }
  }
  if (const auto entry = arguments.get("--oeis"); entry && arguments.has("--formula")) {
    // Its n is the entry's own, so the job names the entry, and none of the flags for that.
    std::vector<Option> spelt = with_model_options({shape_option()});
    for (const Option& option : spelt) {
      const auto flag = std::ranges::find(words, option.name);
      if (flag != words.end()) words.erase(flag, flag + (option.value.empty() ? 1 : 2));
    }
    words.insert(words.end(), {"--oeis", *entry});
  }
  words.insert(words.end(), {"--dir", directory});
  return words;
}

/// The checker's command, but for what the script adds.
std::vector<std::string> check_words(const Arguments& arguments, const Plan& plan,
                                     const SlurmJob& job) {
  for (const char* flag :
       {"--count", "--start", "--optimum", "--set", "--seed", "--bound", "--json", "--finders",
        "--order", "--without", "--max-states", "--effort", "--vector", "--checkpoint-every",
        "--rank-timeout", "--mpi"}) {
    if (arguments.has(flag))
      throw InputError(fmt::format(
          "--check verifies all that is saved for the boards, and has no use for {}. Leave it out",
          flag));
  }
  const Path checker = checker_path();
  if (!std::filesystem::exists(checker))
    throw InputError(fmt::format("--check: there is no {}", checker.string()));
  if (job.ranks_per_node.value_or(1) > 1 && !job.memory)
    throw InputError("--check: parts that share a node need --memory");
  std::vector<std::string> words{checker};
  if (const auto scratch = arguments.get("--scratch"))
    words.insert(words.begin(), {"env", "TMPDIR=" + std::filesystem::absolute(*scratch).string()});
  if (job.memory) words.insert(words.end(), {"--memory", fmt::format("{}M", *job.memory >> 20U)});
  if (job.cpus_per_rank)
    words.insert(words.end(), {"--threads", std::to_string(*job.cpus_per_rank)});
  for (const Plan::Entry& entry : plan.boards) {
    const Path board = board_directory(job.directory, entry.problem);
    if (!std::filesystem::exists(board / kResultFile))
      throw InputError(fmt::format("--check: there is no result in {}", board.string()));
    words.push_back(board);
  }
  return words;
}

/// Zero stands for each way in which sbatch is told of no limit.
int wall_seconds_of(std::string text) {
  for (char& letter : text)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (text == "unlimited" || text == "infinite" || text == "-1") return 0;
  return 60 * static_cast<int>(std::ceil(parse_seconds("--time", text, true) / 60));
}

SlurmJob job_of(const Arguments& arguments, const RunOptions& options, const Model& model,
                const Path& directory) {
  constexpr int kMost = 1'000'000;
  const auto count = [&](const std::string& flag) {
    const auto text = arguments.get(flag);
    return text ? std::optional(parse_int(flag, *text, 1, kMost)) : std::nullopt;
  };
  const std::optional<std::string> wall = arguments.get("--time");
  SlurmJob job{
      .nodes = count("--nodes").value_or(1),
      .ranks_per_node = count("--ntasks-per-node"),
      .cpus_per_rank =
          arguments.has("--cpus-per-task") ? count("--cpus-per-task") : options.threads,
      .wall_seconds = wall ? std::optional(wall_seconds_of(*wall)) : std::nullopt,
      .memory = options.memory,
      .asks_for_memory = std::ranges::none_of(arguments.rest,
                                              [](const std::string& word) {
                                                return word.starts_with("--mem") &&
                                                       !word.starts_with("--mem-bind");
                                              }),
      .time_limit = options.time_limit,
      .partition = plain_name(arguments, "--partition"),
      .account = plain_name(arguments, "--account"),
      .modules = arguments.all("--module"),
      .max_restarts = parse_int("--max-restarts", arguments.get("--max-restarts", "50"), 0, kMost),
      .mpi = arguments.get("--mpi", "pmix"),
      .srun = on_path("srun").value_or("srun"),
      .scontrol = on_path("scontrol").value_or("scontrol"),
      .directory = directory,
      .command = solve_words(arguments, model, directory)};
  if (job.cpus_per_rank && !options.threads)
    job.command.insert(job.command.end(), {"--threads", std::to_string(*job.cpus_per_rank)});
  return job;
}

/// A formula has one process, and fewer flags.
void require_fitting_formula(const Arguments& arguments) {
  const std::vector<Option> own = formula_flags();
  std::vector<Option> others = run_flags();
  others.insert(others.end(), {{"--count", "", ""}, {"--check", "", ""}});
  for (const Option& option : others) {
    if (arguments.has(option.name) && std::ranges::count(own, option.name, &Option::name) == 0)
      throw InputError(fmt::format("--formula has no use for {}. Leave it out", option.name));
  }
  if (arguments.get("--nodes", "1") != "1" || arguments.get("--ntasks-per-node", "1") != "1")
    throw InputError("--formula runs on the threads of one rank. Give --cpus-per-task");
}

int submit(const Arguments& arguments) {
  require_mpi();
  // Whatever the job would refuse is better refused now than after hours in the queue.
  const bool seeks_formula = arguments.has("--formula");
  if (seeks_formula) require_fitting_formula(arguments);
  const RunOptions options = seeks_formula ? RunOptions::parse_run(arguments)
                                           : RunOptions::parse(arguments, arguments.has("--count"));
  if (!options.policy.save)
    throw InputError("--no-save: a job that saves nothing could not resume after a requeue");
  if (options.reads_standard_input())
    throw InputError("a job cannot read standard input; name a file");
  const Plan plan = seeks_formula ? Plan{{}, options.directory, {}, {}} : options.plan();
  const Path directory = std::filesystem::absolute(plan.directory).lexically_normal();
  SlurmJob job = job_of(
      arguments, options,
      seeks_formula ? family_of(arguments).model : plan.boards.front().problem.model, directory);
  const bool checks = arguments.has("--check");
  for (const Plan::Entry& entry : plan.boards) {
    if (!checks && options.memory)
      require_memory_for(entry.problem, plan.policy.count, *options.memory);
  }
  // A directory may be there only on the nodes, but a file will be one there too.
  if (std::filesystem::is_regular_file(options.scratch))
    throw InputError(
        fmt::format("--scratch: {} is a file. Name a directory", options.scratch.string()));
  if (checks) job.command = check_words(arguments, plan, job);
  const std::string script = checks ? check_script(job) : slurm_script(job);

  const Path script_file = directory / (checks ? "check.sbatch" : "job.sbatch");
  // Slurm joins a relative log to its directory first, and then expands any % in the whole.
  std::vector<std::string> words{on_path("sbatch").value_or(""), "--chdir", directory, "--output",
                                 escape_slurm_pattern((directory / kJobLog).string())};
  // SBATCH_TIMELIMIT and its kin beat a script's lines, but not the command line.
  std::ranges::move(slurm_flags(job), std::back_inserter(words));
  words.insert(words.end(), arguments.rest.begin(), arguments.rest.end());
  words.push_back(script_file);
  if (arguments.has("--dry-run")) {
    std::string line = "would run: sbatch";
    for (std::size_t i = 1; i < words.size(); ++i) line.append(" ").append(escape_shell(words[i]));
    print(script);
    print_log(line + '\n');
    return kExitDone;
  }
  if (words.front().empty())
    throw std::runtime_error(
        "sbatch is not on the PATH. Submit from a login node, or see the script with --dry-run");
  {
    RunLock no_live_run(directory);
    for (const Plan::Entry& entry : plan.boards) {
      if (const Path board = board_directory(directory, entry.problem);
          std::filesystem::exists(board))
        no_live_run.claim(board);
    }
  }
  // Another submit may share the directory, so sbatch reads a copy that is ours alone.
  write_file(script_file, {script});
  words.back() = fmt::format("{}.{}", script_file.string(), ::getpid());
  write_file(words.back(), {script});
  const bool submitted = run_sbatch(words);
  std::filesystem::remove(words.back());
  if (!submitted)
    throw std::runtime_error(fmt::format("sbatch did not succeed with {}", script_file.string()));
  print_log(fmt::format("The log is {}. For progress: dominomax status {}\n",
                        (directory / kJobLog).string(), escape_shell(directory.string())));
  return kExitDone;
}

}  // namespace

Command submit_command() {
  std::vector<Option> options = run_flags();
  std::erase_if(options, [](const Option& option) {
    return option.name == "--halve" || option.name == "--job-file";
  });
  options.insert(
      options.end(),
      {{"--count", "", "Run count, in place of solve"},
       {"--formula", "", "Run formula, for a --shape or for --rect 5xN"},
       {"--check", "", "Run dominomax-check on the saved boards, with each rank as one part"},
       {"--nodes", "N", "Nodes (1)"},
       {"--ntasks-per-node", "N",
        "Ranks on each node (without this and --cpus-per-task: one, with all its CPUs)"},
       {"--cpus-per-task", "N", "CPUs, and so threads, for each rank"},
       {"--time", "TIME", "The wall time of each start, as Slurm writes it (the partition's)"},
       {"--partition", "NAME", "Slurm's partition"},
       {"--account", "NAME", "Slurm's account"},
       {"--module", "NAME", "A module to load in the job; may be repeated", true},
       {"--max-restarts", "N", "The most times that the job requeues itself (50)"},
       {"--mpi", "NAME", "The plugin for srun --mpi (pmix)"},
       {"--dry-run", "", "Print the job and submit nothing. What follows -- goes to sbatch"}});
  return {"submit", "Write a Slurm job that runs until the boards are settled, and submit it",
          "dominomax submit 52..55 --nodes 8 --time 12:00:00 --dry-run", options, submit};
}

}  // namespace dominomax
