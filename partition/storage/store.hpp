#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "partition/storage/checkpoints.hpp"

namespace dominomax {

/// The subdirectories of a board's directory: waiting units' states, and finished units' proofs.
inline constexpr std::string_view kStatesDirectory = "states";
inline constexpr std::string_view kProofDirectory = "proof";

using Warn = std::function<void(const std::string&)>;

/// One board's directory: its checkpoints, its result, and the files that they refer to.
class Store {
 public:
  /// Without `keep`, the directory is scratch space for states, and nothing else is written.
  Store(const Path& run_directory, const Problem& problem, bool keep);

  [[nodiscard]] const Path& directory() const { return directory_; }

  /// The newest usable checkpoint, or a new ledger. If there are checkpoints but none is usable,
  /// it throws InputError rather than start again over them.
  Ledger open(const Problem& problem, Order order, const Warn& warn);

  /// Notes files that the ledger has let go. They go once no kept checkpoint refers to them.
  void retire(const std::vector<std::string>& files);

  /// Writes a checkpoint, and then the result if its bounds changed or this is the run's `last`.
  void save(const Ledger& ledger, bool assume_paper, bool last);

  /// Whether the saved result says what the ledger does.
  [[nodiscard]] bool result_is_current(const Ledger& ledger, bool assume_paper) const;

 private:
  struct Claim {
    int lower = 0;
    int upper = 0;
    Status status = Status::kOpen;
    friend bool operator==(const Claim&, const Claim&) = default;
  };

  void adopt_result(Ledger& ledger, const Warn& warn);
  void retire_strays(const Ledger& ledger);
  void write_checkpoint(const Ledger& ledger);
  void remove(std::vector<std::string>& files) const;

  Path directory_;
  bool keep_;
  Checkpoints checkpoints_;
  std::optional<Claim> saved_;
  std::vector<std::string> retired_;         ///< Since the last checkpoint.
  std::vector<std::string> retired_before_;  ///< Only the checkpoint before the last needs these.
};

}  // namespace dominomax
