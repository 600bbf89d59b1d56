#include <fmt/format.h>
#include <cstdlib>

#include "common/error.hpp"
#include "common/text.hpp"
#include "jobs/console.hpp"
#include "jobs/run_options.hpp"
#include "jobs/signals.hpp"
#include "partition/ranks/mpi_transport.hpp"
#include "partition/run.hpp"
#include "partition/storage/scratch.hpp"
#include "partition/storage/spill_file.hpp"
#include "search/buffer.hpp"
#include "search/kernels.hpp"

namespace dominomax {
namespace {

/// A layer may not spill for hours, and the directory must not fail only then.
void require_scratch(const Path& directory) try {
  spill_file(directory);
} catch (const std::system_error& error) {
  throw InputError(
      fmt::format("--scratch: cannot write in {}: {}. Name a directory that each rank can write in",
                  directory.string(), error.code().message()));
}

/// Each count follows its packings, and is given even if those cannot be. Returns whether all were
/// shown.
bool show_packings(Gallery gallery, Console& console) {
  bool whole = true;
  std::exception_ptr failure;
  for (const Result& result : console.take_held()) {
    try {
      whole = !failure && gallery.show(result) && whole;
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
    console.result(result);
  }
  console.show_table();
  if (failure) std::rethrow_exception(failure);
  if (whole) gallery.close();
  return whole;
}

int lead_run(const RunOptions& options, const World& world, Mailbox& mailbox,
             const WorkerSettings& settings, const Stopwatch& clock) {
  Console console(options.json, options.job_file, options.sequence);
  std::optional<Scratch> scratch;
  const auto make_plan = [&] {
    Plan plan = [&] {
      const Periodic guard = exit_if_stopped("reading the input");
      return options.plan();
    }();
    plan.memory = options.memory_for(world.node);
    if (options.gallery) options.gallery->require_room(plan);
    if (!options.scratch.empty()) require_scratch(options.scratch);
    if (options.time_limit) plan.seconds_left = *options.time_limit - clock.seconds();
    // Ranks on other nodes cannot see this one's temporary directory.
    const bool one_node = world.node.ranks == world.transport->ranks();
    if (plan.policy.save) {
      for (const std::string& parent :
           {environment_text("TMPDIR"), std::string("/tmp"), std::string(".")})
        Scratch::remove_abandoned(parent);
    } else {
      plan.directory =
          scratch.emplace(one_node ? temporary_directory() : std::filesystem::current_path())
              .path();
    }
    if (settings.threads < options.threads.value_or(0))
      console.warn(fmt::format("--memory, ulimit or the container leaves room for only {}",
                               counted(settings.threads, "thread")));
    plan.settings.insert({{"ranks", std::to_string(world.transport->ranks())},
                          {"threads", std::to_string(settings.threads)},
                          {"memory", fmt::format("{}M", settings.memory >> 20U)},
                          {"vector", kernels::current_path()}});
    console.begin(plan);
    return plan;
  };

  int code = kExitFailure;
  // Leaving by an exception would abort the other ranks, and with them this message.
  try {
    const auto stop = [&] {
      return console.lost() && must_stop() == Stop::kNo ? Stop::kWarning : must_stop();
    };
    if (options.gallery) console.hold_results();
    code = lead(make_plan, mailbox, settings, console, stop) ? kExitDone : kExitStopped;
    if (options.gallery) {
      WorkerSettings own = settings;
      if (own.scratch.empty()) own.scratch = scratch ? scratch->path() : options.directory;
      if (!show_packings({*options.gallery, own, console, [&] { return stop() != Stop::kNo; }},
                         console))
        code = kExitStopped;
    }
    console.end();
    if (console.lost() == std::errc::timed_out) code = kExitStopped;
    // A reader that has left, or a terminal that has hung up, wants no more words.
    if (console.lost() == std::errc::broken_pipe || console.lost() == std::errc::io_error)
      return code;
    if (console.lost() && console.lost() != std::errc::timed_out)
      throw std::system_error(console.lost(), "cannot write to standard output");
  } catch (const std::exception& error) {
    for (const Result& result : console.take_held()) console.result(result);
    console.end();
    print_error(dynamic_cast<const std::bad_alloc*>(&error) != nullptr
                    ? "out of memory; give a lower --memory"
                    : error.what());
    code = dynamic_cast<const InputError*>(&error) != nullptr ? kExitBadInput : kExitFailure;
  }
  if (code == kExitStopped) {
    console.note(scratch ? "stopped; with --no-save, nothing was kept"
                         : "stopped and saved; the same command resumes");
  }
  return code;
}

int solve(const RunOptions& options) {
  const Stopwatch clock;
  tuning = options.numbers;
  if (options.vector_path) kernels::use_path(*options.vector_path);
  catch_signals();
  if (options.time_limit) set_time_limit(*options.time_limit);

  // When a rank is killed, Slurm sends the others SIGTERM. Only a silent one brings no signal.
  const auto give_up = [&options](const std::string& cause) {
    if (!cause.empty()) print_error(cause);
    mark_job(options.job_file, signalled() == Stop::kSignal ? "killed" : "silent");
    std::_Exit(kExitStopped);
  };
  const World world = join_world({options.rank_timeout, give_up});
  Mailbox mailbox(*world.transport);
  WorkerSettings settings = options.worker_settings(world.node);
  settings.trip_seconds = world.trip_seconds;
  tune_allocator(settings.memory);
  if (world.transport->rank() > 0) {
    follow(mailbox, settings, signalled);
    return kExitDone;
  }
  return lead_run(options, world, mailbox, settings, clock);
}

}  // namespace

Command solve_command() {
  return {"solve", "Settle the most pieces, or the fewest, that keep a rule on each board",
          "dominomax solve 23\n"
          "  dominomax solve --rect 1..8x1..8 --piece L3,O4 --touch corners\n"
          "  dominomax solve 10 --shape square --piece I1 --cover knight\n"
          "  dominomax solve 9 --shape square --piece L3 --touch freely --jam",
          run_flags(),
          [](const Arguments& arguments) { return solve(RunOptions::parse(arguments, false)); }};
}

Command count_command() {
  std::vector<Option> options = run_flags();
  std::erase_if(options, [](const Option& option) { return option.name == "--bound"; });
  std::ranges::move(gallery_flags(), std::back_inserter(options));
  return {"count", "Count the maximum packings of each board, and show some",
          "dominomax count 1..20", options,
          [](const Arguments& arguments) { return solve(RunOptions::parse(arguments, true)); }};
}

}  // namespace dominomax
