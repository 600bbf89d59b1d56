#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

#include "search/bitboard.hpp"
#include "search/buffer.hpp"

namespace dominomax {

/// Thrown on every other member, once one has left its team with an error.
class TeamBroken : public std::runtime_error {
 public:
  TeamBroken() : std::runtime_error("another rank of its team has failed") {}
};

/// The ranks that share one layer. All members must make the same calls, in the same order, from
/// one thread each. This base is a team of one.
class Team {
 public:
  using Counts = std::vector<Word>;

  Team() = default;
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  virtual ~Team() = default;

  static Team& solo();

  [[nodiscard]] virtual int member() const { return 0; }
  [[nodiscard]] virtual int size() const { return 1; }
  /// In place of whatever call is next: makes the others throw TeamBroken.
  virtual void leave() {}

  /// Every member's value.
  Counts each(Word value) { return swap(Counts(size(), value)); }
  Word sum(Word value);
  Word most(Word value);
  bool any(bool holds) { return most(holds ? 1 : 0) != 0; }
  /// The sums of the values of no member, of the first, and so on to all.
  Counts running_sums(Word value);

  /// Sends `counts[i]` words of `out`, in turn, to each member i. Returns how many came from each.
  Counts exchange(std::span<const Word> out, const Counts& counts, Buffer<Word>& in);
  /// Every member's words, in turn.
  Buffer<Word> gather(std::span<const Word> words);

  /// The time that this member has spent in the calls above.
  [[nodiscard]] virtual double seconds() const { return 0; }
  /// What this member has sent to others, in exchanges.
  [[nodiscard]] std::size_t bytes_sent() const { return bytes_sent_; }

 protected:
  /// Sends value i to member i.
  virtual Counts swap(const Counts& values) { return values; }
  virtual void deal(std::span<const Word> out, const Counts& out_counts, Word* in,
                    const Counts& in_counts);
  virtual void share(std::span<const Word> out, Word* in, const Counts& in_counts);

 private:
  std::size_t bytes_sent_ = 0;
};

}  // namespace dominomax
