#pragma once

#include <array>
#include <climits>
#include <cstdint>
#include <functional>
#include <memory>

#include "search/layers/stored_layer.hpp"
#include "search/meter.hpp"
#include "search/stage/margins.hpp"
#include "search/stage/owners.hpp"

namespace dominomax {

class Arrivals;

inline constexpr std::size_t kMostBounds = 4;

/// How far one member has come, when it has expanded its share of a stage.
struct StageProgress {
  int position = 0;         ///< Where the stage ends.
  std::size_t size = 0;     ///< The states that it has brought there, before merging.
  std::int64_t states = 0;  ///< That it has made in all its stages.
};

/// What a member wants done once the stage in hand is over. The team follows the most urgent.
enum class AfterStage : std::uint8_t { kGoOn, kSave, kPause };

/// What the members tell each other as a stage's trip ends. All that a team decides rests on this,
/// so that a stage needs no other trip.
struct StageTotals {
  // These are sums.
  Word held = 0;                            ///< The layer that the stage began with.
  std::array<Word, kMostBounds> dropped{};  ///< By each bound.
  Word made = 0;
  Word survivors = 0;  ///< Of the stage, before merging.

  // Of these, the most counts.
  Word fullest = 0;    ///< Of the layer, on one member.
  Word ways_bits = 0;  ///< The length of the layer's largest ways.
  Word failure = 0;
  Word after = 0;

  void add(const StageTotals& other);
};

struct StageSettings {
  std::size_t max_states = SIZE_MAX;  ///< That the stage may make, for each member.
  int last = INT_MAX;                 ///< The stage ends here at the latest.
  Storage storage{};

  /// States with a negative margin do not enter the stage. The layer itself stays as it is, so a
  /// pruning takes effect with its stage, on every member or on none.
  std::function<Margins(const Layer&, StageTotals&)> prune{};

  /// Is given copies of those that enter, on any thread, and may change their tags. A stage that is
  /// tried again gives some twice.
  std::function<void(Layer&)> on_entry{};

  std::function<AfterStage(const StageProgress&)> after{};
};

/// Moves layers on by one stage: prune, expand, exchange, merge. It runs on all threads of the
/// current TBB arena and all members of a team. The result depends on the number of neither, nor on
/// their memory. It keeps its buffers, so one Stepper should serve a whole sweep.
class Stepper {
 public:
  /// In rising order of urgency.
  enum class End : std::uint8_t { kDone, kOverfull, kStopped };

  explicit Stepper(const SweepSetup& setup, Team& team = Team::solo());
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  ~Stepper();

  /// It ends alike on all members. Unless it is done, the layer is untouched. A layer of one state
  /// is never overfull.
  End step(StoredLayer& stored, const StageSettings& settings, const Meter& meter);

  /// Of the last stage that was tried.
  [[nodiscard]] const StageTotals& totals() const { return totals_; }

  /// About how many states the team has after the last stage. Only the next trip will tell.
  [[nodiscard]] std::size_t expected() const { return expected_; }

  /// The states that branching has made on this member, including those that were later merged.
  [[nodiscard]] std::int64_t states() const { return states_; }

 private:
  template <int Words>
  class Attempt;

  void fit_owners(const StoredLayer& stored);
  void learn_from(int start, int end);

  const SweepSetup* setup_;
  Team* team_;
  std::unique_ptr<Arrivals> arrivals_;
  Owners owners_;
  int length_;
  std::int64_t states_ = 0;
  StageTotals totals_;
  std::size_t expected_ = 0;
  std::size_t last_survivors_ = 0;

  /// The share of survivors that merging has lately left: without dominance, and with it.
  std::array<double, 2> merge_shares_{1, 1};
};

}  // namespace dominomax
