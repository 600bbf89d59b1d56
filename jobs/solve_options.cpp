#include "jobs/solve_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "common/formats/board_file.hpp"
#include "common/formats/result_file.hpp"
#include "common/paper/claims.hpp"
#include "jobs/board_options.hpp"
#include "jobs/saved.hpp"
#include "jobs/values.hpp"
#include "search/finders/rework.hpp"

namespace dominomax {
namespace {

constexpr std::uint64_t kLeastMemory = std::uint64_t{16} << 20U;
constexpr int kMostThreads = 1024;

constexpr int kMostHalvings = 16;

void switch_off(const std::string& name, Plan& plan) {
  Rules& rules = plan.rules;
  Methods& methods = plan.methods;
  const std::array switches{&rules.slack,        &rules.merging,    &rules.closing,
                            &rules.mirror,       &rules.repricing,  &rules.exclusion,
                            &rules.dominance,    &methods.outline,  &methods.construction,
                            &methods.reductions, &methods.patchwork};
  *switches.at(parse_choice("--without", name,
                            {"slack", "merging", "closing", "mirror", "repricing", "exclusion",
                             "dominance", "outline", "construction", "reductions", "patchwork"})) =
      false;
}

/// Finders make a diamond's packing from that of a smaller one.
void link_diamonds(std::vector<Plan::Entry>& boards) {
  for (Plan::Entry& entry : boards) {
    const auto smaller =
        std::ranges::find(boards, entry.problem.n - kStretch,
                          [](const Plan::Entry& other) { return other.problem.n; });
    if (entry.problem.shape == Shape::kDiamond && smaller != boards.end())
      entry.smaller = smaller - boards.begin();
  }
}

/// Paths are left out: results get published.
std::map<std::string, std::string> settings_of(const Arguments& arguments, const Plan& plan) {
  std::map<std::string, std::string> settings{{"bound", arguments.get("--bound", "proven")},
                                              {"seed", std::to_string(plan.seed)}};
  for (const std::string name : {"finders", "order", "max-states", "effort", "checkpoint-every"}) {
    if (const auto text = arguments.get(fmt::format("--{}", name))) settings[name] = *text;
  }
  if (arguments.has("--without"))
    settings["without"] = fmt::format("{}", fmt::join(arguments.values.at("--without"), ","));
  if (arguments.has("--start")) settings["start"] = "given";
  return settings;
}

/// Gives the packing to the board that it shows; if there is just one board, to that in any case.
void add_start(std::vector<Plan::Entry>& boards, const Path& path) {
  Board shown;
  Packing packing;
  if (const auto result = read_if_result(path)) {
    shown = result->problem.board;
    packing = result->packing;
  } else {
    const BoardFile file = read_board(path);
    shown = file.board;
    packing = file.legal_packing();
  }
  auto entry =
      std::ranges::find_if(boards, [&](const Plan::Entry& e) { return e.problem.board == shown; });
  if (boards.size() == 1) entry = boards.begin();
  if (entry == boards.end())
    throw InputError(fmt::format("--start: {} shows none of these boards", path.string()));
  if (const std::vector<Fault> faults = faults_of(entry->problem.board, packing, 1);
      !faults.empty()) {
    throw InputError(fmt::format("--start: {} does not fit {}: {}", path.string(),
                                 entry->problem.title(), faults.front().text));
  }
  entry->start = std::move(packing);
}

}  // namespace

std::vector<Option> solve_options() {
  std::vector<Option> options = board_options();
  options.insert(
      options.end(),
      {{"--dir", "DIR", "Where to save (dominomax-runs); the same command again resumes"},
       {"--no-save", "", "Keep no checkpoint, result or proof"},
       {"--threads", "T", "Threads for each rank (its share of the CPUs)"},
       {"--time-limit", "TIME", "Save and stop after 90s, 10m, 2h or 1-12:00:00"},
       {"--memory", "SIZE", "Memory for each rank, as 512M or 4G (its share of the limit)"},
       {"--checkpoint-every", "TIME", "The most work that a kill may cost (60s)"},
       {"--rank-timeout", "TIME", "Save and stop if a rank is silent for this long (2m)"},
       {"--start", "FILE", "A packing, or a result.json, as the first incumbent"},
       {"--seed", "N", "The finders' seed (1)"},
       {"--bound", "MODE", "proven (the default), or paper: stop at the paper's false upper bound"},
       {"--json", "", "Print one JSON object a line"},
       {"--finders", "MODE", "on (the default), off, or only: seek packings, and do not sweep"},
       {"--order", "ORDER",
        "The sweep of a new board: trial (the default), narrowest, rows or diagonals"},
       {"--without", "NAME",
        "Leave out outline, construction, reductions, patchwork, or a rule of the sweep"},
       {"--max-states", "N",
        "The most states in one stage on one rank, whatever the memory (4194304 a thread)"},
       {"--halve", "N", "Halve the memory and the states N times, as a job does after a kill"},
       {"--job-file", "FILE",
        "Where to note, for a job script, that the run has started, advanced and ended"},
       {"--effort", "N", "Time for re-pricing, in percent of the usual (100)"},
       {"--vector", "PATH", "The vector instructions, such as AVX2 or portable (the best)"}});
  return options;
}

WorkerSettings worker_settings(const Arguments& arguments, const Node& node) {
  const ContainerLimits limits = container_limits();
  const auto threads = arguments.get("--threads");
  WorkerSettings settings{
      threads ? parse_int("--threads", *threads, 1, kMostThreads) : default_threads(node, limits),
      default_memory(node, limits)};
  if (const auto text = arguments.get("--memory")) {
    settings.memory = parse_bytes("--memory", *text);
    if (settings.memory < kLeastMemory) throw InputError("--memory: the least is 16M");
  }
  if (const auto text = arguments.get("--max-states"))
    settings.max_states = parse_number("--max-states", *text, 2, kMostStates);
  if (const auto text = arguments.get("--effort"))
    settings.repricing_effort = parse_int("--effort", *text, 1, 100'000'000) / 100.0;
  const int halvings = parse_int("--halve", arguments.get("--halve", "0"), 0, kMostHalvings);
  settings.memory = std::max<std::size_t>(kLeastMemory, settings.memory >> halvings);
  settings.max_states = std::max<std::size_t>(2, settings.max_states >> halvings);
  return settings;
}

std::optional<double> time_limit(const Arguments& arguments) {
  const auto text = arguments.get("--time-limit");
  return text ? std::optional(parse_seconds("--time-limit", *text)) : std::nullopt;
}

double rank_timeout(const Arguments& arguments) {
  const double seconds = parse_seconds("--rank-timeout", arguments.get("--rank-timeout", "2m"));
  if (seconds <= 0) throw InputError("--rank-timeout: the time must be above zero");
  return seconds;
}

Plan plan_of(const Arguments& arguments, bool count) {
  Plan plan;
  const auto choose = [&](const std::string& name, const std::vector<std::string>& choices) {
    return parse_choice(name, arguments.get(name, choices.front()), choices);
  };
  plan.directory = arguments.get("--dir", kDefaultDirectory);
  if (plan.directory.empty()) throw InputError("--dir: the name is empty");
  plan.save = !arguments.has("--no-save");
  plan.count = count;
  const bool assume_paper = choose("--bound", {"proven", "paper"}) == 1;
  plan.finders = static_cast<Finders>(choose("--finders", {"on", "off", "only"}));
  if (count && (assume_paper || plan.finders == Finders::kOnly))
    throw InputError(
        "a count needs a proven maximum, so it takes neither --bound paper nor --finders only");
  if (const std::size_t order = choose("--order", {"trial", "narrowest", "rows", "diagonals"});
      order > 0)
    plan.order = static_cast<Order>(order - 1);
  for (const std::string& name : arguments.all("--without")) switch_off(name, plan);
  plan.seed = parse_number("--seed", arguments.get("--seed", "1"), 0, UINT64_MAX);
  plan.checkpoint_seconds =
      parse_seconds("--checkpoint-every", arguments.get("--checkpoint-every", "60s"));
  if (plan.checkpoint_seconds <= 0)
    throw InputError("--checkpoint-every: the time must be above zero");

  for (Problem& problem : problems_of(arguments)) {
    const std::optional<PaperBounds> paper = assume_paper ? paper_bounds(problem) : std::nullopt;
    if (assume_paper && !paper)
      throw InputError("--bound paper: the paper has bounds for diamonds and squares only");
    plan.boards.push_back(
        {std::move(problem), {}, paper ? std::optional(paper->upper) : std::nullopt});
  }
  link_diamonds(plan.boards);
  if (const auto file = arguments.get("--start")) add_start(plan.boards, saved_path(*file, {}));
  plan.settings = settings_of(arguments, plan);
  return plan;
}

}  // namespace dominomax
