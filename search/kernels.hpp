#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

/// The vector code, behind one run-time dispatcher. No kernel fuses or reorders floating-point
/// operations, so every path gives the same bits.
namespace dominomax::kernels {

/// The paths that this CPU can run, best first. The last is "portable".
std::vector<std::string> available_paths();
/// Chooses a path for the whole process. Call it while no search runs.
void use_path(const std::string& name);
std::string current_path();

/// The most 32-bit lanes that a kernel handles at once.
inline constexpr int kLanes = 16;
inline constexpr int kLpBlock = 2 * kLanes;
inline constexpr int kMostForms = 8;

/// One form of variable of the LP. The arrays have a span of zeros before and after them.
struct LpColumn {
  float* value = nullptr;
  const float* anchor = nullptr;  ///< Where the current run of iterations began.
  const float* given = nullptr;   ///< A placement's worth, or a site's capacity.
  float* reflected = nullptr;     ///< Scratch space; placements only.
};

/// The forms of a grid, as distances from their anchors.
struct Forms {
  int count = 0;
  int sites = 0;
  const int* offsets = nullptr;  ///< [form][site], rising.
};

/// The same in fewer shifts. A form is its core, spread by each of the steps in turn: joined with
/// its own shift by that step.
struct Factored {
  std::vector<std::vector<int>> cores;
  std::vector<int> steps;

  friend bool operator==(const Factored&, const Factored&) = default;
};

struct LpView {
  std::array<LpColumn, kMostForms> placements;
  LpColumn sites;
  std::ptrdiff_t size = 0;  ///< A multiple of kLpBlock.
  Forms forms;
  float placement_step = 0;
  float site_step = 0;
};

/// One run of reflected primal-dual steps with Halpern's pull toward the anchor.
void iterate_lp(const LpView& lp, int iterations);

/// The states that one call of find_closed takes: few enough to stay in the L1 cache.
inline constexpr std::size_t kBlock = 128;

/// Bitboards of `words` words that say what lies ahead of one position.
struct ClosingView {
  int words = 0;
  const Factored* forms = nullptr;
  const std::uint64_t* closable = nullptr;
  std::span<const int> cores;              ///< Those that have an anchor there.
  const std::uint64_t* anchors = nullptr;  ///< [that core][word]
};

/// Replaces each frontier by its free sites that no placement can cover any more.
/// `block` is aligned and laid out as [word][kBlock]; all of it must be initialised.
void find_closed(const ClosingView& view, std::uint64_t* block, std::size_t count);

/// The most 64-bit lanes that a kernel handles at once.
inline constexpr std::size_t kWordLanes = kLanes / 2;

/// The numbers of words that a window's keys can have.
inline constexpr std::array kKeyWidths{1, 2, 4, 8};

/// Takes out of a key's `sites` each set that misses `taken`. The sets are laid out as [word][set],
/// and their number is a multiple of kWordLanes.
void drop_fitting(std::span<const std::uint64_t> sets, const std::uint64_t* taken,
                  std::span<std::uint64_t> sites);

inline constexpr std::array kFewWords{1, 2, 3, 4};

/// Of sets that are laid out as for `drop_fitting`, each with a cost after its words: marks each of
/// the first that has a subset among the others, of no more cost.
void mark_supersets(std::span<const std::uint64_t> sets, int words, std::span<std::uint8_t> marks);

/// A window is solved under this many sets of worths at once.
inline constexpr int kWindowLanes = 8;
using LaneWorths = std::array<std::int32_t, kWindowLanes>;
inline constexpr std::int32_t kNever = -(1 << 30);

/// Of a window. Those of one node follow each other.
struct Arc {
  std::uint32_t node;        ///< Its index in the level `ahead` after this one.
  std::uint16_t trace;       ///< Among those of this level.
  std::uint16_t ahead : 15;  ///< Zero leads nowhere.
  std::uint16_t is_last : 1;
};

/// Writes for each node the most that an arc has of worths[trace] + rests[ahead][node], but no less
/// than kNever.
void solve_arcs(std::span<const Arc> arcs, const LaneWorths* worths, const LaneWorths* const* rests,
                LaneWorths* best);

/// The bits of `set` that `other` lacks.
std::size_t count_outside(std::span<const std::uint64_t> set, const std::uint64_t* other);

/// kLanes price vectors, tabled by the bytes of a frontier.
struct PriceTable {
  const std::int32_t* base = nullptr;  ///< [lane]: the margin of an empty frontier with no waste.
  const std::int32_t* rows = nullptr;  ///< [byte][value][lane]: what those covered sites cost.
  int bytes = 0;
};

/// A run of states, each `stride` words long, with its waste in the top half of word `waste_at`.
struct StateRun {
  const std::uint64_t* words = nullptr;
  std::size_t count = 0;
  std::size_t stride = 0;
  std::size_t waste_at = 0;
};

/// Lowers each state's margin to its least over the lanes, skipping those already negative.
/// `kills` counts, for each lane, the states that it was the first to make negative.
void lower_margins(const PriceTable& table, const StateRun& states, std::int32_t* margins,
                   std::int64_t* kills);

/// For each state, the set of the lanes in which its margin is negative.
void find_killers(const PriceTable& table, const StateRun& states, std::uint16_t* killers);

/// Three runs of a row, each from one index up to another. All are multiples of kLanes.
using RowRuns = std::array<std::array<int, 2>, 3>;

/// An aligned row to lower, and what to add to the source in each run.
struct RowUpdate {
  std::uint16_t* row;
  std::array<std::uint16_t, 3> adds;
};

/// The inner step of a min-plus product: row = min(row, source + add), where sums saturate.
void lower_rows(const std::uint16_t* source, const RowRuns& runs,
                std::span<const RowUpdate> updates);

}  // namespace dominomax::kernels
