#include "search/sweep/clue.hpp"

#include <algorithm>
#include <array>

#include "search/sweep/course.hpp"

namespace dominomax {
namespace {

/// Every sweep stops there, whatever the lengths of its stages.
int next_stop_after(int position) { return (position / kStage + 1) * kStage; }

}  // namespace

Printer::Printer(int size, int from, std::size_t salt)
    : salt_(salt),
      spacing_(next_stop_after((size - from) / kWordBits)),
      first_(next_stop_after(from) + static_cast<int>(salt) * kStage % spacing_),
      past_middle_(next_stop_after(std::max(from, size / 2))) {}

std::optional<int> Printer::bit_at(int position) const {
  const int ahead = position - first_;
  if (ahead < 0 || ahead % spacing_ != 0 || ahead / spacing_ >= kWordBits) return std::nullopt;
  return ahead / spacing_;
}

Word Printer::value_of(std::span<const Word> frontier) const {
  return top_bits(hash_of(std::array{hash_of(frontier), salt_}), 1);
}

}  // namespace dominomax
