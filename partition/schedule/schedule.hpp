#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "partition/schedule/board_schedule.hpp"

namespace dominomax {

/// Random, so that files named after a lease clash with no other run's.
using LeaseId = std::uint64_t;

/// The reports of those members of a team that have answered.
struct Answers {
  std::optional<Report> report{};
  std::size_t count = 0;

  void add(Report more);
};

/// A task in the hands of some ranks. Only a sweep, or a count's patchwork, has more than one.
struct Lease {
  std::size_t board = 0;
  Goal* goal = nullptr;
  Task task;
  bool spare = false;  ///< A finder that only fills time until a unit is free.
  std::vector<int> ranks{};
  Answers last{};
  std::map<int, Answers> checkpoints{};  ///< By number: those that still lack a member.
  bool moot = false;  ///< It stays so, even if a sweep for its target should begin anew.
  bool recalled = false;
  bool regrouping = false;
};

/// What the ranks of a lease are to be told.
struct Instruction {
  enum class Kind : std::uint8_t {
    kStart,
    kRegroup,  ///< Ranks are idle: hand the unit back once it is large, so that they can join in.
    kSave,     ///< End the task now. A sweep writes down how far it got.
    kDiscard,  ///< End it now. Nobody wants its progress.
  };
  Kind kind = Kind::kStart;
  LeaseId lease = 0;
};

/// Shares the ranks among the boards. It touches no file, clock or MPI: it is told the
/// reports, and says what the ranks are to be told. So a test can stand in for a whole cluster.
///
/// Each rank that has joined is idle, or in exactly one lease. Each unit that its ledger calls
/// leased is in exactly one lease that is not moot.
class Schedule {
 public:
  /// What a lease has come to, once all its ranks have answered, or handed in a checkpoint.
  struct Ended {
    std::size_t board = 0;
    bool spare = false;
    Costs costs;
    std::vector<std::string> files;          ///< That it has written.
    std::vector<std::string> lost_proofs{};  ///< Found to be lost, and to be made anew.
    std::optional<std::string> damage{};     ///< Why its states are to be made anew.
    std::optional<std::string> failure{};    ///< Why the run cannot go on.
  };
  /// Whether a proof file of a board is there, and whole.
  using IsWholeOn = std::function<bool(std::size_t board, const ProofFile&)>;

  Schedule(Policy policy, int ranks, std::uint64_t seed, IsWholeOn is_whole);
  Schedule(const Schedule&) = delete;
  Schedule& operator=(const Schedule&) = delete;
  ~Schedule() = default;

  /// A board with a lower number has the first claim on each rank.
  BoardSchedule& add_board(std::size_t number, Ledger&& ledger,
                           std::optional<int> assumed_upper = {});
  /// False if a task of it is still out.
  bool remove_board(std::size_t number);
  /// Gives a board a packing that no task has found.
  void offer(std::size_t number, const Packing& packing);
  /// While more boards can be added, idle ranks wait for those.
  void expect_boards(bool more) { expects_boards_ = more; }
  [[nodiscard]] bool wants_board() const;
  [[nodiscard]] std::map<std::size_t, BoardSchedule>& boards() { return boards_; }
  [[nodiscard]] const std::map<std::size_t, BoardSchedule>& boards() const { return boards_; }
  [[nodiscard]] const std::map<LeaseId, Lease>& leases() const { return leases_; }
  /// Of a rank that is not idle.
  [[nodiscard]] const Lease& lease_of(int rank) const { return leases_.at(ranks_[rank].lease); }

  /// Work is handed out once every rank has joined.
  void join(int rank);
  /// All that the ranks are to be told by now. Each lease that it names is still out.
  std::vector<Instruction> next();
  std::optional<Ended> take(int rank, Report report);

  /// Recalls all work, and hands out no more.
  void stop();
  /// Stops, and expects no more of that rank or its team. False if that is no news.
  bool lose(int rank);
  /// Whether a report can still come.
  [[nodiscard]] bool awaits_reports() const;

 private:
  struct Rank {
    LeaseId lease = 0;

    int checkpoints = 0;  ///< That it has handed in, in this lease.
  };

  /// A task of the first board that has one. With finders alone no board need ever end, so they
  /// take turns.
  std::optional<Lease> choose(bool spare);
  void enlist(Lease& lease, std::size_t count);
  void start(Lease lease);
  void assign();
  void recall(LeaseId id, Instruction::Kind kind);
  void recall_moot(std::size_t board);
  bool recall_spares();
  void regroup();
  Ended carry_on(Lease& lease, Report report);
  Ended end(Lease lease);

  Policy policy_;
  IsWholeOn is_whole_;
  std::map<std::size_t, BoardSchedule> boards_;
  std::vector<Rank> ranks_;
  std::size_t joined_ = 0;
  std::deque<int> idle_;
  std::set<int> lost_;
  std::map<LeaseId, Lease> leases_;
  std::vector<Instruction> untold_;
  std::mt19937_64 ids_;
  bool stopped_ = false;
  bool expects_boards_ = false;
};

}  // namespace dominomax
