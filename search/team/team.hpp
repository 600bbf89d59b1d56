#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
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

/// The ranks that share one layer. This base is a team of one.
///
/// A team works in *trips*. In each, the members send each other any number of *parcels*, and then
/// meet: each sends one *note* to all. Only the meeting waits for the network.
class Team {
 public:
  using Words = Buffer<Word>;

  Team() = default;
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  virtual ~Team() = default;

  static Team& solo();

  [[nodiscard]] virtual int member() const { return 0; }
  [[nodiscard]] virtual int size() const { return 1; }
  /// Whether its network is so slow that fewer bytes are worth more work.
  [[nodiscard]] virtual bool is_slow() const { return false; }

  // Any thread may call these three. None of them waits.

  /// A `stride` says that the words are mostly records of that length, which compress better.
  void send(int to, Words parcel, std::size_t stride);
  std::optional<Words> receive();
  /// The words that this member has sent, and the others have not yet taken.
  virtual std::size_t backlog() { return 0; }

  // All members must call the rest in the same order, from one thread each. Each ends a trip.

  /// Returns every member's note. `take` gets the parcels that are still to come.
  std::vector<Words> meet(Words note, std::size_t stride = 1,
                          const std::function<void(Words)>& take = {});
  Word sum(Word value);
  Word most(Word value);
  bool any(bool holds) { return most(holds ? 1 : 0) != 0; }
  /// Every member's words, in turn.
  Words gather(std::span<const Word> words);
  /// At any point of a trip: makes the others throw TeamBroken.
  void leave();

  struct Traffic {
    std::int64_t trips = 0;
    std::int64_t bytes = 0;  ///< That this member has sent.
    double seconds = 0;      ///< That it has spent in meetings.
  };
  [[nodiscard]] const Traffic& traffic() const { return traffic_; }

 protected:
  struct Letter {
    int from = 0;
    Words words;
  };
  static constexpr int kToAllOthers = -1;

  /// To the form in which words travel, and back. Any thread may call them.
  [[nodiscard]] virtual Words packed(Words words, std::size_t /*stride*/) const { return words; }
  [[nodiscard]] virtual Words unpacked(Words words) const { return words; }

  // One thread at a time calls these. A member is at most one trip ahead of another, so two tags
  // keep trips apart. The letters of one sender with one tag stay in order.

  virtual void post(int /*to*/, int /*tag*/, Words&& /*words*/) {}
  virtual std::optional<Letter> collect(int /*tag*/) { return std::nullopt; }

 private:
  /// The last word of a letter.
  enum Kind : std::uint8_t { kParcel, kNote, kFarewell };

  [[nodiscard]] int tag() const { return static_cast<int>(traffic_.trips % 2); }
  void post_as(Kind kind, int to, Words words, std::size_t stride);
  std::vector<Words> await_notes(const std::function<void(Words)>& take);

  std::mutex mutex_;
  std::vector<Letter> notes_;  ///< The others', of this trip.
  bool told_ = false;          ///< Whether this member's note is out.
  bool broken_ = false;
  Traffic traffic_;
};

}  // namespace dominomax
