#include "partition/storage/store.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/crc.hpp>
#include <set>
#include <utility>

#include "common/error.hpp"
#include "common/formats/board_file.hpp"
#include "common/formats/result_file.hpp"

namespace dominomax {
namespace {

/// A board from a file is known by its cells: its name may change, or be reused. The checksum only
/// picks the directory; the checkpoint there is compared cell by cell.
std::string directory_name(const Problem& problem) {
  if (problem.shape != Shape::kCustom) return problem.name;
  const std::string text = board_text(problem.board);
  boost::crc_32_type checksum;
  checksum.process_bytes(text.data(), text.size());
  return fmt::format("board-{:08x}", checksum.checksum());
}

}  // namespace

Store::Store(const Path& run_directory, const Problem& problem, bool keep)
    : directory_(run_directory / directory_name(problem)), keep_(keep) {}

Ledger Store::open(const Problem& problem, Order order, const Warn& warn) {
  if (!keep_) return {problem, order};
  checkpoints_ = Checkpoints::read(directory_, &problem);
  const std::vector<std::string>& rejected = checkpoints_.rejected;
  if (!checkpoints_.ledger && !rejected.empty()) {
    throw InputError(
        fmt::format("{}. There is no earlier checkpoint, and nothing was changed. "
                    "To start again, move it away or use another --dir",
                    fmt::join(rejected, "; ")));
  }
  for (const std::string& complaint : rejected) {
    warn(fmt::format("{}. It is left as it is; resuming from {}", complaint,
                     checkpoints_.good.back().string()));
  }
  const bool resumed = checkpoints_.ledger.has_value();
  Ledger ledger = resumed ? *std::exchange(checkpoints_.ledger, {}) : Ledger(problem, order);
  ledger.rename(problem.name);
  adopt_result(ledger, warn);
  // A rejected checkpoint, or a result with another proof, may need files that we do not know.
  if (resumed && rejected.empty() && saved_ && saved_->upper == ledger.upper())
    retire_strays(ledger);
  return ledger;
}

/// A result can be ahead of the checkpoints, if those were lost or not copied. Its packing is
/// verified and taken. Its bound is not, but the file stays until we have proved as much.
void Store::adopt_result(Ledger& ledger, const Warn& warn) {
  const Path path = directory_ / kResultFile;
  if (!std::filesystem::exists(path)) return;
  try {
    const Result result = read_result(path);
    if (result.problem.board != ledger.problem().board)
      throw InputError(path.string() + " is for another board");
    if (result.lower() > ledger.lower()) ledger.offer(result.packing);
    saved_ = {result.lower(), result.upper, result.status};
  } catch (const InputError& error) {
    if (checkpoints_.good.empty()) throw;
    const Path aside = fmt::format("{}.unreadable-{}", path.string(), checkpoints_.last_number);
    std::filesystem::rename(path, aside);
    warn(fmt::format("{}. It is kept as {}, and written anew from the checkpoint", error.what(),
                     aside.string()));
  }
}

/// A killed run leaves files that no checkpoint came to name.
void Store::retire_strays(const Ledger& ledger) {
  const std::vector<std::string> files = ledger.files();
  const std::set<std::string> known(files.begin(), files.end());
  for (const auto& entry : std::filesystem::recursive_directory_iterator(directory_)) {
    const std::string file = entry.path().lexically_relative(directory_);
    const Path parent = Path(file).parent_path();
    const bool ours =
        parent == kStatesDirectory || parent == kProofDirectory || file.ends_with(kPartialSuffix);
    if (ours && !known.contains(file)) retired_.push_back(file);
  }
}

void Store::retire(const std::vector<std::string>& files) {
  retired_.insert(retired_.end(), files.begin(), files.end());
  if (!keep_) remove(retired_);
}

void Store::remove(std::vector<std::string>& files) const {
  std::error_code ignored;  // A file that stays behind costs only space.
  for (const std::string& file : files) std::filesystem::remove(directory_ / file, ignored);
  files.clear();
}

void Store::write_checkpoint(const Ledger& ledger) {
  checkpoints_.append(directory_, ledger);
  remove(retired_before_);
  retired_before_.swap(retired_);
}

bool Store::result_is_current(const Ledger& ledger, bool assume_paper) const {
  return !keep_ || saved_ == Claim{ledger.lower(), ledger.upper(), ledger.status(assume_paper)};
}

void Store::save(const Ledger& ledger, bool assume_paper, bool last) {
  if (!keep_) return;
  std::filesystem::create_directories(directory_);
  write_checkpoint(ledger);
  const bool saved_is_better =
      saved_ && saved_->upper < ledger.upper() && saved_->upper >= ledger.lower();
  if (!saved_is_better && (last || !result_is_current(ledger, assume_paper))) {
    const Result result = ledger.result(assume_paper);
    write_file(directory_ / "packing.txt", {fmt::format("; {} dominoes\n", result.lower()),
                                            board_text(result.problem.board, result.packing)});
    write_file(directory_ / kResultFile, {result_text(result)});
    saved_ = {result.lower(), result.upper, result.status};
  }
  // A second copy of a final checkpoint is its fall-back, and frees the last retired files.
  if (last && ledger.lower() == ledger.upper()) write_checkpoint(ledger);
}

}  // namespace dominomax
