#include "jobs/solve_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/formats/board_file.hpp"
#include "common/formats/result_file.hpp"
#include "jobs/board_options.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

constexpr std::uint64_t kLeastMemory = std::uint64_t{16} << 20U;
constexpr int kMostThreads = 1024;

Rules rules_of(const Arguments& arguments) {
  Rules rules;
  if (!arguments.has("--without")) return rules;
  const std::array switches{&rules.slack,     &rules.merging,   &rules.closing,  &rules.mirror,
                            &rules.repricing, &rules.exclusion, &rules.dominance};
  for (const std::string& name : arguments.values.at("--without")) {
    *switches.at(parse_choice(
        "--without", name,
        {"slack", "merging", "closing", "mirror", "repricing", "exclusion", "dominance"})) = false;
  }
  return rules;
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
       {"--start", "FILE", "A packing, or a result.json, as the first incumbent"},
       {"--seed", "N", "The finders' seed (1)"},
       {"--bound", "MODE", "proven (the default), or paper: stop at the paper's false upper bound"},
       {"--json", "", "Print one JSON object a line"},
       {"--finders", "MODE", "on (the default), off, or only: seek packings, and do not sweep"},
       {"--order", "ORDER", "The sweep of a new board: narrowest (the default), rows or diagonals"},
       {"--without", "RULE",
        "Switch off slack, merging, closing, mirror, repricing, exclusion or dominance"},
       {"--max-states", "N",
        "The most states in one stage of a unit, whatever the memory (4194304)"},
       {"--effort", "N", "Time for re-pricing, in percent of the time for states (100)"},
       {"--vector", "PATH", "The vector instructions, such as AVX2 or portable (the best)"}});
  return options;
}

WorkerSettings worker_settings(const Arguments& arguments, const Node& node) {
  const ContainerLimits limits = container_limits();
  WorkerSettings settings{default_threads(node, limits), default_memory(node, limits)};
  if (const auto text = arguments.get("--threads"))
    settings.threads = parse_int("--threads", *text, 1, kMostThreads);
  if (const auto text = arguments.get("--memory")) {
    settings.memory = parse_bytes("--memory", *text);
    if (settings.memory < kLeastMemory) throw InputError("--memory: the least is 16M");
  }
  if (const auto text = arguments.get("--max-states"))
    settings.max_states = parse_number("--max-states", *text, 2, 1U << 26U);
  if (const auto text = arguments.get("--effort"))
    settings.repricing_effort = parse_int("--effort", *text, 1, 100'000'000) / 100.0;
  return settings;
}

std::optional<double> time_limit(const Arguments& arguments) {
  const auto text = arguments.get("--time-limit");
  return text ? std::optional(parse_seconds("--time-limit", *text)) : std::nullopt;
}

Plan plan_of(const Arguments& arguments) {
  Plan plan;
  const auto choose = [&](const std::string& name, const std::vector<std::string>& choices) {
    return parse_choice(name, arguments.get(name, choices.front()), choices);
  };
  plan.directory = arguments.get("--dir", kDefaultDirectory);
  if (plan.directory.empty()) throw InputError("--dir: the name is empty");
  plan.save = !arguments.has("--no-save");
  plan.assume_paper = choose("--bound", {"proven", "paper"}) == 1;
  plan.finders = static_cast<Finders>(choose("--finders", {"on", "off", "only"}));
  plan.order = static_cast<Order>(choose("--order", {"narrowest", "rows", "diagonals"}));
  plan.rules = rules_of(arguments);
  plan.seed = parse_number("--seed", arguments.get("--seed", "1"), 0, UINT64_MAX);
  plan.checkpoint_seconds =
      parse_seconds("--checkpoint-every", arguments.get("--checkpoint-every", "60s"));
  if (plan.checkpoint_seconds <= 0)
    throw InputError("--checkpoint-every: the time must be above zero");

  for (Problem& problem : problems_of(arguments)) plan.boards.push_back({std::move(problem), {}});
  if (plan.assume_paper && !plan.boards.front().problem.has_size()) {
    throw InputError("--bound paper: the paper has bounds for diamonds and squares only");
  }
  if (const auto file = arguments.get("--start")) add_start(plan.boards, *file);

  // Paths are left out: results get published.
  plan.settings = {{"bound", plan.assume_paper ? "paper" : "proven"},
                   {"seed", std::to_string(plan.seed)}};
  for (const std::string name : {"finders", "order", "max-states", "effort", "checkpoint-every"}) {
    if (const auto text = arguments.get(fmt::format("--{}", name))) plan.settings[name] = *text;
  }
  if (arguments.has("--start")) plan.settings["start"] = "given";
  return plan;
}

}  // namespace dominomax
