#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "common/error.hpp"
#include "common/formats/result_file.hpp"
#include "common/text.hpp"
#include "jobs/command.hpp"
#include "jobs/output.hpp"
#include "jobs/values.hpp"
#include "partition/estimate.hpp"
#include "partition/storage/checkpoints.hpp"
#include "partition/storage/lock.hpp"

namespace dominomax {
namespace {

struct BoardStatus {
  Ledger ledger;
  Path directory;
  std::optional<Estimate> left;

  [[nodiscard]] bool open() const { return ledger.lower() < ledger.upper(); }
  [[nodiscard]] double core_hours() const { return ledger.effort().core_seconds / 3600; }
  [[nodiscard]] double states_per_second() const {
    return static_cast<double>(ledger.effort().states) /
           std::max(1e-9, ledger.effort().sweep_seconds);
  }
  /// The units of the current target, or of the proof: those still open, and those closed.
  [[nodiscard]] std::array<int, 2> units() const {
    const auto sweep = ledger.sweeps().find(ledger.upper());
    const SweepLedger* shown =
        sweep != ledger.sweeps().end() ? &sweep->second : ledger.refuted_sweep();
    std::array<int, 2> counts{};
    if (shown == nullptr) return counts;
    for (const UnitEntry& unit : shown->units())
      ++counts[unit.state == UnitState::kWaiting ? 0 : 1];
    return counts;
  }
  [[nodiscard]] double share_swept() const {
    return open() ? ledger.share_swept(ledger.upper()) : 1;
  }
};

std::vector<BoardStatus> boards_in(const Path& directory) {
  std::vector<BoardStatus> boards;
  for (const Path& each : checkpoint_directories(directory)) {
    Checkpoints found = Checkpoints::read(each, nullptr);
    // A live run may have replaced the files as we read them.
    if (!found.rejected.empty()) found = Checkpoints::read(each, nullptr);
    for (const std::string& complaint : found.rejected) print_error(complaint);
    if (found.ledger) boards.push_back({std::move(*found.ledger), each, {}});
  }
  if (boards.empty())
    throw InputError(fmt::format("there is no usable checkpoint in {}", directory.string()));
  std::ranges::sort(boards, listed_before, [](const BoardStatus& board) -> const Problem& {
    return board.ledger.problem();
  });
  return boards;
}

std::string json_line(const BoardStatus& board, bool live) {
  using Json = nlohmann::ordered_json;
  const Problem& problem = board.ledger.problem();
  const auto hours = [&](double Estimate::*field) {
    if (!board.open()) return Json(0);
    return board.left ? Json(*board.left.*field) : Json();
  };
  const Json line{{"board", problem.name},
                  {"n", problem.has_size() ? Json(problem.n) : Json()},
                  {"status", status_name(board.ledger.status(false))},
                  {"lower", board.ledger.lower()},
                  {"upper", board.ledger.upper()},
                  {"live", live},
                  {"units_open", board.units()[0]},
                  {"units_closed", board.units()[1]},
                  {"share_swept", board.share_swept()},
                  {"states", board.ledger.effort().states},
                  {"states_per_second", board.states_per_second()},
                  {"core_hours", board.core_hours()},
                  {"core_hours_left", hours(&Estimate::likely)},
                  {"core_hours_left_low", hours(&Estimate::low)},
                  {"core_hours_left_high", hours(&Estimate::high)}};
  return line.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Two digits are all that an estimate is worth.
std::string rough(double number) {
  return fmt::format("{:g}", std::stod(fmt::format("{:.2g}", number)));
}

Row table_row(const BoardStatus& board) {
  std::string left = board.open() ? "unknown" : "";
  if (board.left)
    left = fmt::format("{} ({} to {})", rough(board.left->likely), rough(board.left->low),
                       rough(board.left->high));
  const Ledger& ledger = board.ledger;
  return {printable(ledger.problem().title()),
          std::to_string(ledger.lower()),
          std::to_string(ledger.upper()),
          std::string(status_name(ledger.status(false))),
          fmt::format("{}/{}", board.units()[1], board.units()[0] + board.units()[1]),
          fmt::format("{:.0f}%", 100 * board.share_swept()),
          rounded_count(board.states_per_second()),
          fmt::format("{:.4f}", board.core_hours()),
          left};
}

int status(const Arguments& arguments) {
  const Path directory = arguments.get("DIR", kDefaultDirectory);
  const double budget = parse_seconds("--probe", arguments.get("--probe", "4s"));
  std::vector<BoardStatus> boards = boards_in(directory);
  const bool live =
      DirectoryLock::held(std::filesystem::canonical(boards.front().directory).parent_path());

  // A probe needs a second or two, so with many open boards the smallest get the time.
  auto probed = std::min(std::ranges::count_if(boards, &BoardStatus::open),
                         static_cast<std::ptrdiff_t>(std::ceil(budget / 2)));
  const double each = budget / static_cast<double>(std::max<std::ptrdiff_t>(1, probed));
  std::vector<Row> table{{"board", "lower", "upper", "status", "units", "swept", "states/s",
                          "core-hours", "core-hours left"}};
  for (BoardStatus& board : boards) {
    if (board.open() && probed-- > 0)
      board.left = estimate_work_left(board.ledger, board.directory, each);
    if (arguments.has("--json")) print(json_line(board, live));
    table.push_back(table_row(board));
  }
  if (arguments.has("--json")) return kExitDone;
  print(fmt::format("{}: {}\n{}", printable(directory.string()),
                    live ? "a run is live" : "no run is live", text_table(table)));
  if (std::ranges::any_of(boards, &BoardStatus::open)) {
    print(
        "What is left is an estimate, for lowering the upper bound by one. A longer --probe "
        "sharpens it.\n");
  }
  return kExitDone;
}

}  // namespace

Command status_command() {
  return {"status",
          "Show the bounds, progress and core-hours of a live or stopped run",
          "dominomax status --probe 10s",
          {{"DIR", "", "The run's directory (dominomax-runs), or one board's"},
           {"--probe", "TIME", "How long to sample the work that is left (4s); 0 for no estimate"},
           {"--json", "", "Print one JSON object a line"}},
          status};
}

}  // namespace dominomax
