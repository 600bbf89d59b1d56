#include "jobs/run_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "common/error.hpp"
#include "common/geometry/transpose.hpp"
#include "diamond/specialist.hpp"
#include "jobs/board_options.hpp"
#include "jobs/oeis.hpp"
#include "jobs/options.hpp"
#include "jobs/shown.hpp"
#include "jobs/values.hpp"
#include "partition/needs.hpp"
#include "search/stage/setup.hpp"

namespace dominomax {
namespace {

constexpr int kMostThreads = 1024;
constexpr int kMostEffortPercent = 100'000'000;
constexpr int kMostHalvings = 16;

double positive_seconds(const Arguments& arguments, const std::string& flag,
                        const std::string& usual) {
  const double seconds = parse_seconds(flag, arguments.get(flag, usual));
  if (seconds <= 0) throw InputError(flag + ": the time must be above zero");
  return seconds;
}

Policy policy_of(const Arguments& arguments, bool count) {
  Policy policy;
  policy.count = count;
  policy.save = !arguments.has("--no-save");
  policy.finders =
      choose<Finders>("--finders", arguments.get("--finders", "on"),
                      {{"on", Finders::kOn}, {"off", Finders::kOff}, {"only", Finders::kOnly}});
  policy.order = choose<std::optional<Order>>("--order", arguments.get("--order", "trial"),
                                              {{"trial", std::nullopt},
                                               {"narrowest", Order::kNarrowest},
                                               {"rows", Order::kRows},
                                               {"diagonals", Order::kDiagonals}});
  Rules& rules = policy.rules;
  Methods& methods = policy.methods;
  for (const std::string& name : arguments.all("--without")) {
    *choose<bool*>("--without", name,
                   {{"slack", &rules.slack},
                    {"merging", &rules.merging},
                    {"closing", &rules.closing},
                    {"mirror", &rules.mirror},
                    {"repricing", &rules.repricing},
                    {"exclusion", &rules.exclusion},
                    {"dominance", &rules.dominance},
                    {"outline", &methods.outline},
                    {"construction", &methods.construction},
                    {"reductions", &methods.reductions},
                    {"patchwork", &methods.patchwork},
                    {"windows", &methods.windows},
                    {"ring", &methods.ring},
                    {"colouring", &methods.colouring}}) = false;
  }
  policy.seed = parse_number("--seed", arguments.get("--seed", "1"), 0, UINT64_MAX);
  if (arguments.has("--checkpoint-every"))
    policy.checkpoint_seconds = positive_seconds(arguments, "--checkpoint-every", "");
  return policy;
}

std::map<std::string, std::string> settings_of(const Arguments& arguments, const Policy& policy) {
  std::map<std::string, std::string> settings{{"bound", arguments.get("--bound", "proven")},
                                              {"seed", std::to_string(policy.seed)}};
  for (const std::string name : {"finders", "order", "max-states", "effort", "checkpoint-every"}) {
    if (const auto text = arguments.get(fmt::format("--{}", name))) settings[name] = *text;
  }
  for (const std::string name : {"without", "set"}) {
    if (arguments.has("--" + name))
      settings[name] = fmt::format("{}", fmt::join(arguments.all("--" + name), ","));
  }
  if (arguments.has("--start")) settings["start"] = "given";
  return settings;
}

/// Gives the packing to the board that it shows.
void add_packing(std::vector<Plan::Entry>& boards, const Path& path, const char* flag,
                 Packing Plan::Entry::*field) {
  std::vector<Problem> problems;
  problems.reserve(boards.size());
  for (const Plan::Entry& each : boards) problems.push_back(each.problem);
  auto [index, packing] = packing_among(problems, path, flag);
  Plan::Entry* entry = &boards[index];
  if (const std::vector<Fault> faults = faults_of(entry->problem, packing, 1); !faults.empty()) {
    throw InputError(fmt::format("{}: {} does not fit {}: {}", flag, path.string(),
                                 entry->problem.title(), faults.front().text));
  }
  (*entry).*field = std::move(packing);
}

/// Of a rectangle and its transpose, the one with fewer rows stays.
void join_transposes(Plan& plan) {
  const auto sides_of = [](const Plan::Entry& entry) {
    return Place{entry.problem.board.rows(), entry.problem.board.cols()};
  };
  std::ranges::transform(plan.boards, std::back_inserter(plan.rectangles), sides_of);
  const std::set<Place> all(plan.rectangles.begin(), plan.rectangles.end());
  const auto is_second = [&](const Plan::Entry& entry) {
    const auto [rows, cols] = sides_of(entry);
    return rows > cols && all.contains({cols, rows});
  };
  if (std::erase_if(plan.boards, is_second) == 0) plan.rectangles.clear();
}

}  // namespace

std::vector<Option> run_flags() {
  std::vector<Option> options = board_options();
  options.insert(
      options.end(),
      {{"--dir", "DIR", "Where to save (dominomax-runs); the same command again resumes"},
       {"--no-save", "", "Keep no checkpoint, result or proof"},
       {"--threads", "T", "Threads for each rank (its share of the CPUs)"},
       {"--time-limit", "TIME", "Save and stop after 90s, 10m, 2h or 1-12:00:00"},
       {"--memory", "SIZE", "Memory for each rank, as 512M or 4G (its share of the limit)"},
       {"--scratch", "DIR", "Where each rank keeps layers beyond its memory (under --dir)"},
       {"--checkpoint-every", "TIME",
        "The most work that a kill may cost (60s, or more on a huge layer)"},
       {"--rank-timeout", "TIME", "Save and stop if a rank is silent for this long (2m)"},
       {"--start", "FILE", "A packing, or a result.json, as the first incumbent"},
       {"--seed", "N", "For the finders, and for samples (1)"},
       {"--bound", "MODE",
        "proven (the default), or paper: stop at the 2023 paper's false upper bound"},
       {"--json", "", "Print one JSON object a line"},
       {"--finders", "MODE", "on (the default), off, or only: seek packings, and do not sweep"},
       {"--order", "ORDER",
        "The sweep of a new board: trial (the default), narrowest, rows or diagonals"},
       {"--without", "NAME",
        "Leave out outline, construction, reductions, patchwork, windows, ring, colouring, or a "
        "rule of the sweep",
        true},
       {"--max-states", "N",
        "Split a layer if one stage makes more states for each rank (no limit)"},
       {"--halve", "N", "Halve the memory and the states N times, as a job does after a kill"},
       {"--job-file", "FILE",
        "Where to note, for a job script, that the run has started, advanced and ended"},
       {"--effort", "N", "Work for re-pricing and windows, in percent of the usual (100)"},
       {"--set", "NAME=VALUE", "Change a tuning number; 'dominomax options' lists them", true},
       {"--optimum", "FILE", "To debug: fail at the first step that rules out this packing"},
       {"--vector", "PATH", "The vector instructions, such as AVX2 or portable (the best)"}});
  return options;
}

RunOptions RunOptions::parse(const Arguments& arguments, bool count) {
  RunOptions options = parse_run(arguments, counts(arguments, count));
  options.boards = parse_boards(arguments);
  options.gallery = GalleryOptions::parse(arguments, options.policy.seed);
  return options;
}

RunOptions RunOptions::parse_run(const Arguments& arguments, bool count) {
  RunOptions options;
  options.sequence = sequence_of(arguments);
  options.policy = policy_of(arguments, count);
  options.assume_paper = choose<bool>("--bound", arguments.get("--bound", "proven"),
                                      {{"proven", false}, {"paper", true}});
  if (count && (options.assume_paper || options.policy.finders == Finders::kOnly))
    throw InputError(
        "a count needs a proven maximum, so it takes neither --bound paper nor --finders only");
  if (!options.policy.save && arguments.has("--checkpoint-every"))
    print_log("warning: --no-save makes no checkpoints, so --checkpoint-every has no effect\n");
  options.directory = arguments.get("--dir", kDefaultDirectory);
  if (options.directory.empty()) throw InputError("--dir: the name is empty");
  options.rule = rule_words_of(arguments);
  options.keep = arguments.get("--keep");
  options.start = arguments.get("--start");
  options.optimum = arguments.get("--optimum");
  options.numbers = tuning_with(arguments.all("--set"));

  if (const auto text = arguments.get("--threads"))
    options.threads = parse_int("--threads", *text, 1, kMostThreads);
  if (const auto text = arguments.get("--memory")) options.memory = parse_bytes("--memory", *text);
  if (options.memory.value_or(kLeastMemory) < kLeastMemory)
    throw InputError("--memory: the least is 16M");
  if (const auto text = arguments.get("--max-states"))
    options.max_states = parse_number("--max-states", *text, 2, SIZE_MAX);
  options.scratch = arguments.get("--scratch", "");
  options.effort =
      parse_int("--effort", arguments.get("--effort", "100"), 1, kMostEffortPercent) / 100.0;
  options.halvings = parse_int("--halve", arguments.get("--halve", "0"), 0, kMostHalvings);
  options.vector_path = arguments.get("--vector");

  if (const auto text = arguments.get("--time-limit"))
    options.time_limit = parse_seconds("--time-limit", *text);
  options.rank_timeout = positive_seconds(arguments, "--rank-timeout", "2m");
  options.json = arguments.has("--json");
  options.job_file = arguments.get("--job-file");
  options.settings = settings_of(arguments, options.policy);
  return options;
}

bool RunOptions::reads_standard_input() const {
  const auto* file = std::get_if<BoardFileName>(&boards);
  return (file != nullptr && file->path == "-") || start == Path("-") || optimum == Path("-") ||
         keep == "-" || std::ranges::count(rule.pieces, "-") > 0 ||
         (rule.has("rule") && rule.values.at("rule") == "-");
}

std::size_t RunOptions::memory_for(const Node& node) const {
  return memory_within_limits(memory.value_or(default_memory(node, container_limits())));
}

WorkerSettings RunOptions::worker_settings(const Node& node) const {
  WorkerSettings worker{
      threads_within_limits(threads.value_or(default_threads(node, container_limits())))};
  worker.memory = std::max(kLeastMemory, memory_for(node) >> halvings);
  worker.fit_threads();
  if (max_states) worker.max_states = std::max<std::size_t>(2, *max_states >> halvings);
  worker.scratch = scratch;
  worker.effort = effort;
  return worker;
}

Plan RunOptions::plan() const {
  Plan plan{{}, directory, policy, settings};
  std::vector<Problem> problems = problems_keeping(boards, rule, keep);
  const Model chosen = problems.front().model;
  if (assume_paper) require_domino(chosen, "--bound paper");
  if (!policy.methods.outline) require_domino(chosen, "--without outline");
  if (!policy.methods.construction) require_domino(chosen, "--without construction");
  for (Problem& problem : problems) {
    require_narrow_enough(problem);
    if ((policy.order == Order::kDiagonals || (policy.order && chosen.rule)) &&
        !can_be_swept(Grid(compile(problem).instance, *policy.order)))
      throw InputError(fmt::format("--order: {} is too wide for {}; use narrowest", problem.title(),
                                   order_name(*policy.order)));
    const std::optional<PaperBounds> paper = assume_paper ? paper_bounds(problem) : std::nullopt;
    if (assume_paper && !paper)
      throw InputError("--bound paper: the 2023 paper has bounds for diamonds and squares only");
    plan.boards.push_back(
        {std::move(problem), {}, paper ? std::optional(paper->upper) : std::nullopt});
  }
  if (start) add_packing(plan.boards, *start, "--start", &Plan::Entry::start);
  if (optimum) add_packing(plan.boards, *optimum, "--optimum", &Plan::Entry::optimum);
  if (!start && !optimum && can_transpose(chosen)) join_transposes(plan);
  return plan;
}

}  // namespace dominomax
