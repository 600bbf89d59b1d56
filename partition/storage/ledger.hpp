#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/result.hpp"
#include "partition/storage/envelope.hpp"
#include "partition/storage/tally.hpp"

namespace dominomax {

/// All that is known about one board, and all that is left to do: its checkpoint.
/// It does not depend on the number of ranks. It holds only proved facts, so nothing that rests on
/// the paper's bound can reach a later run.
class Ledger {
 public:
  /// Starts from the paper's packing, or a greedy one, and the area bound.
  explicit Ledger(const Problem& problem, bool reduce = true);

  [[nodiscard]] std::string to_bytes() const;
  /// Throws a std::exception, with the cause, unless the payload is a sound ledger.
  static Ledger from_bytes(const Payload& payload);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// One for each shape of part. After changing one, call settle.
  [[nodiscard]] std::vector<PartLedger>& parts() { return parts_; }
  [[nodiscard]] const std::vector<PartLedger>& parts() const { return parts_; }
  [[nodiscard]] const std::optional<Tallies>& tallies() const { return tallies_; }
  /// Begins them, if need be. The maximum must be proven.
  Tallies& start_counting();

  [[nodiscard]] int lower() const { return lower_; }
  [[nodiscard]] int upper() const { return upper_; }
  [[nodiscard]] Packing incumbent() const;
  [[nodiscard]] ProofKind proof_kind() const;
  /// The sums of the seconds and of the states. Counting is left out.
  [[nodiscard]] Effort effort() const;

  /// Verifies a packing of the board, and takes what it can of it.
  void offer(const Packing& packing);
  void rename(const std::string& name) { problem_.name = record_.name = name; }
  void set_settings(std::map<std::string, std::string> settings) {
    settings_ = std::move(settings);
  }

  void settle();
  /// Takes back what rests on proof files that are lost, and returns those.
  std::vector<std::string> mend(const IsWhole& is_whole);
  [[nodiscard]] std::vector<std::string> files() const;

  /// With `assume_paper`, a packing that reaches the paper's upper bound is conditional.
  [[nodiscard]] Status status(bool assume_paper) const;
  /// Without `certified`, its certificate has only the kind.
  [[nodiscard]] Result result(bool assume_paper, bool certified = true) const;

  friend auto fields(Ledger& x) {
    return std::tie(x.record_, x.in_parts_, x.reductions_, x.parts_, x.given_, x.tallies_,
                    x.settings_);
  }

 private:
  Ledger() = default;
  void lay_out();
  [[nodiscard]] Certificate certificate() const;

  Problem problem_;
  ProblemRecord record_;
  bool in_parts_ = false;
  std::vector<Reduction> reductions_;
  Layout layout_;
  std::vector<PartLedger> parts_;
  Packing given_;  ///< A packing that beats the parts' own, by dominoes that were reduced away.
  std::optional<Tallies> tallies_;
  std::map<std::string, std::string> settings_;
  int lower_ = 0;
  int upper_ = 0;
};

}  // namespace dominomax
