#include "jobs/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "common/formats/board_file.hpp"
#include "common/formats/result_file.hpp"
#include "common/paper/claims.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

std::string bold(const std::string& text) {
  return wants_colour(STDOUT_FILENO) ? fmt::format("\033[1m{}\033[0m", text) : text;
}

std::string dominoes(int count) {
  return fmt::format("{} domino{}", count, count == 1 ? "" : "es");
}

std::string verdict(const Result& result) {
  const std::string title = result.problem.title();
  if (result.status == Status::kProven)
    return fmt::format("{} holds exactly {} (proven).", title, dominoes(result.lower()));
  return fmt::format("{} holds at least {} and at most {} ({}).", title, result.lower(),
                     dominoes(result.upper), status_name(result.status));
}

std::string beside_paper(const Result& result) {
  const auto paper = paper_bounds(result.problem);
  if (!paper) return "";
  std::string text = fmt::format("The paper's bounds: ({}, {}).", paper->lower, paper->upper);
  if (beats_paper(result)) {
    text += fmt::format(" This packing beats the paper's upper bound by {}.",
                        result.lower() - paper->upper);
  }
  if (result.status == Status::kConditional) {
    text +=
        beats_paper(result)
            ? "\nThe condition is thus false. For a proof, leave out --bound paper."
            : "\nIt is the maximum only if that upper bound holds, and for many sizes it does not.";
  }
  return text + '\n';
}

std::string picture(const Result& result) {
  std::string text = board_text(result.problem.board, result.packing);
  if (!wants_colour(STDOUT_FILENO) || result.problem.board.cols() > 60) return text;
  // Two columns to a cell make it about square.
  std::string wide;
  for (const char cell : text) {
    wide += cell == '#'   ? "\033[34m██\033[0m"
            : cell == '.' ? "\033[2m· \033[0m"
            : cell == ' ' ? "  "
                          : "\n";
  }
  return wide;
}

std::size_t terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Console::Console(bool json) : json_(json), live_(is_terminal(STDERR_FILENO)) {}

void Console::begin(const Plan& plan) {
  boards_ = plan.boards.size();
  saved_ = plan.save;
}

void Console::clear_line() {
  if (std::exchange(line_shown_, false)) print_log("\r\033[K");
}

void Console::log(const std::string& text) {
  clear_line();
  print_log(live_ ? text + '\n' : fmt::format("[{:9.1f} s] {}\n", clock_.seconds(), text));
}

void Console::note(const std::string& text) { log(printable(text)); }

void Console::warn(const std::string& text) { log(fmt::format("warning: {}", printable(text))); }

void Console::bounds(const Progress::Board& board) {
  if (!live_) log(fmt::format("{}: from {} to {}", board.title, board.lower, board.upper));
}

void Console::progress(const Progress& progress) {
  const double now = clock_.seconds();
  if (progress.active.empty() || (!live_ && now < next_log_)) return;
  if (now - rate_from_ >= 1) {
    const std::int64_t made = progress.states - std::exchange(states_then_, progress.states);
    rate_ = static_cast<double>(std::max<std::int64_t>(0, made)) /
            (now - std::exchange(rate_from_, now));
  }
  std::string line = fmt::format("{}/{} done | {} states/s", progress.finished, progress.boards,
                                 rounded_count(rate_));
  for (std::size_t i = 0; i < std::min<std::size_t>(progress.active.size(), 4); ++i) {
    const Progress::Board& board = progress.active[i];
    line += fmt::format(" | {}: {}..{}, {:.0f}% swept", board.title, board.lower, board.upper,
                        100 * board.share_swept);
  }
  if (live_) {
    line = fmt::format("{:.0f} s | {}", now, line);
    print_log(fmt::format("\r\033[K{}", printable(line.substr(0, terminal_width() - 1))));
    line_shown_ = true;
  } else {
    log(line);
    next_log_ = now + std::clamp(now / 4, 5.0, 300.0);
  }
}

void Console::result(const Result& result) {
  clear_line();
  if (json_) return print(result_line(result) + '\n');
  if (boards_ == 1)
    return print(
        fmt::format("{}\n{}\n{}", bold(verdict(result)), beside_paper(result), picture(result)));

  // An unsaved packing would be lost if the run was stopped and we did not show it.
  if ((boards_ <= 4 && result.problem.board.cols() <= 60) ||
      (!saved_ && result.status == Status::kOpen)) {
    print(fmt::format("{}\n", picture(result)));
  }
  const PaperBounds paper = paper_bounds(result.problem).value_or(PaperBounds{});
  table_.push_back({result.problem.title(), std::to_string(result.lower()),
                    std::to_string(result.upper), std::string(status_name(result.status)),
                    std::to_string(paper.lower), std::to_string(paper.upper),
                    beats_paper(result) ? fmt::format("beats the paper's upper bound by {}",
                                                      result.lower() - paper.upper)
                                        : ""});
}

void Console::end() {
  clear_line();
  if (table_.empty()) return;
  table_.insert(table_.begin(), {"board", "lower", "upper", "status", "ψ", "ψ̄", ""});
  print(text_table(std::exchange(table_, {})));
}

}  // namespace dominomax
