#include "search/bounds/price_maker.hpp"

#include <algorithm>
#include <utility>

#include "common/tuning.hpp"
#include "search/kernels.hpp"
#include "search/parallel.hpp"
#include "search/team/note.hpp"

namespace dominomax {
namespace {

/// What an LP leaves unsolved comes off the slack that it can use. A large layer can pay for more
/// accuracy, and on a large board it needs it.
int iterations_for(const Grid& grid, double states) {
  const std::size_t most =
      std::max<std::size_t>(tuning.least_iterations, tuning.iterations_for_bit * grid.span());
  return static_cast<int>(std::clamp(static_cast<std::size_t>(states) / tuning.states_for_iteration,
                                     tuning.least_iterations, most));
}

/// For each frontier bit, the share of the layer's states that leave that site free.
std::vector<float> mean_capacity(const Layer& layer, int span) {
  const std::size_t count = std::min(kernels::kBlock, layer.size());
  std::vector<float> capacity(span, 0);
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = k * layer.size() / count;
    for (int bit = 0; bit < span; ++bit) capacity[bit] += layer.covers(i, bit) ? 0.0F : 1.0F;
  }
  for (float& share : capacity) share /= static_cast<float>(count);
  return capacity;
}

void set_capacities(Relaxation& lp, const Grid& grid, int position, std::span<const float> values) {
  for (int bit = 0; bit < std::ssize(values); ++bit) {
    if (grid.is_site(position + bit)) lp.set_capacity(position + bit, values[bit]);
  }
}

std::size_t count_outside(std::span<const Word> set, const StateSet& other) {
  return kernels::count_outside(set, other.data());
}

/// New prices, as they travel.
struct Offer {
  int share = 0;
  std::size_t kills = 0;
  std::span<const Word> victims;
  NoteReader values;
};

}  // namespace

bool kills_enough(std::size_t kills, std::size_t sample) {
  return kills > 0 && kills * tuning.kill_odds >= sample;
}

/// The LPs of one trip: perhaps the mean's of one source, and then those of some states.
struct PriceMaker::Jobs {
  const Layer* sample = nullptr;
  std::vector<float> capacity;  ///< Of the mean state.
  int iterations = 0;
  int round_size = 0;
  Source* mean_of = nullptr;
  const Source* source = nullptr;
  int states = 0;
  bool keeps_all = false;

  /// The mean's iterations, against those of a state's LP. The more LPs start from it, the more.
  [[nodiscard]] double mean_factor() const {
    if (!mean_of->solved_at) return tuning.cold_mean_factor;
    return std::clamp(static_cast<double>(round_size) / tuning.usual_lps, 0.5,
                      tuning.cold_mean_factor);
  }
};

PriceMaker::Source& PriceMaker::source_for(std::size_t round, int position) {
  // No one share kills most states, so they take turns.
  const std::array shares{kWholeShare, tuning.second_share, tuning.third_share};
  const int share = setup_->in_first_half(position) ? shares.at(round % shares.size()) : 0;
  auto source = std::ranges::find(sources_, share, &Source::share);
  if (source == sources_.end()) {
    Floors floors = setup_->late_floors(share);
    Relaxation lp(setup_->grid(), floors);
    source = sources_.insert(source, {share, std::move(floors), std::move(lp)});
  }
  source->mean.advance_to(position);
  return *source;
}

Ticks PriceMaker::ticks_for_lp(int position, double states) {
  const Grid& grid = setup_->grid();
  const double sites = std::min(source_for(rounds_, position).mean.length() + grid.span(),
                                (tuning.moving_spans + 1) * grid.span());
  return sites * iterations_for(grid, states) * Relaxation::ticks_for_site(grid) +
         ticks_to_test(*setup_, static_cast<std::size_t>(states)) / kernels::kLanes;
}

Relaxation PriceMaker::solve_mean(const Jobs& jobs, const Meter& meter) const {
  Relaxation lp = jobs.mean_of->mean;
  set_capacities(lp, setup_->grid(), jobs.sample->position, jobs.capacity);
  lp.iterate(static_cast<int>(jobs.mean_factor() * jobs.iterations),
             jobs.iterations / tuning.repricing_runs + 1, meter);
  return lp;
}

// Blending in the mean makes prices that serve other states too.
Repricing PriceMaker::solve_for_state(const Jobs& jobs, int index, const Meter& meter) const {
  const Grid& grid = setup_->grid();
  const Layer& sample = *jobs.sample;
  const std::size_t state = (2 * index + 1) * sample.size() / (std::size_t{2} * jobs.states);
  std::vector<float> capacity = jobs.capacity;
  for (int bit = 0; bit < std::ssize(capacity); ++bit)
    capacity[bit] = (capacity[bit] + (sample.covers(state, bit) ? 0.0F : 1.0F)) / 2;

  Relaxation lp = jobs.source->mean;
  lp.freeze_from(sample.position + tuning.moving_spans * grid.span());
  set_capacities(lp, grid, sample.position, capacity);
  lp.iterate(jobs.iterations, jobs.iterations / tuning.repricing_runs + 1, meter);
  Prices prices = lp.prices(jobs.source->floors);
  meter.spend(ticks_to_test(*setup_, sample.size()) / kernels::kLanes +
              Relaxation::ticks_for_site(grid) * (grid.size() - sample.position) *
                  tuning.iterations_to_settle);
  const int share = prices.meets(grid, jobs.source->floors) ? jobs.source->share : 0;
  return {std::move(prices), share};
}

// A note says whether its sender is stopped, and has the mean's solution or none, and then offers.
std::vector<Team::Words> PriceMaker::run(const Jobs& jobs, const Meter& meter) {
  // The mean has the numbers below zero, as many as it is long. The members take turns.
  const double state_length = (tuning.moving_spans + 1) * setup_->grid().span();
  const int means =
      jobs.mean_of == nullptr
          ? 0
          : static_cast<int>(1 + jobs.mean_factor() * jobs.mean_of->mean.length() / state_length);
  const int place = static_cast<int>((team_->member() + rounds_) % team_->size());
  const int first = (means + jobs.states) * place / team_->size() - means;
  const int end = (means + jobs.states) * (place + 1) / team_->size() - means;
  std::vector<float> solution;
  std::vector<Repricing> made(std::max(0, end) - std::max(0, first));
  for_each_index(end - first, [&](std::size_t index) {
    const int job = first + static_cast<int>(index);
    if (job == -means && job < 0) {
      solution = solve_mean(jobs, meter).solution();
    } else if (job >= 0) {
      made[job - std::max(0, first)] = solve_for_state(jobs, job, meter);
    }
  });

  std::vector<const Repricing*> prices;
  prices.reserve(made.size());
  for (const Repricing& each : made) prices.push_back(&each);
  const std::vector<StateSet> victims = victims_of(*setup_, *jobs.sample, prices);
  Team::Words note;
  put_number(note, meter.stopped() ? 1 : 0);
  put_list(note, solution);
  for (std::size_t i = 0; i < made.size(); ++i) {
    const std::size_t kills = count_outside(victims[i], StateSet(victims[i].size()));
    if (!jobs.keeps_all && !kills_enough(kills, jobs.sample->size())) continue;
    put_number(note, made[i].share);
    put_number(note, kills);
    put_list(note, victims[i]);
    put_list(note, made[i].prices.values());
  }

  std::vector<Team::Words> notes = team_->meet(std::move(note));
  if (std::ranges::any_of(notes, [](const Team::Words& each) { return each.front() != 0; }))
    return {};
  std::ranges::rotate(notes, notes.end() - static_cast<std::ptrdiff_t>(rounds_ % notes.size()));
  return notes;
}

std::optional<std::vector<PriceMaker::Made>> PriceMaker::make(Layer& sample, const Round& round,
                                                              const Meter& meter) {
  const Grid& grid = setup_->grid();
  const int position = sample.position;
  Source& source = source_for(rounds_, position);
  Jobs jobs{&sample, mean_capacity(sample, std::min(grid.span(), grid.size() - position)),
            iterations_for(grid, round.states), round.lps};
  std::vector<Offer> offers;
  std::vector<Team::Words> notes;
  const auto run_jobs = [&] {
    notes = run(jobs, meter);
    for (const Team::Words& note : notes) {
      NoteReader reader(note);
      reader.number();
      if (const std::vector<float> solution = reader.list<float>(); !solution.empty()) {
        jobs.mean_of->mean.set_solution(solution);
        jobs.mean_of->solved_at = position;
      }
      while (reader.has_more()) {
        offers.push_back(
            {static_cast<int>(reader.number()), reader.number(), reader.words(), reader});
        reader.skip<std::int32_t>();
      }
    }
    return !notes.empty();
  };

  // Step 1. The others start from the mean, so they wait for it only if it is out of date.
  if (!source.solved_at || position - *source.solved_at > grid.span()) {
    jobs.mean_of = &source;
    if (!run_jobs()) return std::nullopt;
  }

  // Step 2. Beside the states' LPs goes the mean's for the next round.
  jobs.mean_of = round.is_last ? nullptr : &source_for(rounds_ + 1, position);
  jobs.source = &source;
  jobs.states = round.lps;
  jobs.keeps_all = round.keeps_all;
  if (!run_jobs()) return std::nullopt;
  ++rounds_;

  // Step 3. Take the deadliest first, and each only if it adds enough.
  std::ranges::stable_sort(offers, std::greater{}, &Offer::kills);
  StateSet dead((sample.size() + kWordBits - 1) / kWordBits);
  std::size_t living = sample.size();
  std::vector<Made> made;
  for (Offer& offer : offers) {
    const std::size_t kills = count_outside(offer.victims, dead);
    if (!round.keeps_all && !kills_enough(kills, living)) continue;
    for (std::size_t i = 0; i < dead.size(); ++i) dead[i] |= offer.victims[i];
    living -= kills;
    made.push_back(
        {{Prices::copied(position, offer.values.list<std::int32_t>()), offer.share}, kills});
  }
  sample.keep_if([&](std::size_t i) { return (dead[i / kWordBits] >> i % kWordBits & 1U) == 0; });
  return made;
}

}  // namespace dominomax
