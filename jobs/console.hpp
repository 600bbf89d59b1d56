#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "common/clock.hpp"
#include "figures/sequence.hpp"
#include "jobs/output.hpp"
#include "partition/plan.hpp"

namespace dominomax {

/// Adds a word to the file from which a job script learns how far this start got.
void mark_job(const std::optional<std::string>& job_file, const char* word);

/// What `solve` and `count` show. Progress goes to standard error: one live line on a terminal, and
/// timed lines in a log. Results go to standard output.
class Console : public Observer {
 public:
  /// `job_file` is where a job script reads how far this start got.
  Console(bool json, std::optional<std::string> job_file, std::optional<Sequence> sequence);

  void begin(const Plan& plan);
  void note(const std::string& text) override;
  void warn(const std::string& text) override;
  void bounds(const Progress::Board& board) override;
  void progress(const Progress& progress) override;
  void advanced() override;
  void result(const Result& result) override;
  /// Keeps the results back, until they are taken.
  void hold_results() { held_.emplace(); }
  std::vector<Result> take_held() {
    return std::exchange(held_, {}).value_or(std::vector<Result>{});
  }
  /// Says what is going on, as often as `progress` would.
  void activity(const std::string& text);
  /// On standard output.
  void show(const std::string& text);
  /// A packing, as suits standard output. Empty if that is a terminal, and too narrow.
  [[nodiscard]] static std::optional<std::string> picture(const Problem& problem,
                                                          const Packing& packing);
  /// That of a run with several boards, if it has not been shown.
  void show_table();
  /// Prints that table, and what the run took.
  void end();

  /// Why standard output is lost, if it is. The run should then save and stop.
  [[nodiscard]] std::error_code lost() const { return lost_; }

 private:
  void log(const std::string& text);
  void mark(const char* word) const;
  void clear_line();
  void show_result(const Result& result);
  /// With the time left, if the rest goes as fast.
  std::string bar_for(const Progress::Board& board);
  void show_count(const Result& result);
  [[nodiscard]] std::string json_line(const Result& result) const;
  void add_term(const Result& result);
  [[nodiscard]] std::string best_picture(const Result& result) const;
  [[nodiscard]] std::string closing_words() const;

  bool json_;
  std::optional<std::string> job_file_;
  std::optional<Sequence> sequence_;
  std::string terms_;  ///< Of that, a line for each.
  bool live_;
  bool line_shown_ = false;
  bool advanced_ = false;
  bool counting_ = false;
  bool beside_paper_ = true;
  std::string question_;  ///< Of a rule, in words.
  std::error_code lost_;
  std::optional<Path> directory_;  ///< Of the run, or of its one board.
  std::size_t boards_ = 0;
  std::size_t results_ = 0;
  Stopwatch clock_;
  double next_log_ = 5;
  double rate_from_ = 0;
  std::int64_t states_then_ = 0;
  double rate_ = 0;
  std::string bar_subject_;
  std::pair<double, double> bar_start_;  ///< A time, and the share then.
  std::deque<Place> rectangles_;         ///< Those of the plan that are yet to be shown.
  std::map<Place, Result> waiting_;
  std::vector<Row> table_;
  std::optional<std::vector<Result>> held_;
};

}  // namespace dominomax
