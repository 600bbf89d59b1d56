#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/geometry/lattice.hpp"
#include "common/geometry/placement.hpp"

namespace dominomax {

/// Whether a piece may be turned and flipped, only turned, or only shifted.
enum class Turns : std::uint8_t { kAll, kRotations, kNone };
enum class Wrap : std::uint8_t { kNone, kColumns, kBoth };
/// The motions that must keep a packing.
enum class KeptBy : std::uint8_t {
  kNone,
  kMirror,
  kDiagonal,
  kHalfTurn,
  kQuarterTurn,
  kTwoMirrors,
  kTwoDiagonals,
  kAll
};

template <class Value>
using Names = std::vector<std::pair<std::string, Value>>;
const Names<Touch>& touch_names();
const Names<Turns>& turns_names();
const Names<Wrap>& wrap_names();
const Names<KeptBy>& symmetry_names();
const Names<Lattice>& lattice_names();
const Names<Demand>& demand_names();

/// Empty if it has none.
template <class Value>
std::string name_in(const Names<Value>& names, Value value) {
  const auto found = std::ranges::find(names, value, &Names<Value>::value_type::second);
  return found == names.end() ? "" : found->first;
}
inline std::string name_of(Touch touch) { return name_in(touch_names(), touch); }
inline std::string name_of(Turns turns) { return name_in(turns_names(), turns); }

/// The cells that a touch rule keeps apart.
Near apart_for(Touch touch);

/// What a rule file says beside its pieces' cells. There is a site of each kind at each place.
struct RuleFile {
  struct Piece {
    int worth = 1;
    /// Of each kind, sorted, and from the first corner of the box round its cells.
    std::vector<std::vector<Place>> sites;

    friend bool operator==(const Piece&, const Piece&) = default;
  };

  std::string name;
  bool seeks_fewest = false;
  Names<Demand> kinds{};
  std::vector<Piece> pieces{};  ///< By Form::number.

  friend bool operator==(const RuleFile&, const RuleFile&) = default;
};

/// Any local rule, as docs/rules.md defines it.
struct Rule {
  enum class Aim : std::uint8_t { kPack, kCover, kJam, kBlock };

  std::vector<Form> pieces;  ///< As they are drawn, and sorted.
  Turns turns = Turns::kAll;
  Aim aim = Aim::kPack;
  Near apart{};
  Near cover{};
  bool total = false;
  bool counts_cells = false;
  KeptBy symmetry = KeptBy::kNone;
  Wrap wrap = Wrap::kNone;
  Lattice lattice = Lattice::kSquares;
  Packing kept{};  ///< Sorted.
  std::optional<RuleFile> file{};

  [[nodiscard]] bool seeks_fewest() const { return file ? file->seeks_fewest : aim != Aim::kPack; }
  /// Of a form in a packing. Where the fewest are sought, it is below zero.
  [[nodiscard]] int worth(Form form) const;
  /// The different ways in which the pieces may lie, in order. Throws InputError if one is too
  /// large.
  [[nodiscard]] std::vector<Form> forms() const;
  /// Those of a packing: the same, or a single cell where it blocks them.
  [[nodiscard]] std::vector<Form> forms_placed() const;
  /// The one that keeps just the same cells apart, if there is one.
  [[nodiscard]] std::optional<Touch> touch() const;

  /// The value of each flag, without its dashes. It is empty for a flag that is off.
  [[nodiscard]] Names<std::string> flags() const;
  /// Such as "I1, cover knight, total".
  [[nodiscard]] std::string title() const;
  /// Such as "The fewest pieces (L3) on S_8 that leave no room for another".
  [[nodiscard]] std::string question(const std::string& board) const;
  /// All that it says, so different rules have different texts.
  [[nodiscard]] std::string whole_text() const;

  friend bool operator==(const Rule&, const Rule&) = default;
};

}  // namespace dominomax
