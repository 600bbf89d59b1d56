#include "search/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "common/error.hpp"
#include "search/bitboard.hpp"

// Arrays of vectors need a fixed vector size, which SVE and RVV lack.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dominomax::kernels::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, kLanes>;
using Vector = hn::Vec<Floats>;

/// The next iterate: the reflected step, pulled a little toward the anchor.
template <bool Last>
HWY_INLINE Vector blend(Vector stepped, Vector reflected, const float* anchor, float pull) {
  const Floats d;
  if constexpr (Last) return stepped;
  return hn::Add(reflected, hn::Mul(hn::Set(d, pull), hn::Sub(hn::Load(d, anchor), reflected)));
}

/// Placements that are worth more than they cost get used more.
template <bool Last>
HWY_INLINE void step_placement(const LpColumn& column, std::ptrdiff_t i, Vector cost, Vector step,
                               float pull) {
  const Floats d;
  const Vector use = hn::Load(d, column.value + i);
  const Vector gain = hn::Mul(step, hn::Sub(hn::Load(d, column.given + i), cost));
  const Vector stepped = hn::Max(hn::Zero(d), hn::Add(use, gain));
  const Vector reflected = hn::Sub(hn::Add(stepped, stepped), use);
  hn::Store(reflected, d, column.reflected + i);
  hn::Store(blend<Last>(stepped, reflected, column.anchor + i, pull), d, column.value + i);
}

/// Sites that are used beyond their capacity get dearer.
template <bool Last>
HWY_INLINE void step_site(const LpColumn& column, std::ptrdiff_t i, Vector overload, Vector step,
                          float pull) {
  const Floats d;
  const Vector price = hn::Load(d, column.value + i);
  const Vector stepped = hn::Max(hn::Zero(d), hn::Add(price, hn::Mul(step, overload)));
  const Vector reflected = hn::Sub(hn::Add(stepped, stepped), price);
  hn::Store(blend<Last>(stepped, reflected, column.anchor + i, pull), d, column.value + i);
}

/// Two vectors at a time share the work on the offsets, and hide each other's waits.
template <bool Last>
HWY_INLINE void step_all(const LpView lp, float pull) {
  const Floats d;
  const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(d));
  for (std::ptrdiff_t i = 0; i < lp.size; i += 2 * lanes) {
    const int* offset = lp.forms.offsets;
    for (int form = 0; form < lp.forms.count; ++form) {
      Vector first = hn::Zero(d);
      Vector second = first;
      for (int k = 0; k < lp.forms.sites; ++k) {
        const float* prices = lp.sites.value + i + *offset++;
        first = hn::Add(first, hn::LoadU(d, prices));
        second = hn::Add(second, hn::LoadU(d, prices + lanes));
      }
      const Vector step = hn::Set(d, lp.placement_step);
      step_placement<Last>(lp.placements[form], i, first, step, pull);
      step_placement<Last>(lp.placements[form], i + lanes, second, step, pull);
    }
  }
  for (std::ptrdiff_t i = 0; i < lp.size; i += 2 * lanes) {
    Vector first = hn::Neg(hn::Load(d, lp.sites.given + i));
    Vector second = hn::Neg(hn::Load(d, lp.sites.given + i + lanes));
    const int* offset = lp.forms.offsets;
    for (int form = 0; form < lp.forms.count; ++form) {
      for (int k = 0; k < lp.forms.sites; ++k) {
        const float* uses = lp.placements[form].reflected + i - *offset++;
        first = hn::Add(first, hn::LoadU(d, uses));
        second = hn::Add(second, hn::LoadU(d, uses + lanes));
      }
    }
    step_site<Last>(lp.sites, i, first, hn::Set(d, lp.site_step), pull);
    step_site<Last>(lp.sites, i + lanes, second, hn::Set(d, lp.site_step), pull);
  }
}

void iterate_lp_on_path(const LpView& lp, int iterations) {
  for (int k = 0; k + 1 < iterations; ++k) step_all<false>(lp, 1.0F / static_cast<float>(k + 2));
  // A plain step ends the run with no negative entry.
  step_all<true>(lp, 0);
}

using Lanes64 = hn::CappedTag<std::uint64_t, kWordLanes>;

/// One bitboard in each lane. A shift back by a stride moves each site's neighbour onto it.
template <int Words>
struct Boards {
  hn::Vec<Lanes64> words[Words];  // NOLINT(*-avoid-c-arrays): std::array drops the alignment.

  static HWY_INLINE Boards all(const std::uint64_t* board) {
    Boards copies;
    for (int i = 0; i < Words; ++i) copies.words[i] = hn::Set(Lanes64(), board[i]);
    return copies;
  }
  [[nodiscard]] HWY_INLINE Boards with(Boards other) const {
    for (int i = 0; i < Words; ++i) other.words[i] = hn::Or(other.words[i], words[i]);
    return other;
  }
  [[nodiscard]] HWY_INLINE Boards without(Boards other) const {
    for (int i = 0; i < Words; ++i) other.words[i] = hn::AndNot(other.words[i], words[i]);
    return other;
  }
  /// Moves under a word at a time, which keeps the words in registers.
  template <bool Back>
  [[nodiscard]] HWY_INLINE Boards shifted(int bits) const {
    Boards moved = *this;
    for (; bits > 0; bits -= 63) {
      const int step = bits < 63 ? bits : 63;
      auto carry = hn::Zero(Lanes64());
      for (int k = 0; k < Words; ++k) {
        auto& word = moved.words[Back ? Words - 1 - k : k];
        const auto kept = Back ? hn::ShiftRightSame(word, step) : hn::ShiftLeftSame(word, step);
        const auto out =
            Back ? hn::ShiftLeftSame(word, 64 - step) : hn::ShiftRightSame(word, 64 - step);
        word = hn::Or(kept, carry);
        carry = out;
      }
    }
    return moved;
  }
  /// Joined with its shifts by each offset. By Horner's rule, each shift is only from one offset
  /// to the next.
  template <bool Back>
  [[nodiscard]] HWY_INLINE Boards spread(const std::vector<int>& offsets) const {
    Boards all = *this;
    for (std::size_t k = offsets.size() - 1; k > 0; --k)
      all = with(all.template shifted<Back>(offsets[k] - offsets[k - 1]));
    return all;
  }
};

/// The free sites that some placement can still cover.
template <int Words>
HWY_INLINE Boards<Words> coverable_in(const ClosingView& view, Boards<Words> blocked) {
  using Set = Boards<Words>;
  for (const int step : view.forms->steps)
    blocked = blocked.with(blocked.template shifted<true>(step));
  Set coverable = blocked.without(blocked);
  for (const std::uint64_t* anchors = view.anchors; const int index : view.cores) {
    const std::vector<int>& core = view.forms->cores[index];
    const Set fitting = Set::all(anchors).without(blocked.template spread<true>(core));
    coverable = coverable.with(fitting.template spread<false>(core));
    anchors += Words;
  }
  for (const int step : view.forms->steps)
    coverable = coverable.with(coverable.template shifted<false>(step));
  return coverable;
}

template <int Words>
void find_closed_as(const ClosingView view, std::uint64_t* block, std::size_t count) {
  using Set = Boards<Words>;
  const Lanes64 d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    Set frontier;
    for (int k = 0; k < Words; ++k) frontier.words[k] = hn::Load(d, block + k * kBlock + i);
    const Set coverable = coverable_in(view, frontier);
    const Set closed = Set::all(view.closable).without(coverable.with(frontier));
    for (int k = 0; k < Words; ++k) hn::Store(closed.words[k], d, block + k * kBlock + i);
  }
}

void find_closed_on_path(const ClosingView& view, std::uint64_t* block, std::size_t count) {
  with_width(view.words, [&](auto words) { find_closed_as<words()>(view, block, count); });
}

template <int Words>
void drop_fitting_as(std::span<const std::uint64_t> sets, const std::uint64_t* taken,
                     std::uint64_t* sites) {
  const Lanes64 d;
  const std::size_t count = sets.size() / Words;
  const Boards<Words> blocked = Boards<Words>::all(taken);
  Boards<Words> unions = blocked.without(blocked);
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    Boards<Words> some;
    auto clash = hn::Zero(d);
    for (int k = 0; k < Words; ++k) {
      some.words[k] = hn::LoadU(d, &sets[k * count + i]);
      clash = hn::Or(clash, hn::And(some.words[k], blocked.words[k]));
    }
    const auto fits = hn::Eq(clash, hn::Zero(d));
    for (int k = 0; k < Words; ++k)
      unions.words[k] = hn::Or(unions.words[k], hn::IfThenElseZero(fits, some.words[k]));
  }
  for (int k = 0; k < Words; ++k) {
    std::array<std::uint64_t, hn::MaxLanes(d)> lanes{};
    hn::StoreU(unions.words[k], d, lanes.data());
    std::uint64_t all = 0;
    for (const std::uint64_t lane : lanes) all |= lane;
    sites[k] &= ~all;
  }
}

void drop_fitting_on_path(std::span<const std::uint64_t> sets, const std::uint64_t* taken,
                          std::span<std::uint64_t> sites) {
  with_width<kKeyWidths>(static_cast<int>(sites.size()),
                         [&](auto words) { drop_fitting_as<words()>(sets, taken, sites.data()); });
}

template <int Words>
void mark_supersets_as(std::span<const std::uint64_t> sets, std::span<std::uint8_t> marks) {
  const Lanes64 d;
  const std::size_t count = sets.size() / (Words + 1);
  const std::uint64_t* const costs = &sets[Words * count];
  for (std::size_t own = 0; own < marks.size(); ++own) {
    Boards<Words> set;
    for (int k = 0; k < Words; ++k) set.words[k] = hn::Set(d, sets[k * count + own]);
    const auto cost = hn::Set(d, costs[own]);
    std::size_t subsets = 0;
    for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
      auto faults = hn::ShiftRight<63>(hn::Sub(cost, hn::LoadU(d, &costs[i])));
      for (int k = 0; k < Words; ++k)
        faults = hn::Or(faults, hn::AndNot(set.words[k], hn::LoadU(d, &sets[k * count + i])));
      subsets += hn::CountTrue(d, hn::Eq(faults, hn::Zero(d)));
    }
    marks[own] = subsets > 1 ? 1 : 0;
  }
}

void mark_supersets_on_path(std::span<const std::uint64_t> sets, int words,
                            std::span<std::uint8_t> marks) {
  with_width<kFewWords>(words, [&](auto width) { mark_supersets_as<width()>(sets, marks); });
}

// The number of a node's arcs cannot be foreseen, so there is no branch on it.
void solve_arcs_on_path(std::span<const Arc> arcs, const LaneWorths* worths,
                        const LaneWorths* const* rests, LaneWorths* best) {
  const hn::CappedTag<std::int32_t, kWindowLanes> d;
  std::array<LaneWorths, 2> ceilings{};
  ceilings[0].fill(INT32_MAX);
  ceilings[1].fill(kNever);
  for (std::size_t lane = 0; lane < kWindowLanes; lane += hn::Lanes(d)) {
    auto most = hn::Set(d, kNever);
    LaneWorths* out = best;
    for (const Arc arc : arcs) {
      most = hn::Max(most, hn::Add(hn::LoadU(d, &worths[arc.trace][lane]),
                                   hn::LoadU(d, &rests[arc.ahead][arc.node][lane])));
      hn::StoreU(most, d, &(*out)[lane]);
      most = hn::Min(most, hn::LoadU(d, &ceilings[arc.is_last][lane]));
      out += arc.is_last;
    }
  }
}

// On most paths the processor counts bits itself.
std::size_t count_outside_on_path(std::span<const std::uint64_t> set, const std::uint64_t* other) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < set.size(); ++i) count += hwy::PopCount(set[i] & ~other[i]);
  return count;
}

/// One state's margins under the prices of a table.
class LaneMargins {
 public:
  HWY_INLINE LaneMargins(const PriceTable& table, const StateRun& states, std::size_t index) {
    static_assert(std::endian::native == std::endian::little, "frontiers are read by the byte");
    const std::uint64_t* state = states.words + index * states.stride;
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(state);
    const auto waste = static_cast<std::int32_t>(state[states.waste_at] >> 32U);
    for (std::size_t k = 0; k < kParts; ++k)
      parts_[k] = hn::Sub(hn::LoadU(Tag(), table.base + k * kWidth), hn::Set(Tag(), waste));
    const std::int32_t* rows = table.rows;
    for (int byte = 0; byte < table.bytes; ++byte, rows += std::ptrdiff_t{256} * kLanes) {
      const std::int32_t* row = rows + std::ptrdiff_t{bytes[byte]} * kLanes;
      for (std::size_t k = 0; k < kParts; ++k)
        parts_[k] = hn::Sub(parts_[k], hn::Load(Tag(), row + k * kWidth));
    }
  }

  [[nodiscard]] HWY_INLINE std::int32_t least() const {
    auto least = parts_[0];
    for (std::size_t k = 1; k < kParts; ++k) least = hn::Min(least, parts_[k]);
    return hn::GetLane(hn::MinOfLanes(Tag(), least));
  }

  [[nodiscard]] HWY_INLINE std::uint16_t negative_lanes() const {
    std::uint32_t lanes = 0;
    for (std::size_t k = 0; k < kParts; ++k) {
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(Tag(), hn::Lt(parts_[k], hn::Zero(Tag())), bits.data());
      lanes |= (bits[0] | std::uint32_t{bits[1]} << 8U) << (k * kWidth);
    }
    return static_cast<std::uint16_t>(lanes);
  }

 private:
  using Tag = hn::CappedTag<std::int32_t, kLanes>;
  static constexpr std::size_t kWidth = hn::MaxLanes(Tag());
  static constexpr std::size_t kParts = kLanes / kWidth;

  hn::Vec<Tag> parts_[kParts];  // NOLINT(*-avoid-c-arrays): std::array drops the alignment.
};

void find_killers_on_path(const PriceTable& table, const StateRun& states, std::uint16_t* killers) {
  for (std::size_t i = 0; i < states.count; ++i)
    killers[i] = LaneMargins(table, states, i).negative_lanes();
}

void lower_margins_on_path(const PriceTable& table, const StateRun& states, std::int32_t* margins,
                           std::int64_t* kills) {
  for (std::size_t i = 0; i < states.count; ++i) {
    if (margins[i] < 0) continue;
    const LaneMargins lanes(table, states, i);
    margins[i] = std::min(margins[i], lanes.least());
    if (margins[i] < 0) ++kills[std::countr_zero(lanes.negative_lanes())];
  }
}

void lower_rows_on_path(const std::uint16_t* source, const RowRuns& runs,
                        std::span<const RowUpdate> updates) {
  const hn::CappedTag<std::uint16_t, kLanes> d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  for (const RowUpdate update : updates) {
    for (int run = 0; run < 3; ++run) {
      const auto add = hn::Set(d, update.adds[run]);
      const auto [begin, end] = runs[run];
      for (int i = begin; i < end; i += lanes) {
        const auto sum = hn::SaturatedAdd(hn::Load(d, source + i), add);
        hn::Store(hn::Min(hn::Load(d, update.row + i), sum), d, update.row + i);
      }
    }
  }
}

std::int64_t target_on_path() { return HWY_TARGET; }

}  // namespace dominomax::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dominomax::kernels {
namespace {

HWY_EXPORT(iterate_lp_on_path);
HWY_EXPORT(find_closed_on_path);
HWY_EXPORT(drop_fitting_on_path);
HWY_EXPORT(mark_supersets_on_path);
HWY_EXPORT(solve_arcs_on_path);
HWY_EXPORT(count_outside_on_path);
HWY_EXPORT(find_killers_on_path);
HWY_EXPORT(lower_margins_on_path);
HWY_EXPORT(lower_rows_on_path);
HWY_EXPORT(target_on_path);

const std::vector<std::int64_t>& targets() {
  static const std::vector<std::int64_t> all = hwy::SupportedAndGeneratedTargets();
  return all;
}

std::string name_of(std::int64_t target) {
  if (target == targets().back()) return "portable";
  return target == HWY_AVX3 ? "AVX-512" : hwy::TargetName(target);
}

}  // namespace

std::vector<std::string> available_paths() {
  std::vector<std::string> names;
  for (const std::int64_t target : targets()) names.push_back(name_of(target));
  return names;
}

void use_path(const std::string& name) {
  std::string choices;
  for (const std::int64_t target : targets()) {
    if (name_of(target) == name) return hwy::GetChosenTarget().Update(target);
    choices.append(" ").append(name_of(target));
  }
  throw InputError("this CPU has no vector path '" + name + "'; it has:" + choices);
}

std::string current_path() {
  targets();  // Listing the targets resets Highway's choice, so it must come first.
  return name_of(HWY_DYNAMIC_DISPATCH(target_on_path)());
}

void iterate_lp(const LpView& lp, int iterations) {
  HWY_DYNAMIC_DISPATCH(iterate_lp_on_path)(lp, iterations);
}

void find_closed(const ClosingView& view, std::uint64_t* block, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(find_closed_on_path)(view, block, count);
}

void drop_fitting(std::span<const std::uint64_t> sets, const std::uint64_t* taken,
                  std::span<std::uint64_t> sites) {
  HWY_DYNAMIC_DISPATCH(drop_fitting_on_path)(sets, taken, sites);
}

void mark_supersets(std::span<const std::uint64_t> sets, int words, std::span<std::uint8_t> marks) {
  HWY_DYNAMIC_DISPATCH(mark_supersets_on_path)(sets, words, marks);
}

void solve_arcs(std::span<const Arc> arcs, const LaneWorths* worths, const LaneWorths* const* rests,
                LaneWorths* best) {
  HWY_DYNAMIC_DISPATCH(solve_arcs_on_path)(arcs, worths, rests, best);
}

std::size_t count_outside(std::span<const std::uint64_t> set, const std::uint64_t* other) {
  return HWY_DYNAMIC_DISPATCH(count_outside_on_path)(set, other);
}

void find_killers(const PriceTable& table, const StateRun& states, std::uint16_t* killers) {
  HWY_DYNAMIC_DISPATCH(find_killers_on_path)(table, states, killers);
}

void lower_margins(const PriceTable& table, const StateRun& states, std::int32_t* margins,
                   std::int64_t* kills) {
  HWY_DYNAMIC_DISPATCH(lower_margins_on_path)(table, states, margins, kills);
}

void lower_rows(const std::uint16_t* source, const RowRuns& runs,
                std::span<const RowUpdate> updates) {
  HWY_DYNAMIC_DISPATCH(lower_rows_on_path)(source, runs, updates);
}

}  // namespace dominomax::kernels
#endif
