#pragma once

namespace dominomax {

/// The pruning rules. None loses an optimum; the argument stands where each is applied.
/// They can be switched off so that tests can compare the search with and without each.
struct Rules {
  bool slack = true;      ///< Drop a state whose waste passes the slack.
  bool merging = true;    ///< Keep one state for each frontier.
  bool closing = true;    ///< Charge for a site as soon as no placement can cover it.
  bool mirror = true;     ///< Allow the first half of a symmetric board half the slack.
  bool repricing = true;  ///< Bound states with prices made for the rest of the board.
  bool exclusion = true;  ///< Remove placements that no packing of the target can use.
  bool dominance = true;  ///< Drop a state if another has as many placements and more room.
  /// Dominance acts at the multiples of this, on the placements since the last. It divides kStage.
  int period = 8;

  friend bool operator==(const Rules&, const Rules&) = default;
};

/// The ways to a bound or a packing, other than prices, finders and the sweep. Each can be left
/// out, so that the others stay under test.
struct Methods {
  bool outline = true;
  bool construction = true;
  bool reductions = true;
  bool patchwork = true;
  bool windows = true;
  bool ring = true;
  bool colouring = true;
};

}  // namespace dominomax
