#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/placement.hpp"
#include "common/rim.hpp"

/// The proofs of upper bounds, as certificates state them. docs/certificates.md has the fields.
namespace dominomax {

/// From the cheapest to check to the dearest. A patchwork counts as a sweep.
enum class ProofKind : std::uint8_t { kArea, kPrices, kOutline, kSweep };

inline constexpr std::array kProofKinds{ProofKind::kArea, ProofKind::kPrices, ProofKind::kOutline,
                                        ProofKind::kSweep};

constexpr std::string_view proof_name(ProofKind kind) {
  switch (kind) {
    case ProofKind::kArea:
      return "area";
    case ProofKind::kPrices:
      return "prices";
    case ProofKind::kOutline:
      return "outline";
    case ProofKind::kSweep:
      break;
  }
  return "sweep";
}

/// A sweep that found no packing of `target` placements.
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
  std::vector<Unit> units;

  friend bool operator==(const Refutation&, const Refutation&) = default;
};

/// Where a board is cut into windows. A point's offset is across.row·row + across.col·col, and each
/// cut is the least offset of the next window.
struct Cuts {
  Place across;
  std::vector<std::int32_t> at;

  friend bool operator==(const Cuts&, const Cuts&) = default;
};

/// How each brick's worth is shared among the windows that it lies in.
struct Split {
  Cuts cuts;
  bool early = false;                ///< Whether only waste before the middle counts.
  std::vector<std::int32_t> shifts;  ///< From the plain shares. It may be empty.

  friend bool operator==(const Split&, const Split&) = default;
};

/// A patchwork that found no packing of `target` placements.
struct Patching {
  int target = 0;
  std::uint64_t largest = 0;  ///< The most rows in a table.
  std::vector<int> joins;     ///< In pairs: a point of each patch, counted in row order.

  friend bool operator==(const Patching&, const Patching&) = default;
};

/// What a bound needs beyond prices. Rims refute alone, or ban bricks for the sweep.
struct Proof {
  std::vector<Round> rims;
  std::optional<Refutation> sweep;
  std::optional<Patching> patching;

  friend bool operator==(const Proof&, const Proof&) = default;
};

/// The bound for the part of a board that holds the placement `first`.
struct PartProof {
  Placement first;
  int upper = 0;
  std::optional<Placement> same_as;  ///< An earlier part of the same shape, in place of a proof.
  Proof proof;

  friend bool operator==(const PartProof&, const PartProof&) = default;
};

/// A placement that some maximum packing does without, and the rivals that show it.
struct Reduction {
  Placement placement;
  Packing rivals;

  friend bool operator==(const Reduction&, const Reduction&) = default;
};

/// How the maximum packings of one part were counted.
struct CountProof {
  /// For those that one motion of the part's box keeps. With neither search, prices allow none.
  struct Term {
    int motion = 0;
    std::vector<std::int32_t> prices;  ///< In the row order of the sites.
    std::optional<Refutation> sweep;
    std::optional<Patching> patching;
  };
  Placement first;
  std::vector<Round> rims;
  Packing banned;
  std::vector<Term> terms;
};

struct Certificate {
  ProofKind kind = ProofKind::kArea;
  std::int64_t scale = 1;
  std::vector<std::vector<std::int32_t>> prices;  ///< By row and column of sites.
  Proof proof;                                    ///< For a board that is taken whole.
  std::vector<Reduction> reductions;
  std::optional<std::vector<PartProof>> parts;  ///< Those that prices do not settle.

  /// The unit files, relative to the result.
  [[nodiscard]] std::vector<std::string> files() const {
    std::vector<std::string> all;
    const auto add = [&](const Proof& some) {
      if (!some.sweep) return;
      for (const Refutation::Unit& unit : some.sweep->units) all.push_back(unit.file);
    };
    add(proof);
    if (!parts) return all;
    for (const PartProof& part : *parts) add(part.proof);
    return all;
  }

  friend bool operator==(const Certificate&, const Certificate&) = default;
};

}  // namespace dominomax
