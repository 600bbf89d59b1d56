#pragma once

#include <string>
#include <vector>

#include "common/clock.hpp"
#include "jobs/output.hpp"
#include "partition/plan.hpp"

namespace dominomax {

/// What `solve` shows. Progress goes to standard error: one live line on a terminal, and timed
/// lines in a log. Results go to standard output.
class Console : public Observer {
 public:
  explicit Console(bool json);

  void begin(const Plan& plan);
  void note(const std::string& text) override;
  void warn(const std::string& text) override;
  void bounds(const Progress::Board& board) override;
  void progress(const Progress& progress) override;
  void result(const Result& result) override;
  /// Prints the table of a run with several boards.
  void end();

 private:
  void log(const std::string& text);
  void clear_line();

  bool json_;
  bool live_;
  bool line_shown_ = false;
  bool saved_ = true;
  std::size_t boards_ = 0;
  Stopwatch clock_;
  double next_log_ = 5;
  double rate_from_ = 0;
  std::int64_t states_then_ = 0;
  double rate_ = 0;
  std::vector<Row> table_;
};

}  // namespace dominomax
