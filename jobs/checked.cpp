#include "jobs/checked.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/clock.hpp"
#include "common/escape.hpp"
#include "common/formats/result_file.hpp"
#include "common/geometry/legality.hpp"
#include "common/text.hpp"
#include "jobs/output.hpp"
#include "jobs/process.hpp"
#include "jobs/values.hpp"

namespace dominomax {
namespace {

/// A result's file, or its count's.
struct Question {
  SavedResult* saved;
  bool of_count;

  [[nodiscard]] Path file() const {
    return std::filesystem::absolute(of_count ? saved->file.parent_path() / kCountFile
                                              : saved->file);
  }
  [[nodiscard]] auto cost() const {
    const Result& result = saved->result;
    return std::pair(result.core_hours - (of_count ? 0 : result.counting_core_hours), of_count);
  }

  /// A live run may have replaced the file since it was read.
  [[nodiscard]] bool take(const ProgramEnd& answer) const {
    if (answer.code != 0 || !saved->is_current()) return false;
    (of_count ? saved->count_passed : saved->passed) = true;
    return true;
  }
};

}  // namespace

Option check_time_option() {
  return {"--time-limit", "TIME", "For checking what dominomax-check has not passed yet (1m)"};
}

double check_seconds(const Arguments& arguments) {
  return parse_seconds("--time-limit", arguments.get("--time-limit", "1m"));
}

int check_saved(std::span<SavedResult> results, double seconds) {
  std::vector<Question> open;
  for (SavedResult& saved : results) {
    open.push_back({&saved, false});
    if (saved.result.count && saved.count_is_whole) open.push_back({&saved, true});
  }
  std::erase_if(open, [](const Question& question) {
    return question.take(run_program({checker_path(), "--recall", question.file()}));
  });
  std::ranges::stable_sort(open, {}, &Question::cost);

  int code = kExitDone;
  std::vector<Path> left;
  for (const Stopwatch watch; const Question& question : open) {
    const ProgramEnd answer =
        watch.seconds() < seconds
            ? run_program({checker_path(), question.file()}, seconds - watch.seconds())
            : ProgramEnd{.code = {}, .timed_out = true};
    if (question.take(answer)) continue;
    if (answer.timed_out || !question.saved->is_current()) {
      left.push_back(question.file());
      continue;
    }
    print_log("warning: " +
              (answer.output.empty()
                   ? fmt::format("{} gave no verdict on {}\n", checker_path().string(),
                                 printable(question.file().string()))
                   : answer.output));
    if (answer.output.find(": FAILED: ") != std::string::npos) code = kExitFailure;
  }
  if (!left.empty()) {
    Path common = left.front().parent_path();
    for (const Path& file : left) {
      while (*file.lexically_relative(common).begin() == "..") common = common.parent_path();
    }
    print_log(fmt::format(
        "warning: the time ran out with {} unchecked. Give a longer --time-limit, or first run: "
        "dominomax-check {}\n",
        counted(std::ssize(left), "certificate"), escape_shell(printable(common.string()))));
  }
  for (SavedResult& saved : results) {
    if (saved.passed) continue;
    saved.result.status = Status::kUnchecked;
    saved.result.upper = crude_bound(saved.result.problem);
  }
  return code == kExitDone && !left.empty() ? kExitStopped : code;
}

}  // namespace dominomax
