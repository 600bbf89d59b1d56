#include "search/count/swept.hpp"

#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <bit>
#include <climits>
#include <map>
#include <set>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
#include "search/bounds/bounds.hpp"
#include "search/stage/expand.hpp"
#include "search/stage/moves.hpp"

namespace dominomax {
namespace {

/// The states at one position that maximum packings pass through. The tag of each is the node of
/// its completions.
class Passed {
 public:
  explicit Passed(Layer layer)
      : layer_(std::move(layer)), slots_(std::bit_ceil(8 * layer_.size() + 2)) {
    for (std::uint32_t i = 0; i < layer_.size(); ++i) {
      std::size_t slot = first_slot(layer_.frontier(i));
      while (slots_[slot] != 0) slot = (slot + 1) & (slots_.size() - 1);
      slots_[slot] = i + 1;
    }
  }

  [[nodiscard]] const Layer& layer() const { return layer_; }

  /// The index of the state with this frontier and this waste.
  template <int Words>
  [[nodiscard]] std::optional<std::uint32_t> find(const State<Words>& state) const {
    for (std::size_t slot = first_slot(state.frontier.words); slots_[slot] != 0;
         slot = (slot + 1) & (slots_.size() - 1)) {
      const auto other =
          State<Words>::load(&layer_.data[(slots_[slot] - 1) * State<Words>::kWords]);
      if (other.frontier == state.frontier && other.waste() == state.waste())
        return slots_[slot] - 1;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::size_t first_slot(std::span<const Word> frontier) const {
    return hash_of(frontier) >> std::countl_zero(slots_.size() - 1);
  }

  Layer layer_;
  std::vector<std::uint32_t>
      slots_;  ///< One more than an index, or zero. Most are, as most states are not here.
};

/// One way through a stage.
struct Passage {
  std::uint32_t from = 0;  ///< A state of the slice.
  std::vector<Anchored> moves;
  Diagram::Node to = 0;

  friend auto operator<=>(const Passage&, const Passage&) = default;
};

/// Some states of a layer, and their passages to the next.
struct Slice {
  Layer states;
  std::vector<Passage> passages{};
};

/// Goes back through one stage.
template <int Words>
class StageBack {
 public:
  StageBack(const SweepSetup& setup, int position, const Passed& next, Diagram& diagram)
      : setup_(&setup),
        stage_(setup, position, next.layer().position),
        next_(&next),
        diagram_(&diagram) {}

  /// On any thread.
  void find_passages(Slice& slice) const {
    for (std::uint32_t i = 0; i < slice.states.size(); ++i) slice.states.set_tag(i, i);
    std::set<std::pair<std::uint32_t, std::uint32_t>> pairs;
    expand_slice(stage_, slice.states, tuning.grain, [&](std::span<const Word> states) {
      for (std::size_t i = 0; i < states.size(); i += State<Words>::kWords) {
        const auto state = State<Words>::load(&states[i]);
        if (const std::optional<std::uint32_t> to = next_->find(state))
          pairs.emplace(state.tag(), *to);
      }
      return true;
    });
    for (const auto& [from, to] : pairs) {
      for (std::vector<Anchored>& moves :
           ways_between(*setup_, slice.states, from, next_->layer(), to)) {
        // Then a bare site sorts after all placements there, wherever the stage ends.
        moves.push_back({INT_MAX, 0});
        slice.passages.push_back({from, std::move(moves), next_->layer().tag(to)});
      }
    }
    std::ranges::sort(slice.passages);
  }

  void enter(const Slice& slice, Layer& passed) {
    const std::vector<Passage>& all = slice.passages;
    std::vector<Diagram::Way> ways;
    for (std::size_t i = 0; i < all.size(); ++i) {
      ways.push_back({all[i].to, node_of(all[i].moves)});
      if (i + 1 < all.size() && all[i + 1].from == all[i].from) continue;
      append(passed.data, {slice.states.state(all[i].from), passed.stride()});
      passed.set_tag(passed.size() - 1, diagram_->add(ways));
      ways.clear();
    }
  }

 private:
  Diagram::Node node_of(const std::vector<Anchored>& moves) {
    const auto [entry, is_new] = nodes_.try_emplace(moves, Diagram::kEmpty);
    for (std::size_t i = 0; is_new && i + 1 < moves.size(); ++i)
      entry->second =
          diagram_->product(entry->second, Diagram::leaf(setup_->grid().number(moves[i])));
    return entry->second;
  }

  const SweepSetup* setup_;
  Stage<Words> stage_;
  const Passed* next_;
  Diagram* diagram_;
  std::map<std::vector<Anchored>, Diagram::Node> nodes_;
};

/// `read` gives the layer's slices, and then an empty one. Threads find passages while one enters.
template <int Words>
void go_back(StageBack<Words> stage, const std::function<Layer()>& read, Layer& passed) {
  constexpr auto kInTurn = tbb::filter_mode::serial_in_order;
  const auto take = [&](tbb::flow_control& flow) {
    Slice slice{read()};
    if (slice.states.empty()) flow.stop();
    return slice;
  };
  const auto search = [&](Slice slice) {
    stage.find_passages(slice);
    return slice;
  };
  const auto enter = [&](const Slice& slice) { stage.enter(slice, passed); };
  tbb::parallel_pipeline(std::size_t{2} * tbb::this_task_arena::max_concurrency(),
                         tbb::make_filter<void, Slice>(kInTurn, take) &
                             tbb::make_filter<Slice, Slice>(tbb::filter_mode::parallel, search) &
                             tbb::make_filter<Slice, void>(kInTurn, enter));
}

}  // namespace

// The mirror and dominance rules lose packings.
RecordedSweep::RecordedSweep(Windows& windows, int maximum, std::size_t memory,
                             const NewSpill& new_spill)
    : windows_(&windows),
      placements_(windows.grid().placements().size()),
      setup_(windows.grid(), windows.prices(), maximum, {.mirror = false, .dominance = false}),
      storage_{states_within(setup_, memory), new_spill},
      unit_(first_layer(setup_)),
      spill_(new_spill()) {}

// A state that is kept twice gets a second node, which nothing uses.
void RecordedSweep::keep(const Layer& slice) {
  const std::scoped_lock lock(mutex_);
  if (kept_.empty() || kept_.back().position != slice.position)
    kept_.push_back(
        {slice.position, kept_.empty() ? 0 : kept_.back().first + kept_.back().size, 0});
  spill_->put(slice.data);
  kept_.back().size += slice.size();
}

bool RecordedSweep::go_out(double states, const std::function<void(double)>& on_stage,
                           const Meter& meter) {
  const auto after = [&](const StageProgress& progress) {
    on_stage(std::min(1.0, static_cast<double>(progress.position) / setup_.end()));
    return states_ + static_cast<double>(progress.states) > states ? AfterStage::kPause
                                                                   : AfterStage::kGoOn;
  };
  const SweepSettings settings{.bounds = usual_bounds(windows_),
                               .storage = storage_,
                               .after = after,
                               .on_entry = [this](const Layer& slice) { keep(slice); },
                               .names_packing = false};
  const SweepResult result = sweep(setup_, unit_, settings, meter);
  invariant(result.end != SweepResult::End::kExhausted, "a sweep refutes no packing that exists");
  states_ += static_cast<double>(result.states);
  return result.end == SweepResult::End::kFound;
}

std::optional<Diagram> RecordedSweep::come_back(std::size_t memory, const Meter& meter) const {
  Diagram diagram(placements_, memory);
  Layer passed = unit_.layer();
  invariant(passed.size() == 1 && passed.waste(0) == setup_.slack(),
            "no packing beats the maximum");
  passed.set_tag(0, Diagram::kEmpty);

  for (std::size_t i = kept_.size(); i-- > 0;) {
    const Kept& layer = kept_[i];
    std::size_t done = 0;
    const auto read = [&] {
      Layer slice{layer.position, setup_.words(), {}};
      if (!meter.stopped())
        slice.data.resize(std::min(tuning.grain, layer.size - done) * slice.stride());
      spill_->get((layer.first + done) * slice.stride(), slice.data);
      done += slice.size();
      return slice;
    };
    const Passed next(std::exchange(passed, {layer.position, setup_.words(), {}}));
    with_width(setup_.words(), [&](auto words) {
      go_back(StageBack<words()>(setup_, layer.position, next, diagram), read, passed);
    });
    if (meter.stopped()) return std::nullopt;
  }
  invariant(!passed.empty(), "a maximum packing starts from the first state");
  diagram.set_root(passed.tag(0));
  return diagram;
}

}  // namespace dominomax
