#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The proofs of upper bounds, as certificates state them. docs/certificates.md has the fields.
#include "common/instance.hpp"

namespace dominomax {

/// From the cheapest to check to the dearest. A patchwork counts as a sweep.
enum class ProofKind : std::uint8_t { kArea, kPrices, kColouring, kOutline, kRing, kSweep };

inline constexpr std::array kProofKinds{ProofKind::kArea,      ProofKind::kPrices,
                                        ProofKind::kColouring, ProofKind::kOutline,
                                        ProofKind::kRing,      ProofKind::kSweep};

constexpr std::string_view proof_name(ProofKind kind) {
  switch (kind) {
    case ProofKind::kArea:
      return "area";
    case ProofKind::kPrices:
      return "prices";
    case ProofKind::kColouring:
      return "colouring";
    case ProofKind::kOutline:
      return "outline";
    case ProofKind::kRing:
      return "ring";
    case ProofKind::kSweep:
      break;
  }
  return "sweep";
}

/// A sweep that found no packing worth `target` or more.
struct Refutation {
  struct Unit {
    std::string file;
    int parent = -1;
    std::string from;  ///< Keys in hexadecimal. Empty is no bound.
    std::string to;

    friend bool operator==(const Unit&, const Unit&) = default;
  };
  int target = 0;
  int down = 0;
  int right = 0;
  bool exclusion = false;
  bool closing = false;
  bool mirror = false;
  bool dominance = false;
  int period = 0;
  std::vector<Unit> units;

  friend bool operator==(const Refutation&, const Refutation&) = default;
};

/// Where a board is cut into windows. A site's offset is across.row·row + across.col·col, and each
/// cut is the least offset of the next window.
struct Cuts {
  Place across;
  std::vector<std::int32_t> at;

  friend bool operator==(const Cuts&, const Cuts&) = default;
};

/// How each placement's worth is shared among the windows that it lies in.
struct Split {
  Cuts cuts;
  bool early = false;                ///< Whether only waste before the middle counts.
  std::vector<std::int32_t> shifts;  ///< From the plain shares. It may be empty.

  friend bool operator==(const Split&, const Split&) = default;
};

/// The states at one position have been held against some prices and splits of a unit's proof.
struct Pruning {
  int position = 0;
  std::vector<int> prices{};  ///< Both are indices. The splits with the same cuts are together.
  std::vector<int> splits{};
};

/// A patchwork that found no packing worth `target` or more.
struct Patching {
  int target = 0;
  std::uint64_t largest = 0;  ///< The most rows in a table.
  std::vector<int> joins;     ///< In pairs: a site of each patch, counted in row order.

  friend bool operator==(const Patching&, const Patching&) = default;
};

/// The sites that the outline bound decides exactly: those at most `depth` + 1 steps from the
/// outside, and those in the first and last `tip` rows and columns.
struct Rim {
  int depth = 0;
  int tip = 0;

  friend bool operator==(const Rim&, const Rim&) = default;
};

/// One round of peeling, as a certificate states it.
struct Round {
  Rim rim;
  /// The tiles banned so far; 0 in the round that refutes. A checker that bans fewer can stop.
  int banned = 0;

  friend bool operator==(const Round&, const Round&) = default;
};

/// What is known of the packings of `target` placements, after some rounds of peeling.
struct Peeling {
  int target = 0;
  std::vector<Round> rounds;
  std::vector<int> banned;  ///< The numbers of the tiles that none of those packings has.
  bool refuted = false;     ///< There is no such packing.
  bool over = false;        ///< No further round is worth trying.
};

/// Shows that no packing is worth the target. Modulo the modulus, the colours of each placement
/// that it could have add up to zero, and those of the board do not.
struct Colouring {
  int target = 0;
  int modulus = 2;
  int for_worth = 0;         ///< The colour of each unit of worth.
  std::vector<int> colours;  ///< Of the sites, in row order.

  friend bool operator==(const Colouring&, const Colouring&) = default;
};

/// Prices that repeat, in units of 1/scale. A site's is the value for its kind, and for its depths
/// below the first two sides of the board, each modulo the period.
struct PeriodicPrices {
  int period = 1;
  Cost scale = 1;
  std::vector<Cost> values{};

  friend bool operator==(const PeriodicPrices&, const PeriodicPrices&) = default;
};

/// A bound by an exact sweep round the border, with prices for the sites within. With no width, the
/// sweep is of a whole strip, from end to end.
struct Ring {
  std::optional<int> width{};
  PeriodicPrices prices{};
  /// So many laps gain at most so much, in the units of the prices.
  int laps = 1;
  Cost lap_gain = 0;
  /// For a bound on all longer boards too: the most that each side gains with each period.
  std::vector<Cost> gains{};
  int patience = 0;  ///< The repeats after which no state may rise any more.

  friend bool operator==(const Ring&, const Ring&) = default;
};

/// What a bound needs beyond prices. Rims refute alone, or ban placements for the sweep.
struct Proof {
  std::vector<Round> rims;
  std::optional<Refutation> sweep;
  std::optional<Patching> patching;
  std::optional<Ring> ring{};
  std::optional<Colouring> colouring{};

  friend bool operator==(const Proof&, const Proof&) = default;
};

}  // namespace dominomax
