#include "partition/work/unit_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/clock.hpp"
#include "common/error.hpp"
#include "partition/storage/proof_file.hpp"
#include "partition/storage/unit_file.hpp"

namespace dominomax {

UnitFiles::UnitFiles(const SweepRequest& request, const Course& course, const TaskContext& context,
                     std::size_t max_states)
    : request_(&request),
      course_(&course),
      context_(&context),
      team_(&context.team),
      directory_(context.assignment.directory),
      states_in_file_(std::clamp(max_states / tuning::kFilesInRoom, tuning::kLeastInFile,
                                 tuning::kMostInFile)) {}

void UnitFiles::require_all_read(const std::string& error) const {
  if (team_->any(!error.empty())) throw UnreadableUnit(error);
}

void UnitFiles::read_each(const std::function<void(Unit)>& use, std::size_t most) const {
  const std::vector<std::string>& files = request_->states.files;
  std::string cause;
  for (std::size_t i = team_->member(); i < files.size() && most-- > 0; i += team_->size()) {
    const Path path = directory_ / files[i];
    Unit unit;
    try {
      unit = read_unit(path, *course_);
      if (unit.layer.position != request_->states.position)
        throw std::runtime_error("it holds the states of another unit");
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      cause = fmt::format("cannot use {}: {}", path.string(), error.what());
      break;
    }
    use(std::move(unit));
  }
  require_all_read(cause);
}

Unit UnitFiles::load(std::size_t most_files) const {
  Unit unit{Layer::start(course_->words(), request_->counting).without_states(), {}, {}};
  Layer& layer = unit.layer;
  layer.position = request_->states.position;
  const auto add = [&](Unit more) {
    layer.widen(more.layer.ways_words);
    more.layer.widen(layer.ways_words);
    unit.trail.append(std::move(more.trail), more.layer);
    layer.append(more.layer.data);
    if (unit.pool.empty()) unit.pool = std::move(more.pool);
  };
  read_each(add, most_files);
  layer.widen(static_cast<int>(team_->most(layer.ways_words)));
  unit.trail.pool(layer, *team_);
  unit.pool = shared_pool(*course_, std::move(unit.pool), *team_);
  return unit;
}

std::optional<Unit> UnitFiles::remake() const {
  Unit unit = Unit::root(*course_, *team_);
  for (const SweepRequest::Ancestor& ancestor : request_->ancestors) {
    UnitProof proof;
    std::string cause;
    try {
      proof = read_proof(directory_ / ancestor.proof_file, *course_);
    } catch (const InputError& error) {
      cause = error.what();
    }
    require_all_read(cause);
    // Earlier runs may have used windows, even if this one does not.
    Surveyor* surveyor = proof.log.splits.empty() ? nullptr : context_->surveyor(0);
    if (!replay(*course_, unit, proof.log, proof.end, context_->stop(), *team_, surveyor))
      return std::nullopt;
    unit = unit.within(ancestor.range, *team_);
    if (!team_->any(!unit.layer.empty()))
      throw std::runtime_error(
          fmt::format("{} is damaged: it leaves no states", ancestor.proof_file));
  }
  return unit;
}

std::string UnitFiles::new_file(std::string_view folder, std::string_view extension,
                                std::size_t number) {
  std::filesystem::create_directories(directory_ / folder);
  return context_->report.files.emplace_back(
      fmt::format("{}/{:016x}-{}.{}", folder, context_->assignment.lease, number, extension));
}

void UnitFiles::add_proof(PruningLog log, int end, UnitClosed& closed) {
  if (!request_->keep_proof || team_->member() != 0) return;
  const Stopwatch writing;
  const std::string name = new_file(kProofDirectory, "json", closed.proofs.size());
  closed.proofs.push_back(write_proof(directory_, name, {std::move(log), end}));
  context_->report.costs.proof_seconds += writing.seconds();
}

void UnitFiles::add_states(const Unit& unit, UnitClosed& closed) {
  const Layer& layer = unit.layer;
  for (SavedStates& child : closed.children) {
    for (std::size_t i = 0; i < layer.size() && !context_->control.discard;) {
      Unit piece{layer.without_states(), {}, child.files.empty() ? unit.pool : Pool{}};
      piece.layer.data.reserve(std::min(states_in_file_, layer.size() - i) * layer.stride());
      for (std::size_t count = 0; i < layer.size() && count < states_in_file_; ++i) {
        if (!child.range.contains(layer.frontier(i))) continue;
        piece.layer.append({layer.state(i), layer.stride()});
        ++count;
      }
      if (piece.layer.empty()) break;
      piece.trail = unit.trail.leading_to(piece.layer);
      child.size += piece.layer.size();
      child.files.push_back(
          new_file(kStatesDirectory, "unit", state_files_++ * team_->size() + team_->member()));
      write_unit(directory_ / child.files.back(), std::move(piece));
    }
  }
}

}  // namespace dominomax
