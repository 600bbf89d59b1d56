#include "partition/work/unit_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/clock.hpp"
#include "common/error.hpp"
#include "partition/storage/proof_file.hpp"
#include "partition/storage/unit_file.hpp"
#include "search/bounds/bounds.hpp"

namespace dominomax {

UnitFiles::UnitFiles(const SweepRequest& request, const SweepSetup& setup,
                     const TaskContext& context, const Storage& storage)
    : request_(&request),
      setup_(&setup),
      context_(&context),
      team_(&context.team),
      storage_(&storage),
      directory_(context.assignment.directory),
      states_in_file_(std::clamp(
          std::min(storage.in_memory, context.settings.max_states) / tuning.waves_in_memory,
          tuning.grain / 4, tuning.most_in_file)) {}

void UnitFiles::require_all_read(const std::string& error) const {
  if (team_->any(!error.empty())) throw UnreadableUnit(error);
}

void UnitFiles::read_each(const std::function<void(Layer)>& use, std::size_t most) const {
  const std::vector<std::string>& files = request_->states.files;
  std::string cause;
  for (std::size_t i = team_->member(); i < files.size() && most-- > 0; i += team_->size()) {
    const Path path = directory_ / files[i];
    Layer unit;
    try {
      unit = read_unit(path, *setup_);
      if (unit.position != request_->states.position)
        throw std::runtime_error("it holds the states of another unit");
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      cause = fmt::format("cannot use {}: {}", path.string(), error.what());
      break;
    }
    context_->control.note_movement();
    use(std::move(unit));
  }
  require_all_read(cause);
}

StoredLayer UnitFiles::load(std::size_t most_files) const {
  const SavedStates& states = request_->states;
  Layer form = Layer::start(setup_->words(), setup_->counting()).without_states();
  form.position = states.position;
  StoredLayer unit(form);
  const auto add = [&](const Layer& more) {
    if (unit.empty()) unit = StoredLayer(more.without_states());
    unit.add(more, *storage_);
  };
  read_each(add, most_files);
  if (most_files == SIZE_MAX && team_->sum(unit.size()) != states.size)
    throw UnreadableUnit(fmt::format("the unit of {} has another number of states than was saved",
                                     (directory_ / states.files.front()).string()));

  // A member with no file learns from the others how long the ways are.
  form.ways_words = static_cast<int>(team_->most(unit.without_states().ways_words));
  if (unit.empty()) unit = StoredLayer(form);
  return unit;
}

std::optional<StoredLayer> UnitFiles::remake(Windows& windows) const {
  StoredLayer unit = first_layer(*setup_, *team_);
  for (const SweepRequest::Ancestor& ancestor : request_->ancestors) {
    UnitProof proof;
    std::string cause;
    try {
      proof = read_proof(directory_ / ancestor.proof_file, *setup_);
    } catch (const InputError& error) {
      cause = error.what();
    }
    require_all_read(cause);
    if (!replay(*setup_, unit, proof.log, proof.end,
                {.bounds = usual_bounds(&windows), .storage = *storage_}, context_->meter, *team_))
      return std::nullopt;
    unit = unit.within(ancestor.range, *storage_);
    if (!team_->any(!unit.empty()))
      throw std::runtime_error(
          fmt::format("{} is damaged: it leaves no states", ancestor.proof_file));
  }
  return unit;
}

std::string UnitFiles::new_file(std::string_view folder, const std::string& name) {
  std::filesystem::create_directories(directory_ / folder);
  return context_->report.files.emplace_back(fmt::format("{}/{}", folder, name));
}

void UnitFiles::add_proof(const PruningLog& log, int end, UnitClosed& closed, bool is_draft) {
  if (!request_->keep_proof || team_->member() != 0) return;
  const Stopwatch writing;
  const std::string name =
      is_draft ? fmt::format("{:016x}-to-{}.json", context_->assignment.lease, end)
               : fmt::format("{:016x}-{}.json", context_->assignment.stem, closed.proofs.size());
  closed.proofs.push_back(write_proof(directory_, new_file(kProofDirectory, name), {log, end}));
  context_->report.costs.proof_seconds += writing.seconds();
}

void UnitFiles::add_file(Layer states, SavedStates& child) {
  if (states.empty()) return;
  child.size += states.size();
  const std::size_t number = state_files_++ * team_->size() + team_->member();
  child.files.push_back(new_file(
      kStatesDirectory, fmt::format("{:016x}-{}.unit", context_->assignment.lease, number)));
  write_unit(directory_ / child.files.back(), std::move(states));
  context_->control.note_movement();
}

void UnitFiles::add_states(const StoredLayer& unit, UnitClosed& closed) {
  for (SavedStates& child : closed.children) {
    Layer piece = unit.without_states();
    unit.for_each_wave([&](const Layer& wave) {
      for (std::size_t first = 0; first < wave.size() && !context_->control.discard;) {
        const std::size_t count = std::min(wave.size() - first, states_in_file_ - piece.size());
        Layer more;
        copy_living(wave, {}, std::exchange(first, first + count), count, more);
        more.keep_within(child.range);
        if (piece.empty()) {
          piece = std::move(more);
        } else {
          append(piece.data, more.data);
        }
        if (2 * piece.size() > states_in_file_)
          add_file(std::exchange(piece, piece.without_states()), child);
      }
      return !context_->control.discard;
    });
    add_file(std::move(piece), child);
  }
}

}  // namespace dominomax
