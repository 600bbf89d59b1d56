#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "search/bitboard.hpp"
#include "search/buffer.hpp"
#include "search/team/routes.hpp"

namespace dominomax {

/// Thrown on every other member, once one has left its team with an error.
class TeamBroken : public std::runtime_error {
 public:
  TeamBroken() : std::runtime_error("another rank of its team has failed") {}
};

/// The ranks that share one layer. This base is a team of one.
///
/// A team works in *trips*. In each, the members send any number of *parcels* along their links,
/// and then meet: each tells all the others one *note*. Only the meeting waits for the network.
class Team {
 public:
  using Words = Buffer<Word>;

  /// Looks after the parcels of a trip, while the members meet.
  class Carrier {
   public:
    Carrier() = default;
    Carrier(const Carrier&) = delete;
    Carrier& operator=(const Carrier&) = delete;
    virtual ~Carrier() = default;

    /// Sends the last parcels of this hop. Those of the hop before have all come.
    virtual void flush(Hop hop) = 0;
    /// Receives those that have come, and says whether there were any.
    virtual bool take_in() = 0;
  };

  explicit Team(int member = 0, int size = 1)
      : member_(member), size_(size), routes_(member, size) {}
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  virtual ~Team() = default;

  static Team& solo();

  [[nodiscard]] int member() const { return member_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] const Routes& routes() const { return routes_; }
  /// Whether its network is so slow that fewer bytes are worth more work.
  [[nodiscard]] virtual bool is_slow() const { return false; }

  // Any thread may call these three. None of them waits.

  /// A `stride` says that the words are mostly records of that length, which compress better.
  void send(int link, Words parcel, std::size_t stride);
  std::optional<Words> receive(Hop hop);
  /// The words that this member has sent, and the others have not yet taken.
  virtual std::size_t backlog(Hop /*hop*/) { return 0; }

  // All members must call the rest in the same order, from one thread each. Each ends a trip.

  /// Returns every member's note.
  std::vector<Words> meet(Words note, Carrier* carrier = nullptr);
  Word sum(Word value);
  Word most(Word value);
  bool any(bool holds) { return most(holds ? 1 : 0) != 0; }
  /// Every member's words, in turn.
  Words gather(std::span<const Word> words);
  /// At any point of a trip: makes the others throw TeamBroken.
  void leave();

  struct Traffic {
    std::int64_t trips = 0;
    std::int64_t letters = 0;  ///< That this member has sent, and their bytes.
    std::int64_t bytes = 0;
    double seconds = 0;  ///< That it has spent in meetings.
  };
  [[nodiscard]] const Traffic& traffic() const { return traffic_; }

 protected:
  /// The last word of a letter.
  enum Kind : std::uint8_t { kParcel, kNotes, kFarewell };
  /// A member is at most one trip ahead of another, so each hop has two tags that take turns.
  static constexpr int kTags = 4;
  static Hop hop_of(int tag) { return kHops.at(tag % 2); }

  /// To the form in which words travel, and back. Any thread may call them.
  [[nodiscard]] virtual Words packed(Words words, std::size_t /*stride*/) const { return words; }
  [[nodiscard]] virtual Words unpacked(Words words) const { return words; }

  // One thread at a time calls these. The letters of one sender with one tag stay in order.

  virtual void post(std::span<const int> /*to*/, int /*tag*/, Words&& /*letter*/) {}
  virtual std::optional<Words> collect(int /*tag*/) { return std::nullopt; }
  /// Lets a moment pass, in a meeting to which nothing has come for so many seconds.
  virtual void idle(double quiet);

 private:
  [[nodiscard]] int tag(Hop hop) const { return static_cast<int>(traffic_.trips % 2) * 2 + hop; }
  void post_as(Kind kind, std::span<const int> to, Hop hop, Words words, std::size_t stride);
  void tell(Hop hop);
  /// Returns the letters that have come. They hold notes, each after the number of its member.
  std::vector<Words> finish_trip(Carrier* carrier);

  int member_;
  int size_;
  Routes routes_;
  std::mutex mutex_;
  // These three are of the trip in hand.
  Words note_;
  std::array<std::vector<Words>, 2> heard_;
  int hops_told_ = 0;
  bool broken_ = false;
  Traffic traffic_;
};

}  // namespace dominomax
