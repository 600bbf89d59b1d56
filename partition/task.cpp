#include "partition/task.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/clock.hpp"
#include "partition/storage/proof_file.hpp"
#include "partition/storage/store.hpp"
#include "partition/storage/unit_file.hpp"
#include "search/finders/finder.hpp"
#include "search/prices/root_prices.hpp"

namespace dominomax {
namespace {

using Outcome = Report::Outcome;

/// What the program, its libraries and its threads take before any search.
std::size_t search_memory(const WorkerSettings& settings) {
  const std::size_t fixed = (std::size_t{14} + settings.threads) << 20U;
  return settings.memory - std::min(settings.memory / 4 * 3, fixed);
}

class Runner {
 public:
  Runner(const Lease& lease, const WorkerSettings& settings, TaskControl& control, Report& report)
      : lease_(&lease),
        settings_(&settings),
        control_(&control),
        report_(&report),
        stop_([&control] { return control.stop.load(std::memory_order_relaxed); }) {}

  void operator()(const PriceTask& task) const {
    report_->prices = root_prices(lease_->pricing.grid(), task.lower, stop_).values();
    if (stop_()) report_->outcome = Outcome::kRecalled;
  }

  void operator()(const FindTask& task) const {
    constexpr std::size_t kBytesPerState = 256;
    const FinderSettings finder{task.incumbent, task.upper,
                                task.attempt,   task.seed,
                                task.smaller,   search_memory(*settings_) / kBytesPerState};
    report_->packing = find_packing(lease_->pricing.problem.problem(), finder, stop_);
    if (stop_()) report_->outcome = Outcome::kRecalled;
  }

  void operator()(const SweepTask& task) const {
    const Course course = lease_->pricing.course(task.target, task.rules);
    const Stopwatch reading;
    std::optional<Unit> unit = load(task, course);
    report_->state_file_seconds = reading.seconds();
    if (!unit) return;

    const int start = unit->layer.position;
    const std::size_t max_states =
        std::min(settings_->max_states, states_within(course, search_memory(*settings_)));

    // The parts of an early layer lead to much the same states, so the first split waits for a
    // large layer, or for the end of the slice.
    const std::size_t least_split = task.whole ? max_states / 2 : 2 * least_part(max_states);
    const Stopwatch watch;
    const auto should_pause = [&](const Layer& layer, std::int64_t states) {
      control_->position = layer.position;
      control_->states = states;
      return watch.seconds() > task.seconds || (control_->parts > 1 && layer.size() >= least_split);
    };
    const auto keep = [&](PruningLog log, int end) { keep_proof(task, std::move(log), end); };
    SweepResult result =
        sweep(course, *unit, {max_states, settings_->repricing_effort, should_pause, keep}, stop_);
    report_->states = result.states;

    using End = SweepResult::End;
    if (result.end == End::kFound) {
      report_->packing = std::move(result.packing);
    } else if (control_->discard || (result.end == End::kPaused && unit->layer.position == start)) {
      report_->outcome = Outcome::kRecalled;
    } else {
      hand_back(task, std::move(result), std::move(*unit), max_states);
    }
  }

 private:
  /// A smaller part takes longer to hand over than to sweep.
  static std::size_t least_part(std::size_t max_states) {
    return std::clamp<std::size_t>(max_states / 16, 1, 10000);
  }

  void keep_proof(const SweepTask& task, PruningLog log, int end) const {
    if (!task.keep_proof) return;
    const Stopwatch writing;
    std::vector<std::string>& files = report_->proof_files;
    files.push_back(new_file(task, kProofDirectory, fmt::format("-{}.json", files.size())));
    write_proof(Path(task.directory) / files.back(), {std::move(log), end});
    report_->proof_seconds += writing.seconds();
  }

  /// Writes the unit's proof, and the states that are left in as many parts as are called for.
  void hand_back(const SweepTask& task, SweepResult result, Unit unit,
                 std::size_t max_states) const {
    keep_proof(task, std::move(result.log), unit.layer.position);
    // Each split loses merges, so a full layer is cut into as few parts as will fit.
    const std::size_t size = unit.layer.size();
    const bool full = result.end == SweepResult::End::kFull;
    const std::size_t needed = full ? std::max<std::size_t>(2, 3 * size / max_states) : 1;
    const std::size_t wanted =
        std::min<std::size_t>(control_->parts, size / least_part(max_states));
    const Stopwatch writing;
    if (size > 0) write_parts(task, std::move(unit), static_cast<int>(std::max(needed, wanted)));
    report_->state_file_seconds += writing.seconds();
  }

  [[nodiscard]] std::optional<Unit> load(const SweepTask& task, const Course& course) const {
    const Path directory = task.directory;
    if (task.ancestors.empty() && !task.states_file.empty()) {
      try {
        return read_unit(directory / task.states_file, course);
      } catch (const std::exception& error) {
        report_->outcome = Outcome::kDamaged;
        report_->error =
            fmt::format("cannot use {}: {}", (directory / task.states_file).string(), error.what());
        return std::nullopt;
      }
    }
    // The ancestors' proofs determine a unit's states, so lost ones can be made anew.
    Unit unit = Unit::root(course);
    for (const Ancestor& ancestor : task.ancestors) {
      const UnitProof proof = read_proof(directory / ancestor.proof_file, course);
      if (!replay(course, unit, proof.log, proof.end, stop_)) {
        report_->outcome = Outcome::kRecalled;
        return std::nullopt;
      }
      unit = unit.within(ancestor.range);
      if (unit.layer.empty())
        throw std::runtime_error(
            fmt::format("{} is damaged: it leaves no states", ancestor.proof_file));
    }
    return unit;
  }

  [[nodiscard]] std::string new_file(const SweepTask& task, std::string_view kind,
                                     std::string_view ending) const {
    std::filesystem::create_directories(Path(task.directory) / kind);
    return fmt::format("{}/{:016x}{}", kind, lease_->id, ending);
  }

  void write_parts(const SweepTask& task, Unit unit, int count) const {
    const std::vector<KeyRange> ranges = unit.layer.ranges(count);
    const auto write = [&](const KeyRange& range, Unit part) {
      const std::string file =
          new_file(task, kStatesDirectory, fmt::format("-{}.unit", report_->parts.size()));
      report_->parts.push_back({range, file, part.layer.position, part.layer.size()});
      write_unit(Path(task.directory) / file, std::move(part));
    };
    if (ranges.size() == 1) return write(ranges.front(), std::move(unit));
    for (const KeyRange& range : ranges) {
      if (control_->discard) {
        report_->outcome = Outcome::kRecalled;
        return;
      }
      write(range, unit.within(range));
    }
  }

  const Lease* lease_;
  const WorkerSettings* settings_;
  TaskControl* control_;
  Report* report_;
  ShouldStop stop_;
};

}  // namespace

Report run_task(const Lease& lease, const WorkerSettings& settings, TaskControl& control) {
  const Stopwatch watch;
  Report report;
  try {
    std::visit(Runner(lease, settings, control, report), lease.task);
  } catch (const std::bad_alloc&) {
    report.outcome = Outcome::kFailed;
    report.error = "out of memory; give a lower --memory";
  } catch (const std::exception& error) {
    report.outcome = Outcome::kFailed;
    report.error = error.what();
  }
  report.seconds = watch.seconds();
  return report;
}

}  // namespace dominomax
