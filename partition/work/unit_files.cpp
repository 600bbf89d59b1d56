#include "partition/work/unit_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/clock.hpp"
#include "common/error.hpp"
#include "partition/storage/proof_file.hpp"
#include "partition/storage/unit_file.hpp"

namespace dominomax {

UnitFiles::UnitFiles(const SweepRequest& request, const Course& course, const TaskContext& context,
                     const Room& room)
    : request_(&request),
      course_(&course),
      context_(&context),
      team_(&context.team),
      room_(&room),
      directory_(context.assignment.directory),
      states_in_file_(
          std::clamp(std::min(room.in_memory, context.settings.max_states) / tuning::kFilesInRoom,
                     tuning::kLeastInFile, tuning::kMostInFile)) {}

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
      if (unit.pile.position() != request_->states.position)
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
  const SavedStates& states = request_->states;
  Layer form = Layer::start(course_->words(), course_->counting()).without_states();
  form.position = states.position;
  Unit unit{Pile(form)};
  if (team_->size() > 1 || states.size > std::min(room_->in_memory, Trail::kMostStates))
    unit.give_up_trail();
  const auto add = [&](Unit more) {
    Layer& layer = more.pile.layer();
    if (unit.pile.empty()) unit.pile = Pile(layer.without_states());
    if (more.printed_from) unit.printed_from = more.printed_from;
    if (!unit.printed_from) unit.trail.append(std::move(more.trail), layer);
    unit.pile.add(layer, *room_);
    if (unit.pool.empty()) unit.pool = std::move(more.pool);
  };
  read_each(add, most_files);

  if (most_files == SIZE_MAX && team_->sum(unit.pile.size()) != states.size)
    throw UnreadableUnit(fmt::format("the unit of {} has another number of states than was saved",
                                     (directory_ / states.files.front()).string()));

  // A member with no file learns the rest from the first, which has one.
  const std::array<Word, 2> own{static_cast<Word>(unit.pile.without_states().ways_words),
                                static_cast<Word>(unit.printed_from.value_or(0))};
  const Team::Words first = team_->gather(own);
  form.ways_words = static_cast<int>(first[0]);
  if (unit.pile.empty()) unit.pile = Pile(form);
  if (unit.printed_from) unit.printed_from = static_cast<int>(first[1]);
  unit.pool = shared_pool(unit.pool, *team_);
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
    if (!replay(*course_, unit, proof.log, proof.end, {.surveyor = surveyor, .room = *room_},
                context_->stop(), *team_))
      return std::nullopt;
    unit = unit.within(ancestor.range, *room_);
    if (!team_->any(!unit.pile.empty()))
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
  const std::string name = new_file(kProofDirectory, "json", proof_files_++);
  closed.proofs.push_back(write_proof(directory_, name, {std::move(log), end}));
  context_->report.costs.proof_seconds += writing.seconds();
}

void UnitFiles::add_file(const Unit& unit, Layer states, SavedStates& child) {
  if (states.empty()) return;
  Trail trail = unit.trail.levels.empty() ? Trail() : unit.trail.leading_to(states);
  child.size += states.size();
  const bool takes_pool = child.files.empty();
  child.files.push_back(
      new_file(kStatesDirectory, "unit", state_files_++ * team_->size() + team_->member()));
  write_unit(directory_ / child.files.back(), {Pile(std::move(states)), std::move(trail),
                                               takes_pool ? unit.pool : Pool{}, unit.printed_from});
}

void UnitFiles::add_states(const Unit& unit, UnitClosed& closed) {
  for (SavedStates& child : closed.children) {
    Layer piece = unit.pile.without_states();
    unit.pile.for_each_wave([&](const Layer& wave) {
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
          add_file(unit, std::exchange(piece, piece.without_states()), child);
      }
      return !context_->control.discard;
    });
    add_file(unit, std::move(piece), child);
  }
}

}  // namespace dominomax
