#include "partition/sweep_task.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/clock.hpp"
#include "common/error.hpp"
#include "partition/storage/proof_file.hpp"
#include "partition/storage/unit_file.hpp"

namespace dominomax {
namespace {

/// Links in a trail count through a team's whole layer, in 32 bits.
constexpr std::size_t kMostInTeam = std::size_t{1} << 31U;
/// Small files can be dealt to any number of ranks, and read within any memory.
constexpr std::size_t kLeastInFile = 1024;
constexpr std::size_t kMostInFile = std::size_t{1} << 20U;
/// A layer is worth sharing from this size on.
constexpr std::size_t kLeastToShare = 10000;
/// A new unit fills one part in this many of its team's room.
constexpr std::size_t kHeadroom = 3;
/// A unit is handed back for regrouping only after this many times its loading.
constexpr double kLeastStay = 4;

class SweepRunner {
 public:
  SweepRunner(const SweepTask& task, const TaskContext& context, Report& report)
      : task_(&task),
        context_(&context),
        team_(&context.team),
        report_(&report),
        directory_(task.directory),
        course_(context.lease.pricing.course(task.target, task.rules, task.banned, task.counting)),
        max_states_(std::min({context.settings.max_states,
                              states_within(course_, context.settings.search_memory()),
                              kMostInTeam / team_->size()})),
        room_(team_->sum(max_states_)) {}

  void run() {
    const Stopwatch reading;
    if (task_->parcel.size > room_ && deal_out()) return;
    std::optional<Unit> unit = task_->parcel.files.empty() ? remake() : load();
    const double loaded = report_->costs.state_file_seconds = reading.seconds();
    if (!unit) return;

    const int start = unit->layer.position;
    TaskControl& control = context_->control;
    const Stopwatch watch;
    const auto should_pause = [&](const Layer& layer, std::int64_t states) {
      control.position = layer.position;
      control.states = states;
      return watch.seconds() > task_->seconds ||
             (control.regroup && layer.size() >= least_to_share() &&
              watch.seconds() > kLeastStay * loaded);
    };
    const auto keep = [&](PruningLog log, int end) { keep_proof(std::move(log), end); };
    SweepResult result = sweep(
        course_, *unit, {max_states_, context_->settings.repricing_effort, should_pause, keep},
        context_->stop(), *team_);
    report_->costs.states = result.states;
    report_->peak = {result.largest, result.fullest, team_->size()};

    using End = SweepResult::End;
    if (result.end == End::kFound && !task_->counting) {
      report_->packing = std::move(result.packing);
    } else if (team_->any(control.discard) ||
               (result.end == End::kPaused && unit->layer.position == start)) {
      report_->outcome = Outcome::kRecalled;
    } else {
      keep_proof(std::move(result.log), unit->layer.position);
      report_->count = std::move(result.count);
      // While ranks are idle, a full layer goes to a larger team, which loses no merges.
      const bool can_grow = team_->any(control.regroup) && unit->layer.position > start;
      if (result.end == End::kPaused || result.end == End::kFull)
        hand_back(*unit, result.end == End::kFull && !can_grow);
    }
  }

 private:
  using Outcome = Report::Outcome;

  [[nodiscard]] std::size_t least_to_share() const {
    return std::min(kLeastToShare, room_ / team_->size() / 8);
  }
  /// Each split loses merges, so a full layer is cut into as few ranges as will fit.
  [[nodiscard]] std::size_t ranges_needed(std::size_t size) const {
    return std::max<std::size_t>(2, kHeadroom * size / room_);
  }

  /// Calls `use` with the states in each of this member's files, up to `most` of them. False,
  /// on every member, if one has met a file that it cannot read.
  template <class Use>
  bool read_files(Use use, std::size_t most = SIZE_MAX) {
    const std::vector<std::string>& files = task_->parcel.files;
    for (std::size_t i = team_->member(); i < files.size() && most-- > 0 && report_->error.empty();
         i += team_->size()) {
      std::optional<Unit> unit;
      try {
        unit = read_unit(directory_ / files[i], course_);
        if (unit->layer.position != task_->parcel.position)
          throw std::runtime_error("it holds the states of another unit");
      } catch (const std::bad_alloc&) {
        throw;
      } catch (const std::exception& error) {
        report_->error =
            fmt::format("cannot use {}: {}", (directory_ / files[i]).string(), error.what());
        break;
      }
      use(std::move(*unit));
    }
    return all_could_read();
  }

  bool all_could_read() {
    if (!team_->any(!report_->error.empty())) return true;
    report_->outcome = report_->error.empty() ? Outcome::kRecalled : Outcome::kDamaged;
    return false;
  }

  std::optional<Unit> load(std::size_t most_files = SIZE_MAX) {
    Unit unit{Layer::start(course_.words(), task_->counting).without_states(), {}, {}};
    Layer& layer = unit.layer;
    layer.position = task_->parcel.position;
    const auto add = [&](Unit more) {
      layer.widen(more.layer.ways_words);
      more.layer.widen(layer.ways_words);
      unit.trail.append(std::move(more.trail), more.layer);
      layer.append(more.layer.data);
      if (unit.pool.empty()) unit.pool = std::move(more.pool);
    };
    if (!read_files(add, most_files)) return std::nullopt;
    layer.widen(static_cast<int>(team_->most(layer.ways_words)));
    unit.trail.pool(layer, *team_);
    unit.pool = shared_pool(course_, std::move(unit.pool), *team_);
    return unit;
  }

  /// The ancestors' proofs determine a unit's states. The root has none.
  std::optional<Unit> remake() {
    Unit unit = Unit::root(course_, *team_);
    for (const Ancestor& ancestor : task_->ancestors) {
      UnitProof proof;
      try {
        proof = read_proof(directory_ / ancestor.proof_file, course_);
      } catch (const InputError& error) {
        report_->error = error.what();
      }
      if (!all_could_read()) return std::nullopt;
      if (!replay(course_, unit, proof.log, proof.end, context_->stop(), *team_)) {
        report_->outcome = Outcome::kRecalled;
        return std::nullopt;
      }
      unit = unit.within(ancestor.range, *team_);
      if (!team_->any(!unit.layer.empty()))
        throw std::runtime_error(
            fmt::format("{} is damaged: it leaves no states", ancestor.proof_file));
    }
    return unit;
  }

  /// Splits a unit that is too large for this team, one file at a time. False if it cannot be.
  bool deal_out() {
    if (task_->parcel.files.empty()) return false;
    {
      const std::optional<Unit> sample = load(1);
      if (!sample) return true;
      open_parcels(sample->layer, ranges_needed(task_->parcel.size));
    }
    if (report_->parcels.size() < 2) {
      report_->parcels.clear();
      return false;
    }
    if (!read_files([&](const Unit& unit) { write_states(unit); })) return true;
    keep_proof({}, task_->parcel.position);
    close_parcels();
    return true;
  }

  void hand_back(Unit& unit, bool full) {
    const Stopwatch writing;
    open_parcels(unit.layer, full ? ranges_needed(team_->sum(unit.layer.size())) : 1);
    if (team_->size() > 1) unit.trail = unit.trail.leading_to(unit.layer, *team_);
    write_states(unit);
    close_parcels();
    report_->costs.state_file_seconds += writing.seconds();
  }

  void open_parcels(const Layer& layer, std::size_t count) {
    for (KeyRange& range : ranges_for(layer, count, *team_))
      report_->parcels.push_back({std::move(range), {}, layer.position, 0});
  }

  /// `unit` has a trail of its own. The first file of each parcel on each member takes the pool.
  void write_states(const Unit& unit) {
    const std::size_t most = std::clamp(max_states_ / 4, kLeastInFile, kMostInFile);
    for (Parcel& parcel : report_->parcels) {
      for (std::size_t i = 0; i < unit.layer.size() && !context_->control.discard;) {
        Unit piece{unit.layer.without_states(), {}, parcel.files.empty() ? unit.pool : Pool{}};
        piece.layer.data.reserve(std::min(most, unit.layer.size() - i) * unit.layer.stride());
        for (std::size_t count = 0; i < unit.layer.size() && count < most; ++i) {
          if (!parcel.range.contains(unit.layer.frontier(i))) continue;
          piece.layer.append({unit.layer.state(i), unit.layer.stride()});
          ++count;
        }
        if (piece.layer.empty()) break;
        piece.trail = unit.trail.leading_to(piece.layer);
        parcel.size += piece.layer.size();
        parcel.files.push_back(new_file(kStatesDirectory, "unit"));
        write_unit(directory_ / parcel.files.back(), std::move(piece));
      }
    }
  }

  void close_parcels() {
    if (team_->any(context_->control.discard)) report_->outcome = Outcome::kRecalled;
    for (Parcel& parcel : report_->parcels) {
      parcel.size = team_->sum(parcel.size);
      if (parcel.size >= least_to_share())
        parcel.ranks = static_cast<int>(1 + kHeadroom * parcel.size * team_->size() / room_);
    }
  }

  void keep_proof(PruningLog log, int end) {
    if (!task_->keep_proof || team_->member() != 0) return;
    const Stopwatch writing;
    report_->proofs.push_back(write_proof(directory_,
                                          new_file(kProofDirectory, "json", report_->proofs.size()),
                                          {std::move(log), end}));
    report_->costs.proof_seconds += writing.seconds();
  }

  std::string new_file(std::string_view kind, std::string_view extension,
                       std::optional<std::size_t> number = {}) {
    std::filesystem::create_directories(directory_ / kind);
    return fmt::format("{}/{:016x}-{}.{}", kind, context_->lease.id,
                       number ? *number : files_++ * team_->size() + team_->member(), extension);
  }

  const SweepTask* task_;
  const TaskContext* context_;
  Team* team_;
  Report* report_;
  Path directory_;
  Course course_;
  std::size_t max_states_;
  std::size_t room_;  ///< In states, on the whole team.
  std::size_t files_ = 0;
};

}  // namespace

void run_sweep(const SweepTask& task, const TaskContext& context, Report& report) {
  SweepRunner(task, context, report).run();
}

}  // namespace dominomax
