#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "figures/sequence.hpp"
#include "jobs/board_options.hpp"
#include "jobs/command.hpp"
#include "jobs/gallery.hpp"
#include "partition/plan.hpp"
#include "partition/ranks/machine.hpp"
#include "partition/work/context.hpp"

namespace dominomax {

/// The flags that `solve`, `count` and `submit` share.
std::vector<Option> run_flags();

/// Those flags, checked. Nothing after this reads their text.
struct RunOptions {
  BoardChoice boards;
  RuleWords rule;
  std::optional<Sequence> sequence;
  std::optional<std::string> keep;
  std::optional<Path> start;
  std::optional<Path> optimum;
  bool assume_paper = false;
  Policy policy;
  Tuning numbers;
  Path directory;

  // What is empty here, each rank takes from its own machine.
  std::optional<int> threads;
  std::optional<std::size_t> memory;
  std::optional<std::size_t> max_states;
  Path scratch;
  double effort = 1;
  int halvings = 0;
  std::optional<std::string> vector_path;

  std::optional<double> time_limit;
  double rank_timeout = 0;
  bool json = false;
  std::optional<GalleryOptions> gallery;
  std::optional<std::string> job_file;
  /// As results record them. Paths are left out: results get published.
  std::map<std::string, std::string> settings;

  /// Throws InputError at the first that is wrong. It reads no file of the user's, so every rank
  /// can call it.
  static RunOptions parse(const Arguments& arguments, bool count);
  /// All but the boards.
  static RunOptions parse_run(const Arguments& arguments, bool count = false);

  [[nodiscard]] bool reads_standard_input() const;
  /// Of each rank, before any halving.
  [[nodiscard]] std::size_t memory_for(const Node& node) const;
  [[nodiscard]] WorkerSettings worker_settings(const Node& node) const;
  /// Reads the input files, so only rank 0 calls it.
  [[nodiscard]] Plan plan() const;
};

}  // namespace dominomax
