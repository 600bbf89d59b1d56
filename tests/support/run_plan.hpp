#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "partition/run.hpp"

namespace dominomax::test {

struct Recorder : Observer {
  void result(const Result& result) override { results.push_back(result); }
  void note(const std::string& text) override { notes += text; }
  std::vector<Result> results;
  std::string notes;
};

/// A whole run, on one rank.
inline std::vector<Result> run_plan(const Plan& plan, const WorkerSettings& settings) {
  Transport alone;
  Mailbox mailbox(alone);
  Recorder recorder;
  EXPECT_TRUE(lead([&] { return plan; }, mailbox, settings, recorder, [] { return Stop::kNo; }));
  EXPECT_EQ(recorder.results.size(), plan.boards.size());
  return recorder.results;
}

}  // namespace dominomax::test
