#pragma once

#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "common/big.hpp"
#include "search/patchwork/join.hpp"

namespace dominomax {

/// Which patches are joined first.
enum class Joining : std::uint8_t {
  kShortestEdge,         ///< Ties are broken by chance.
  kShortestEdgeInOrder,  ///< Ties are broken by the order of the grid.
  kInOrder,              ///< One patch grows site by site, as a sweep does.
};

/// How far a count has come. The order of the joins follows from the first four.
struct PausedPatchwork {
  Network network;
  Cost slack = 0;
  std::uint64_t seed = 0;
  Joining joining{};
  std::size_t joins = 0;        ///< That are done.
  std::map<int, Table> tables;  ///< By patch: those that they have made, and no later one has used.
  Joined in_hand;
  std::int64_t work = 0;
  std::size_t largest = 0;
};

struct PatchworkSettings {
  Cost slack = 0;  ///< The most that a packing may waste.
  bool counting = false;
  std::size_t memory = SIZE_MAX;
  Ticks most_work = INFINITY;  ///< In rows read and pairs of rows tried.
  std::uint64_t seed = 0;      ///< Varies the order of the joins.
  Joining joining = Joining::kShortestEdge;
  // Only a count can have a team, pause, and go on.
  Team* team = &Team::solo();
  std::function<bool()> pause = [] { return false; };
  /// If it is of this network and slack, its seed and its way of joining are taken too.
  std::optional<PausedPatchwork> paused{};
  bool keeps_records = false;  ///< For a count with no team and no pause.
};

/// All the ways in which one patch's rows came about.
struct PatchRecord {
  std::array<int, 2> halves{};  ///< The earlier patches that it joins, unless it is a site.
  std::vector<Tie> ties;
  std::multimap<std::uint32_t, int> items;  ///< Of a site: by row, those whose first site it is.
  std::vector<std::uint32_t> best_rows;     ///< Of a patch that no other has joined.
};

struct PatchworkResult {
  enum class End : std::uint8_t { kRefuted, kFound, kPaused, kTooLarge, kStopped };
  End end = End::kStopped;
  /// The patches that were joined, each by one of its sites: the proof of a refutation.
  std::vector<int> joins;
  std::size_t largest = 0;  ///< The most rows in a table.
  std::int64_t work = 0;
  std::vector<int> items;  ///< A packing with the least waste, unless it was counting.
  Big count;               ///< The number of such packings, if it was.
  PausedPatchwork paused;
  std::vector<PatchRecord> records;  ///< If asked for.
};

/// An exact search that cuts a board at its narrow necks. Each site starts as a patch of its own,
/// and neighbouring patches are joined, those with a short edge first, until one is left.
PatchworkResult patchwork(const Network& network, PatchworkSettings settings, const Meter& meter);

}  // namespace dominomax
