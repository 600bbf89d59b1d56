#pragma once

#include <vector>

namespace dominomax {

/// What a sweep has cost, and where on the board. It serves estimates, and no proof.
struct Profile {
  static constexpr int kStretches = 64;

  std::vector<double> states;  ///< That it has made in each stretch of the positions. Or empty.
  double largest = 0;          ///< Of its layers, before merging.
  double logged = 0;           ///< The numbers in its proof.
  double seconds = 0;          ///< Summed over its threads.

  /// The stretch in which a position lies, given as a share of the board.
  static int stretch_at(double share);

  void add_stage(double share, double made, double layer);
  Profile& operator+=(const Profile& other);
  /// The states of the stretches from `first`, and before `end`.
  [[nodiscard]] double states_in(int first = 0, int end = kStretches) const;
  /// For one that was read from a file.
  [[nodiscard]] bool is_valid() const;
};

}  // namespace dominomax
