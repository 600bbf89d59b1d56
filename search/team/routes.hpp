#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace dominomax {

/// A letter takes up to two hops: across to its receiver's group, and then within that group.
enum Hop : std::uint8_t { kAcross, kWithin };
inline constexpr std::array kHops{kAcross, kWithin};

/// With whom one member of a team talks. A large team has about as many groups as each has members,
/// so a member has about twice the root of the team's size in *links*. A small team is one group.
class Routes {
 public:
  Routes(int member, int size);

  /// Across: one member of each other group. Within: the others of its own.
  [[nodiscard]] const std::vector<int>& links(Hop hop) const { return links_.at(hop); }
  /// How many members have such a link to this one.
  [[nodiscard]] int callers(Hop hop) const { return callers_.at(hop); }

  /// The link that leads to each member. For this one, it is itself.
  [[nodiscard]] const std::vector<int>& next() const { return next_; }
  [[nodiscard]] Hop hop_to(int link) const {
    return link >= first_ && link < end_ ? kWithin : kAcross;
  }

 private:
  int first_ = 0;  ///< Of its group.
  int end_ = 0;
  std::array<std::vector<int>, 2> links_;
  std::array<int, 2> callers_{};
  std::vector<int> next_;
};

}  // namespace dominomax
