#include "search/team/routes.hpp"

#include <cmath>

#include "common/tuning.hpp"

namespace dominomax {

Routes::Routes(int member, int size) : next_(size) {
  const int groups =
      size <= tuning.most_in_group ? 1 : static_cast<int>(std::lround(std::sqrt(size)));
  const auto first_of = [&](int group) { return group * size / groups; };
  const auto group_of = [&](int each) { return ((each + 1) * groups - 1) / size; };
  // Groups may differ in size by one.
  const auto relay_for = [&](int caller, int group) {
    const int seat = caller - first_of(group_of(caller));
    return first_of(group) + seat % (first_of(group + 1) - first_of(group));
  };
  const int own = group_of(member);
  first_ = first_of(own);
  end_ = first_of(own + 1);

  // Each member starts with its neighbour, so that all do not call on the same one at once.
  next_[member] = member;
  for (int step = 1; step < size; ++step) {
    const int other = (member + step) % size;
    const Hop hop = hop_to(other);
    next_[other] = hop == kWithin ? other : relay_for(member, group_of(other));
    if (next_[other] == other) links_.at(hop).push_back(other);
    if (hop == kWithin || relay_for(other, own) == member) ++callers_.at(hop);
  }
}

}  // namespace dominomax
