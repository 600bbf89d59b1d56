#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/clock.hpp"
#include "common/error.hpp"
#include "common/formats/json.hpp"
#include "common/formats/result_file.hpp"
#include "common/text.hpp"
#include "common/tuning.hpp"
#include "jobs/model_options.hpp"
#include "jobs/output.hpp"
#include "jobs/saved.hpp"
#include "jobs/values.hpp"
#include "partition/estimate.hpp"
#include "partition/storage/checkpoints.hpp"
#include "partition/storage/lock.hpp"
#include "partition/storage/proof_file.hpp"

namespace dominomax {
namespace {

struct BoardStatus {
  Ledger ledger;
  std::optional<double> seconds_still;  ///< Only if a run is live.
  std::optional<Estimate> left{};
  int units_open = 0;
  int units_closed = 0;
  int rounds = 0;
  double share_swept = 1;

  [[nodiscard]] bool live() const { return seconds_still.has_value(); }
  [[nodiscard]] bool stalled() const { return seconds_still.value_or(0) >= tuning.stalled_seconds; }
  [[nodiscard]] Range range() const {
    return ledger.problem().model.range(ledger.lower(), ledger.upper());
  }
  [[nodiscard]] bool open() const { return ledger.lower() < ledger.upper(); }
  [[nodiscard]] double core_hours() const {
    return (ledger.effort().core_seconds + ledger.counting_core_seconds()) / kSecondsInHour;
  }
  [[nodiscard]] double states_per_second() const {
    const Effort effort = ledger.effort();
    return stalled() || effort.core_seconds == 0
               ? 0
               : static_cast<double>(effort.states) / effort.core_seconds;
  }
  /// The open part with the most dominoes, which is likely to take longest.
  [[nodiscard]] const PartLedger& hardest() const {
    return *std::ranges::max_element(ledger.parts(), {}, [](const PartLedger& part) {
      return part.lower() < part.upper() ? part.placements().size() : 0;
    });
  }

  void add_units(const PartLedger& part) {
    rounds = std::max(rounds, part.rounds());
    if (part.latest_sweep() == nullptr) return;
    for (const UnitEntry& unit : part.latest_sweep()->units())
      ++(unit.state == UnitState::kWaiting ? units_open : units_closed);
  }

  /// A part whose packings are being counted in all, or null.
  [[nodiscard]] const PartCount* counted_part() const {
    if (ledger.counts().empty()) return nullptr;
    const std::vector<PartCount>& parts = ledger.counts().back().parts();
    const auto found =
        std::ranges::find_if(parts, [](const PartCount& part) { return !part.all(); });
    return found == parts.end() ? nullptr : &*found;
  }
  [[nodiscard]] bool has_work() const { return open() || counted_part() != nullptr; }
  void estimate(double seconds) {
    const PartCount* part = open() ? nullptr : counted_part();
    left = part == nullptr ? estimate_work_left(hardest(), seconds)
                           : estimate_count_left(part->work, part->maximum, seconds);
  }

  /// Empty unless a count has begun.
  [[nodiscard]] std::optional<double> share_counted() const {
    if (ledger.counts().empty()) return std::nullopt;
    double least = 1;
    for (const PartCount& part_count : ledger.counts().back().parts()) {
      if (!part_count.complete())
        least = std::min(least,
                         part_count.all() ? 0.99 : part_count.work.share_swept(part_count.maximum));
    }
    return least;
  }
};

BoardStatus status_of(Ledger ledger, const Path& directory) {
  BoardStatus board{std::move(ledger), RunLock::seconds_still(directory)};
  // A live run removes files that the checkpoint we hold may still name.
  const auto is_there = [&](const ProofFile& file) {
    return board.live() || is_whole(directory, file);
  };
  if (const std::vector<std::string> lost = board.ledger.mend(is_there); !lost.empty())
    print_error(fmt::format("{} is lost or damaged; solve makes it anew",
                            (directory / lost.front()).string()));
  for (const PartLedger& part : board.ledger.parts()) board.add_units(part);
  if (board.open()) board.share_swept = board.hardest().share_swept(board.hardest().upper());
  return board;
}

std::vector<BoardStatus> boards_in(const Path& directory, const ModelFilter& filter) {
  std::vector<BoardStatus> boards;
  for (const Path& each : checkpoint_directories(directory)) {
    Checkpoints found = Checkpoints::read(each, nullptr);
    for (const std::string& complaint : found.rejected) print_error(complaint);
    if (found.ledger && filter.allows(found.ledger->problem().model))
      boards.push_back(status_of(std::move(*found.ledger), each));
  }
  if (boards.empty())
    throw InputError(fmt::format("there is no usable checkpoint in {}{}", directory.string(),
                                 filter.flags().empty() ? "" : " for" + filter.flags()));
  std::ranges::sort(boards, listed_before, [](const BoardStatus& board) -> const Problem& {
    return board.ledger.problem();
  });
  return boards;
}

Json json_of(const BoardStatus& board) {
  const Ledger& ledger = board.ledger;
  const std::optional<Estimate> left = board.has_work() ? board.left : Estimate{0, 0, 0, 0, 0};
  const auto bytes = [&](std::optional<double> Estimate::*field) {
    return left && *left.*field ? Json(std::round(*(*left.*field))) : Json();
  };
  Json json = json_of_board(ledger.problem());
  json.update(json_of_model(ledger.problem().model));
  json.update({{"status", status_name(ledger.status(false))},
               {"lower", or_null(board.range().lower)},
               {"upper", or_null(board.range().upper)},
               {"proof", proof_name(ledger.proof_kind())},
               {"live", board.live()},
               {"seconds_still", or_null(board.seconds_still)},
               {"rounds", board.rounds},
               {"units_open", board.units_open},
               {"units_closed", board.units_closed},
               {"share_swept", board.share_swept},
               {"share_counted", or_null(board.share_counted())},
               {"states", ledger.effort().states},
               {"states_per_second", board.states_per_second()},
               {"core_hours", board.core_hours()},
               {"core_hours_left", left ? or_null(left->likely) : Json()},
               {"core_hours_left_low", left ? Json(left->low) : Json()},
               {"core_hours_left_high", left ? or_null(left->high) : Json()},
               {"memory_needed", bytes(&Estimate::memory)},
               {"disk_needed", bytes(&Estimate::disk)}});
  return json;
}

/// Two digits are all that an estimate is worth.
std::string rough(double number) {
  return fmt::format("{:g}", std::stod(fmt::format("{:.2g}", number)));
}

/// As --memory takes it.
std::string size_text(std::optional<double> bytes) {
  constexpr double kStep = 1024;
  if (!bytes) return "";
  double amount = *bytes / kStep / kStep;
  std::string_view units = "MGTP";
  for (; amount >= kStep && units.size() > 1; units.remove_prefix(1)) amount /= kStep;
  return rough(amount) + units.front();
}

std::string work_left(const BoardStatus& board) {
  if (const auto share = board.share_counted(); share && *share < 1 && !board.left)
    return fmt::format("a count, {:.0f}% done", 100 * *share);
  if (!board.left) return board.open() ? "unknown" : "";
  const auto& [low, likely, high, memory, disk] = *board.left;
  return likely && high ? fmt::format("{} ({} to {})", rough(*likely), rough(low), rough(*high))
                        : fmt::format("at least {}", rough(low));
}

Row table_row(const BoardStatus& board) {
  const Ledger& ledger = board.ledger;
  return {printable(ledger.problem().title()),
          bound_text(board.range().lower),
          bound_text(board.range().upper),
          std::string(status_name(ledger.status(false))),
          std::string(proof_name(ledger.proof_kind())),
          std::to_string(board.rounds),
          fmt::format("{}/{}", board.units_closed, board.units_open + board.units_closed),
          fmt::format("{:.0f}%", 100 * board.share_swept),
          rounded_count(board.states_per_second()),
          fmt::format("{:.4f}", board.core_hours()),
          work_left(board),
          size_text(board.left ? board.left->memory : std::nullopt),
          size_text(board.left ? board.left->disk : std::nullopt)};
}

std::string liveness(const std::vector<BoardStatus>& boards) {
  const BoardStatus& stillest = *std::ranges::max_element(boards, {}, &BoardStatus::seconds_still);
  if (!stillest.live()) return "no run is live";
  if (!stillest.stalled()) return "a run is live";
  return fmt::format("a run is live, but nothing has moved for {}",
                     duration(*stillest.seconds_still));
}

int status(const Arguments& arguments) {
  const ModelFilter filter(arguments);
  const Path directory = run_directory(arguments, filter);
  const double budget = parse_seconds("--probe", arguments.get("--probe", "4s"));
  std::vector<BoardStatus> boards = boards_in(directory, filter);

  // A probe needs a second or two, so with many open boards the smallest get the time.
  auto probed = std::min(std::ranges::count_if(boards, &BoardStatus::has_work),
                         static_cast<std::ptrdiff_t>(std::ceil(budget / 2)));
  const double each = budget / static_cast<double>(std::max<std::ptrdiff_t>(1, probed));
  std::vector<Row> table{{"board", "lower", "upper", "status", "proof", "rounds", "units", "swept",
                          "states/s", "core-hours", "core-hours left", "memory", "disk"}};
  for (BoardStatus& board : boards) {
    if (board.has_work() && budget > 0) board.estimate(probed-- > 0 ? each : 0);
    if (arguments.has("--json")) print(json_line(json_of(board)) + '\n');
    table.push_back(table_row(board));
  }
  if (arguments.has("--json")) return kExitDone;
  print(fmt::format("{}: {}\n{}", printable(directory.string()), liveness(boards),
                    text_table(table)));
  if (std::ranges::any_of(boards, &BoardStatus::has_work))
    print(
        "What is left is an estimate, for ending the search in hand. A longer --probe sharpens "
        "it.\n");
  return kExitDone;
}

}  // namespace

Command status_command() {
  return {"status", "Show the bounds, progress and core-hours of a live or stopped run",
          "dominomax status --probe 10s",
          with_model_options({{"DIR", "", "The run's directory (dominomax-runs), or one board's"},
                              directory_option(),
                              {"--probe", "TIME",
                               "How long to sample the work that is left (4s); 0 for no estimate"},
                              {"--json", "", "Print one JSON object a line"}}),
          status};
}

}  // namespace dominomax
