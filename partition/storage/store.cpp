#include "partition/storage/store.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>
#include <utility>

#include "common/error.hpp"
#include "common/formats/drawing.hpp"
#include "common/formats/result_file.hpp"
#include "common/text.hpp"
#include "partition/storage/envelope.hpp"
#include "partition/storage/proof_file.hpp"

namespace dominomax {
namespace {

bool holds(const Path& path, const std::string& text) {
  std::error_code missing;
  return std::filesystem::file_size(path, missing) == text.size() &&
         read_file(path, text.size()) == text;
}

}  // namespace

// A board from a file is known by its cells: its name may change, or be reused. The checksum only
// picks the directory; the checkpoint there is compared cell by cell.
std::string board_key(const Problem& problem) {
  return problem.shape != Shape::kCustom
             ? problem.name
             : fmt::format("board-{:08x}", checksum_of(board_text(problem.board)));
}

Path board_directory(const Path& run_directory, const Problem& problem) {
  return run_directory / problem.model.qualified(board_key(problem));
}

Store::Store(Path directory, RunLock* lock, Warn warn)
    : directory_(std::move(directory)), lock_(lock), warn_(std::move(warn)) {
  if (std::filesystem::exists(directory_)) stem_ = std::uint64_t{std::random_device()()} << 32U;
  if (lock_ != nullptr) lock_->claim(directory_);
}

bool Store::has_result() const { return std::filesystem::exists(directory_ / kResultFile); }

Ledger Store::open(const Problem& problem, bool reduce) {
  if (lock_ == nullptr) return Ledger(problem, reduce);
  checkpoints_ = Checkpoints::read(directory_, &problem);
  const std::vector<std::string>& rejected = checkpoints_.rejected;
  if (!checkpoints_.ledger && !rejected.empty()) {
    throw InputError(
        fmt::format("{}. There is no earlier checkpoint, and nothing was changed. "
                    "To start again, move it away or use another --dir",
                    fmt::join(rejected, "; ")));
  }
  for (const std::string& complaint : rejected) {
    warn_(fmt::format("{}. It is left as it is; resuming from {}", complaint,
                      checkpoints_.good.back().string()));
  }
  const bool resumed = checkpoints_.ledger.has_value();
  Ledger ledger = resumed ? *std::exchange(checkpoints_.ledger, {}) : Ledger(problem, reduce);
  ledger.rename(problem);
  needed_before_ = ledger.files();
  track(needed_before_);
  // A rejected checkpoint may need files that we do not know.
  if (resumed && rejected.empty()) track_strays();
  adopt_result(ledger);
  note_lost(ledger.mend([&](const ProofFile& file) { return is_whole(directory_, file); }));
  return ledger;
}

void Store::note_lost(const std::vector<std::string>& lost) {
  if (lost.empty()) return;
  warn_(fmt::format("{}{} lost or damaged. That part of the proof is being made anew",
                    (directory_ / lost.front()).string(),
                    lost.size() == 1
                        ? " is"
                        : fmt::format(" and {} are", counted(std::ssize(lost) - 1, "other file"))));
  if (saved_ && std::ranges::find_first_of(saved_->files, lost) != saved_->files.end())
    saved_.reset();
}

/// A result can be ahead of the checkpoints, if those were lost or not copied. Its packing is
/// verified and taken. Its bound is not, but while its files are there it stays, until we have
/// proved as much.
void Store::adopt_result(Ledger& ledger) {
  const Path path = directory_ / kResultFile;
  if (!std::filesystem::exists(path)) return;
  try {
    const Result result = read_result(path);
    if (result.problem.board != ledger.problem().board)
      throw InputError(path.string() + " is for another board");
    if (result.problem.model != ledger.problem().model)
      throw InputError(fmt::format("{} is for {}", path.string(), result.problem.model.title()));
    if (result.lower() > ledger.lower()) ledger.offer(result.packing);
    const Claim claim{result.lower(), result.upper, result.status, result.certificate.files()};
    const auto is_there = [&](const std::string& file) { return is_whole(directory_, {file}); };
    const bool sound =
        result.upper < ledger.upper()
            ? std::ranges::all_of(claim.files, is_there)
            : result.certificate == ledger.result(false).certificate &&
                  holds(directory_ / kPackingFile, packing_file(result.problem, result.packing));
    if (sound) saved_ = claim;
    if (saved_) saved_->count_runs = runs_in_count_file(ledger, result);
  } catch (const InputError& error) {
    if (checkpoints_.good.empty()) throw;
    const Path aside = fmt::format("{}.unreadable-{}", path.string(), checkpoints_.last_number);
    std::filesystem::rename(path, aside);
    warn_(fmt::format("{}. It is kept as {}, and written anew from the checkpoint", error.what(),
                      aside.string()));
  }
}

/// Zero unless the file says what the ledger does.
std::size_t Store::runs_in_count_file(const Ledger& ledger, const Result& result) const {
  const std::optional<Count> count = ledger.count();
  try {
    const std::optional<Count> saved = count ? read_count(directory_, result) : std::nullopt;
    if (!saved) return 0;
    if (saved->agrees_with(*count)) return std::max<std::size_t>(1, saved->runs.size());
    throw InputError(fmt::format("{} is damaged", (directory_ / kCountFile).string()));
  } catch (const InputError& error) {
    warn_(fmt::format("{}. It is written anew from the checkpoint", error.what()));
    return 0;
  }
}

/// A killed run leaves files that no checkpoint came to name.
void Store::track_strays() {
  for (const auto& entry : std::filesystem::recursive_directory_iterator(directory_)) {
    const std::string file = entry.path().lexically_relative(directory_);
    const Path parent = Path(file).parent_path();
    if (parent == kStatesDirectory || parent == kProofDirectory || file.ends_with(kPartialSuffix))
      tracked_.insert(file);
  }
}

void Store::remove_unused(const Ledger& ledger) {
  std::vector<std::string> now = ledger.files();
  std::set<std::string_view> needed(now.begin(), now.end());
  if (lock_ != nullptr) needed.insert(needed_before_.begin(), needed_before_.end());
  if (saved_) needed.insert(saved_->files.begin(), saved_->files.end());
  std::erase_if(tracked_, [&](const std::string& file) {
    if (needed.contains(file)) return false;
    std::error_code ignored;  // A file that stays behind costs only space.
    std::filesystem::remove(directory_ / file, ignored);
    return true;
  });
  needed_before_ = std::move(now);
}

bool Store::result_is_current(const Ledger& ledger, bool assume_paper) const {
  if (lock_ == nullptr) return true;
  const std::optional<Count> count = ledger.count();
  return saved_ && saved_->lower == ledger.lower() && saved_->upper == ledger.upper() &&
         saved_->status == ledger.status(assume_paper) &&
         saved_->count_runs == (count ? count->runs.size() : 0);
}

void Store::write_result(const Ledger& ledger, bool assume_paper) {
  const Result result = ledger.result(assume_paper);
  write_file(directory_ / kPackingFile, {packing_file(result.problem, result.packing)});
  write_file(directory_ / kResultFile, {result_text(result)});
  if (result.count) write_file(directory_ / kCountFile, {count_text(result)});
  // Counts that differ leave no number behind.
  if (!result.count && is_settled(result.status) &&
      std::ranges::any_of(ledger.counts(), &CountLedger::complete))
    std::filesystem::remove(directory_ / kCountFile);
  saved_ = {result.lower(), result.upper, result.status, result.certificate.files(),
            result.count ? result.count->runs.size() : 0};
}

void Store::save(const Ledger& ledger, bool assume_paper, bool last) {
  if (lock_ == nullptr) return remove_unused(ledger);
  lock_->require_held(directory_);
  checkpoints_.append(directory_, ledger);
  const bool saved_is_better =
      saved_ && saved_->upper < ledger.upper() && saved_->upper >= ledger.lower();
  if (!saved_is_better && (last || !result_is_current(ledger, assume_paper)))
    write_result(ledger, assume_paper);
  remove_unused(ledger);
  // A second copy of a final checkpoint is its fall-back, and frees the last unused files.
  if (!last || ledger.lower() < ledger.upper()) return;
  checkpoints_.append(directory_, ledger);
  remove_unused(ledger);
}

}  // namespace dominomax
