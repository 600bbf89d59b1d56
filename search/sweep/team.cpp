#include "search/sweep/team.hpp"

#include <algorithm>
#include <numeric>

namespace dominomax {

Team& Team::solo() {
  static Team team;
  return team;
}

Word Team::sum(Word value) { return size() == 1 ? value : running_sums(value).back(); }

Word Team::most(Word value) { return size() == 1 ? value : std::ranges::max(each(value)); }

Team::Counts Team::running_sums(Word value) {
  Counts sums = each(value);
  sums.insert(sums.begin(), 0);
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  return sums;
}

Team::Counts Team::exchange(std::span<const Word> out, const Counts& counts, Buffer<Word>& in) {
  Counts in_counts = swap(counts);
  reset_size(in, std::accumulate(in_counts.begin(), in_counts.end(), Word{0}));
  deal(out, counts, in.data(), in_counts);
  if (size() > 1) bytes_sent_ += (out.size() - counts[member()]) * sizeof(Word);
  return in_counts;
}

Buffer<Word> Team::gather(std::span<const Word> words) {
  const Counts counts = each(words.size());
  Buffer<Word> all(std::accumulate(counts.begin(), counts.end(), Word{0}));
  share(words, all.data(), counts);
  if (size() > 1) bytes_sent_ += words.size_bytes() * (size() - 1);
  return all;
}

void Team::deal(std::span<const Word> out, const Counts& /*out_counts*/, Word* in,
                const Counts& /*in_counts*/) {
  std::ranges::copy(out, in);
}

void Team::share(std::span<const Word> out, Word* in, const Counts& /*in_counts*/) {
  std::ranges::copy(out, in);
}

}  // namespace dominomax
