#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "partition/work/context.hpp"
#include "search/sweep/sweep.hpp"

namespace dominomax {

/// Thrown on every member of a team, once one has met a file that it cannot read. The others have
/// no cause to give.
class UnreadableUnit : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One member's share in reading a unit from its files, and in writing its proof and its children.
/// All members must make the same calls.
class UnitFiles {
 public:
  UnitFiles(const SweepRequest& request, const Course& course, const TaskContext& context,
            const Room& room);

  /// Calls `use` with the states in each of this member's files, up to `most` of them.
  void read_each(const std::function<void(Unit)>& use, std::size_t most = SIZE_MAX) const;
  [[nodiscard]] Unit load(std::size_t most_files = SIZE_MAX) const;
  /// The ancestors' proofs determine a unit's states. Empty if it is stopped.
  [[nodiscard]] std::optional<Unit> remake() const;

  /// Adds a file to the unit's proof, if that is kept.
  void add_proof(PruningLog log, int end, UnitClosed& closed);
  /// Writes this member's states into the children whose ranges they lie in.
  /// The first file of each child takes the pool.
  void add_states(const Unit& unit, UnitClosed& closed);

 private:
  void require_all_read(const std::string& error) const;
  void add_file(const Unit& unit, Layer states, SavedStates& child);
  std::string new_file(std::string_view folder, std::string_view extension, std::size_t number);

  const SweepRequest* request_;
  const Course* course_;
  const TaskContext* context_;
  Team* team_;
  const Room* room_;
  Path directory_;
  std::size_t states_in_file_;
  std::size_t state_files_ = 0;
  std::size_t proof_files_ = 0;
};

}  // namespace dominomax
