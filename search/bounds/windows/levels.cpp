#include "search/bounds/windows/levels.hpp"

#include <algorithm>
#include <utility>

namespace dominomax {
namespace {

void set_bit(Word* key, int bit) { key[bit / kWordBits] |= Word{1} << bit % kWordBits; }

}  // namespace

// One bit stays clear, so that every key has a free site.
int Levels::words_for(int width) {
  const int least = width / kWordBits + 1;
  return least > kKeyWidths.back() ? least : *std::ranges::lower_bound(kKeyWidths, least);
}

Levels::Levels(const Band& band, int words) : words_(words) {
  int reach = 0;
  for (const Band::Site& site : band.pattern) {
    for (const Band::Trace& trace : site.traces) reach = std::max(reach, trace.back());
  }
  const std::size_t period = band.pattern.size();
  Pattern sites(period + (band.repeats() ? kWordBits * words + 2 * reach : 0));
  near_.resize(sites.size());

  for (int site = 0; site < length(); ++site) {
    const auto& [demand, traces] = *(sites[site] = &band.pattern[site % period]);
    first_levels_.push_back(static_cast<int>(levels_.size()));
    if (is_exclusive(demand) || traces.empty()) {
      add_level(site, traces, !is_needed(demand));
      continue;
    }
    for (const Band::Trace& trace : traces) add_level(site, {&trace, 1}, false);
  }
  first_levels_.push_back(static_cast<int>(levels_.size()));
  levels_.push_back({length(), static_cast<int>(traces_.size()) / words});

  table_masks(sites, reach);
  with_width<kKeyWidths>(words, [&](auto width) { table_near<width()>(sites, reach); });
}

int Levels::trace_at(int site, int index) const {
  const bool has_one_level = first_of(site + 1) == first_of(site) + 1;
  return has_one_level ? first_trace(first_of(site)) + index : first_trace(first_of(site) + index);
}

void Levels::add_level(int site, std::span<const Band::Trace> traces, bool may_stay_bare) {
  std::size_t next = traces_.size();
  levels_.push_back({site, static_cast<int>(next) / words_});
  traces_.resize(next + (traces.size() + 1) * words_);
  for (const Band::Trace& trace : traces) {
    for (const int bit : trace) set_bit(&traces_[next], bit);
    next += words_;
  }
  traces_[next] = may_stay_bare ? 1 : 0;
}

void Levels::table_masks(const Pattern& sites, int reach) {
  std::vector<int> last_starts(length() + reach, -1);
  for (int site = 0; site < length(); ++site) {
    for (const Band::Trace& trace : sites[site]->traces) {
      for (const int bit : trace) last_starts[site + bit] = site;
    }
  }

  // Each site's masks are those of the next, one bit on.
  masks_.resize(sites.size() * kMasks * words_);
  for (int site = length(); site-- > 0;) {
    const auto& [demand, traces] = *sites[site];
    const std::array<bool, kOpen> own{is_exclusive(demand), is_needed(demand),
                                      is_exclusive(demand) || traces.empty()};
    Word* out = &masks_[std::size_t{kMasks} * site * words_];
    for (const Mask which : {kExclusive, kNeeded, kPassable}) {
      Word carry = own.at(which) ? 1 : 0;
      for (int i = 0; i < words_; ++i) {
        const Word next = site + 1 < length() ? mask(site + 1, which)[i] : 0;
        *out++ = next << 1U | std::exchange(carry, next >> (kWordBits - 1));
      }
    }
    for (int bit = 0; bit < reach && site + bit < length(); ++bit) {
      if (is_exclusive(sites[site + bit]->demand) || last_starts[site + bit] < site)
        set_bit(out, bit);
    }
  }
}

// A site's keys are those of the next, one bit on, and those of the traces that start at it.
template <int Words>
void Levels::table_near(const Pattern& sites, int reach) {
  using Sites = std::array<Word, Words>;
  Sites within{};
  for (int bit = 0; bit < reach; ++bit) set_bit(within.data(), bit);

  std::vector<Sites> keys;
  for (int site = length(); site-- > 0;) {
    for (Sites& key : keys) {
      for (int i = Words; i-- > 0;)
        key[i] = (key[i] << 1U | (i > 0 ? key[i - 1] >> (kWordBits - 1) : 0)) & within[i];
    }
    for (const Band::Trace& trace : sites[site]->traces) {
      Sites& key = keys.emplace_back();
      for (const int bit : trace) {
        if (bit < reach && site + bit < length() && is_exclusive(sites[site + bit]->demand))
          set_bit(key.data(), bit);
      }
    }
    std::erase(keys, Sites{});
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());

    const std::size_t count =
        (keys.size() + kernels::kWordLanes - 1) / kernels::kWordLanes * kernels::kWordLanes;
    near_[site].resize(count * Words);
    for (std::size_t i = 0; i < keys.size(); ++i) {
      for (int k = 0; k < Words; ++k) near_[site][k * count + i] = keys[i][k];
    }
  }
}

}  // namespace dominomax
