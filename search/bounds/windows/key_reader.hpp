#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>
#include <vector>

#include "search/bounds/windows/window.hpp"

namespace dominomax {

/// Takes one window's key out of the frontiers at one position.
class KeyReader {
 public:
  KeyReader(const Window& window, int position, int span) : site_(window.site_at(position)) {
    const std::span<const int> sites = std::span(window.sites()).subspan(site_);
    for (int i = 0; i < std::ssize(sites) && sites[i] < position + span; ++i) {
      const int bit = sites[i] - position;
      if (runs_.empty() || sites[i] != sites[i - 1] + 1 || i - runs_.back().to == kLongestRun ||
          i % kWordBits == 0)
        runs_.push_back({bit / 8, bit % 8, i, 0});
      runs_.back().mask = runs_.back().mask << 1U | 1U;
    }
  }

  [[nodiscard]] int site() const { return site_; }

  /// A state has words after its frontier, so no read passes its end.
  template <int Words>
  void read(std::span<const Word* const> states, Bitboard<Words>* keys) const {
    std::fill_n(keys, states.size(), Bitboard<Words>{});
    for (const auto [byte, shift, to, length_mask] : runs_) {
      const int word = Words == 1 ? 0 : to / kWordBits;
      const int turn = (to - shift) & (kWordBits - 1);
      const Word mask = length_mask << (to & (kWordBits - 1));
      for (std::size_t i = 0; i < states.size(); ++i) {
        Word bits = 0;
        std::memcpy(&bits, reinterpret_cast<const char*>(states[i]) + byte, sizeof bits);
        keys[i].words[word] |= std::rotl(bits, turn) & mask;
      }
    }
  }

 private:
  static constexpr int kLongestRun = kWordBits - 8;
  /// Sites that follow each other in both the frontier and the key.
  struct Run {
    int byte;
    int shift;
    int to;
    Word mask;
  };

  int site_;
  std::vector<Run> runs_;
};

}  // namespace dominomax
