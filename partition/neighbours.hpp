#pragma once

#include <map>

#include "common/geometry/problem.hpp"

namespace dominomax {

/// The best packings of the last few boards of a range, from which larger ones start.
class Neighbours {
 public:
  /// It keeps only diamonds and squares, which must all be of one shape and plain model.
  void note(const Problem& problem, Packing best);
  /// The largest of a smaller board, moved onto this one. It may be empty.
  [[nodiscard]] Packing fitting(const Problem& problem) const;

 private:
  std::map<int, Packing> by_size_;
};

}  // namespace dominomax
