#include "jobs/console.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <map>
#include <utility>

#include "common/escape.hpp"
#include "common/formats/drawing.hpp"
#include "common/formats/result_file.hpp"
#include "common/geometry/transpose.hpp"
#include "common/text.hpp"
#include "common/tuning.hpp"
#include "diamond/specialist.hpp"
#include "figures/terminal.hpp"
#include "partition/storage/store.hpp"

namespace dominomax {
namespace {

std::string bold(const std::string& text) {
  return wants_colour(STDOUT_FILENO) ? fmt::format("\033[1m{}\033[0m", text) : text;
}

std::string proof_words(const Result& result) {
  const char* side =
      result.problem.model.seeks_fewest() ? " of the lower bound" : " of the upper bound";
  const char* bound = result.status == Status::kImpossible ? "" : side;
  const std::map<ProofKind, const char*> words{{ProofKind::kArea, "the area"},
                                               {ProofKind::kPrices, "prices"},
                                               {ProofKind::kColouring, "a colouring"},
                                               {ProofKind::kOutline, "the outline"},
                                               {ProofKind::kRing, "a sweep along the border"},
                                               {ProofKind::kSweep, "a sweep"}};
  return fmt::format("The proof{} is by {}.\n", bound, words.at(result.certificate.kind));
}

std::string verdict(const Result& result) {
  const std::string title = result.problem.title();
  const Model& model = result.problem.model;
  if (model.rule) {
    const std::string question = model.rule->question(result.problem.board_title());
    if (result.status == Status::kImpossible)
      return question + ": no arrangement keeps this rule (impossible, proven).";
    return fmt::format("{}: {} ({}).", question, result.range().in_words(),
                       status_name(result.status));
  }
  if (is_empty_file(result.problem))
    return fmt::format("{} has no cells, so it holds exactly {} (proven).", title,
                       model.counted(0));
  if (result.status == Status::kProven)
    return fmt::format("{} holds exactly {} (proven).", title, model.counted(result.lower()));
  return fmt::format("{} holds at least {} and at most {} ({}).", title, result.lower(),
                     model.counted(result.upper), status_name(result.status));
}

std::string beside_paper(const Result& result) {
  const auto paper = paper_bounds(result.problem);
  if (!paper) return "";
  std::string text = fmt::format("The 2023 paper's bounds: ({}, {}).", paper->lower, paper->upper);
  if (result.beats_paper()) {
    text += fmt::format(" This packing beats the 2023 paper's upper bound by {}.",
                        result.lower() - paper->upper);
  }
  if (result.status == Status::kConditional) {
    text +=
        result.beats_paper()
            ? "\nThe condition is thus false. For a proof, leave out --bound paper."
            : "\nIt is the maximum only if that upper bound holds, and for many sizes it does not.";
  }
  return text + '\n';
}

}  // namespace

void mark_job(const std::optional<std::string>& job_file, const char* word) {
  if (job_file) std::ofstream(*job_file, std::ios::app) << word << '\n';
}

Console::Console(bool json, std::optional<std::string> job_file, std::optional<Sequence> sequence)
    : json_(json),
      job_file_(std::move(job_file)),
      sequence_(std::move(sequence)),
      live_(is_terminal(STDERR_FILENO)) {}

void Console::begin(const Plan& plan) {
  rectangles_.assign(plan.rectangles.begin(), plan.rectangles.end());
  boards_ = std::max(plan.boards.size(), rectangles_.size());
  counting_ = plan.policy.count;
  const Model& model = plan.boards.front().problem.model;
  beside_paper_ = model.is_usual();
  if (model.rule) question_ = model.rule->question("each board") + ":\n";
  if (plan.policy.save)
    directory_ = boards_ == 1 ? board_directory(plan.directory, plan.boards.front().problem)
                              : plan.directory;
  mark("started");
}

void Console::mark(const char* word) const { mark_job(job_file_, word); }

void Console::advanced() {
  if (!std::exchange(advanced_, true)) mark("advanced");
}

void Console::show(const std::string& text) {
  clear_line();
  try {
    if (!lost_) print(text);
  } catch (const std::system_error& error) {
    lost_ = error.code();
  }
}

std::optional<std::string> Console::picture(const Problem& problem, const Packing& packing) {
  const int width = terminal_width(STDOUT_FILENO);
  // Pieces that share edges need their letters.
  const bool lettered = problem.model.touch() == Touch::kFreely;
  if (!is_terminal(STDOUT_FILENO) || (lettered && problem.board.cols() <= width))
    return board_text(problem, packing);
  if (problem.model.rule) return std::nullopt;
  return terminal_picture(problem.board, packing, width, wants_colour(STDOUT_FILENO));
}

std::string Console::best_picture(const Result& result) const {
  if (!result.has_packing) return "";
  if (auto text = picture(result.problem, result.packing)) return *text;
  if (!directory_)
    return "The packing is too wide for this terminal. To keep it, use --json or leave out "
           "--no-save.\n";
  const Path saved = boards_ == 1 ? *directory_ : board_directory(*directory_, result.problem);
  return fmt::format(
      "The packing is too wide for this terminal. To see it:\n  dominomax draw {} -o packing.svg\n",
      escape_shell(printable(saved.string())));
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
  if (!live_) log(fmt::format("{}: {}", board.title, board.range.in_words()));
}

std::string Console::bar_for(const Progress::Board& board) {
  constexpr int kLength = 10;
  constexpr double kLeastToJudge = 0.05;
  if (!board.share) return "";
  const double now = clock_.seconds();
  const std::string subject = board.title + board.range.in_words();
  if (std::exchange(bar_subject_, subject) != subject || *board.share < bar_start_.second)
    bar_start_ = {now, *board.share};
  const double gone = *board.share - bar_start_.second;
  return fmt::format(
      " [{:-<{}}]{}", std::string(static_cast<std::size_t>(kLength * *board.share), '#'), kLength,
      gone < kLeastToJudge ? ""
                           : fmt::format(" about {} left", duration((now - bar_start_.first) *
                                                                    (1 - *board.share) / gone)));
}

void Console::progress(const Progress& progress) {
  const double now = clock_.seconds();
  if (progress.active.empty() || (!live_ && now < next_log_)) return;
  if (now - rate_from_ >= 1) {
    const std::int64_t made = progress.states - std::exchange(states_then_, progress.states);
    rate_ = static_cast<double>(std::max<std::int64_t>(0, made)) /
            (now - std::exchange(rate_from_, now));
  }
  std::string line =
      progress.boards > 1 ? fmt::format("{}/{} done | ", progress.finished, progress.boards) : "";
  for (std::size_t i = 0; i < std::min<std::size_t>(progress.active.size(), 4); ++i) {
    const Progress::Board& board = progress.active[i];
    line += fmt::format("{}: {}, {}{} | ", board.title, board.range.in_words(), board.activity,
                        live_ && i == 0 ? bar_for(board) : "");
  }
  // Much work makes no states: merging, windows, prices.
  const std::string pace = rate_ >= 1 ? rounded_count(rate_) + " states/s" : "working";
  line += progress.seconds_still >= tuning.stalled_seconds
              ? fmt::format("nothing has moved for {}", duration(progress.seconds_still))
              : pace;
  activity(line);
}

void Console::activity(const std::string& text) {
  const double now = clock_.seconds();
  if (live_) {
    const std::string line = fmt::format("{:.0f} s | {}", now, text);
    print_log(
        fmt::format("\r\033[K{}", printable(line.substr(0, terminal_width(STDERR_FILENO) - 1))));
    line_shown_ = true;
  } else if (now >= next_log_) {
    log(text);
    next_log_ = now + std::clamp(now / 4, 5.0, 300.0);
  }
}

void Console::show_count(const Result& result) {
  const Count count = result.count.value_or(Count{"unknown", "unknown"});
  if (boards_ > 1) {
    const std::string maximum = result.status == Status::kProven
                                    ? bound_text(result.range().lower)
                                    : std::string(status_name(result.status));
    return table_.push_back(
        {result.problem.title(), maximum, count.packings, count.up_to_symmetry});
  }
  show(bold(verdict(result)) + '\n');
  const char* noun = result.problem.model.best_packing();
  show(result.count ? fmt::format("It has {} {}{}, or {} up to symmetry.\n", count.packings, noun,
                                  count.packings == "1" ? "" : "s", count.up_to_symmetry)
                    : fmt::format("Its {}s are not yet counted.\n", noun));
}

std::string Console::json_line(const Result& result) const {
  std::string line = counting_ ? count_line(result) : result_line(result);
  if (!sequence_) return line;
  const std::string term = sequence_->term_of(result);
  line.pop_back();
  return fmt::format(R"({},"oeis":{{"entry":"{}","n":{},"term":{}}}}})", line, sequence_->name,
                     sequence_->index_of(result.problem.n).str(),
                     term.empty() ? "null" : '"' + term + '"');
}

void Console::add_term(const Result& result) {
  if (!sequence_) return;
  const Big n = sequence_->index_of(result.problem.n);
  const std::string term = sequence_->term_of(result);
  const std::string verb = sequence_->verdict(n, term);
  if (!verb.empty())
    terms_ +=
        fmt::format("{}({}) = {}, which {} the entry.\n", sequence_->name, n.str(), term, verb);
}

void Console::result(const Result& result) {
  const auto pass_on = [&](const Result& each) {
    held_ ? held_->push_back(each) : show_result(each);
  };
  if (rectangles_.empty()) return pass_on(result);
  waiting_.emplace(Place{result.problem.board.rows(), result.problem.board.cols()}, result);
  for (; !rectangles_.empty(); rectangles_.pop_front()) {
    const Place next = rectangles_.front();
    const auto own = waiting_.find(next);
    const auto other = waiting_.find({next.col, next.row});
    if (own == waiting_.end() && (other == waiting_.end() || next.row < next.col)) return;
    pass_on(own != waiting_.end() ? own->second : transposed(other->second));
  }
}

void Console::show_result(const Result& result) {
  ++results_;
  if (counting_ && result.count && result.count->runs.size() > 1) {
    std::vector<std::string> ways;
    for (const Count::Run& run : result.count->runs)
      ways.push_back(run.without.empty()
                         ? run.order
                         : fmt::format("{} without {}", run.order, fmt::join(run.without, ", ")));
    note(fmt::format("{}: {} counts agree, in the orders: {}", result.problem.title(), ways.size(),
                     fmt::join(ways, "; ")));
  }
  if (json_) return show(json_line(result) + '\n');
  add_term(result);
  if (boards_ > 1 && results_ == 1) show(question_);
  if (counting_) return show_count(result);
  if (boards_ == 1)
    return show(fmt::format("{}\n{}{}\n{}", bold(verdict(result)), beside_paper(result),
                            proof_words(result), best_picture(result)));

  // An unsaved packing would be lost if the run was stopped and we did not show it.
  if ((boards_ <= 4 && result.problem.board.cols() <= 60) ||
      (!directory_ && result.status == Status::kOpen))
    show(best_picture(result) + '\n');
  if (!beside_paper_)
    return table_.push_back({result.problem.title(), bound_text(result.range().lower),
                             bound_text(result.range().upper),
                             std::string(status_name(result.status)),
                             std::string(proof_name(result.certificate.kind))});
  const PaperBounds paper = paper_bounds(result.problem).value_or(PaperBounds{});
  table_.push_back(
      {result.problem.title(), std::to_string(result.lower()), std::to_string(result.upper),
       std::string(status_name(result.status)), std::to_string(paper.lower),
       std::to_string(paper.upper), std::string(proof_name(result.certificate.kind)),
       result.beats_paper() ? fmt::format("beats ψ̄ by {}", result.lower() - paper.upper) : ""});
}

std::string Console::closing_words() const {
  return fmt::format("The run took {}. {}", duration(clock_.seconds()),
                     directory_
                         ? fmt::format("Its files are in {}", printable(directory_->string()))
                         : "No files were kept.");
}

void Console::show_table() {
  if (!table_.empty()) {
    table_.insert(table_.begin(),
                  counting_ ? Row{"board", question_.empty() ? "maximum" : "optimum", "packings",
                                  "up to symmetry"}
                  : beside_paper_ ? Row{"board", "lower", "upper", "status", "ψ", "ψ̄", "proof", ""}
                                  : Row{"board", "lower", "upper", "status", "proof"});
    show(text_table(std::exchange(table_, {})));
  }
}

void Console::end() {
  clear_line();
  mark("ended");
  show_table();
  if (sequence_ && !terms_.empty())
    show(fmt::format("\n{}{}\n", std::exchange(terms_, {}), sequence_->about()));
  if (std::exchange(results_, 0) < std::max<std::size_t>(1, boards_) || lost_) return;
  json_ ? log(closing_words()) : show(fmt::format("\n{}\n", closing_words()));
}

}  // namespace dominomax
