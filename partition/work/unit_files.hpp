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
  UnitFiles(const SweepRequest& request, const SweepSetup& setup, const TaskContext& context,
            const Storage& storage);

  /// Calls `use` with the states in each of this member's files, up to `most` of them.
  void read_each(const std::function<void(Layer)>& use, std::size_t most = SIZE_MAX) const;
  [[nodiscard]] StoredLayer load(std::size_t most_files = SIZE_MAX) const;
  /// The ancestors' proofs determine a unit's states. Empty if it is stopped.
  [[nodiscard]] std::optional<StoredLayer> remake(Windows& windows) const;

  /// Adds a file to the unit's proof, if that is kept. A checkpoint's is named apart from the rest.
  void add_proof(const PruningLog& log, int end, UnitClosed& closed, bool is_draft = false);
  /// Writes this member's states into the children whose ranges they lie in.

  void add_states(const StoredLayer& unit, UnitClosed& closed);

 private:
  void require_all_read(const std::string& error) const;
  void add_file(Layer states, SavedStates& child);
  std::string new_file(std::string_view folder, const std::string& name);

  const SweepRequest* request_;
  const SweepSetup* setup_;
  const TaskContext* context_;
  Team* team_;
  const Storage* storage_;
  Path directory_;
  std::size_t states_in_file_;
  std::size_t state_files_ = 0;
};

}  // namespace dominomax
