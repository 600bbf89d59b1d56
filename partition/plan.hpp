#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/files.hpp"
#include "common/geometry/result.hpp"
#include "partition/schedule/policy.hpp"

namespace dominomax {

/// Why a run must stop with work left, if it must. A kill follows a signal within a second, and a
/// warning only after a margin.
enum class Stop : std::uint8_t { kNo, kTimeLimit, kWarning, kSignal, kFailure };

/// What a run is asked to do. Only rank 0 knows it.
struct Plan {
  struct Entry {
    Problem problem;
    Packing start{};
    std::optional<int> assumed_upper{};  ///< A packing this large ends the search, unproven.
    Packing optimum{};  ///< For debugging: the run fails at the first step that rules it out.
  };
  std::vector<Entry> boards;
  Path directory;  ///< Scratch space, if the policy saves nothing.
  Policy policy;
  std::map<std::string, std::string> settings;  ///< As results record them.
  /// Until the time limit, so that a sweep can save in time.
  std::optional<double> seconds_left{};
  /// That a rank may use, before any halving. A board that needs more is refused.
  std::size_t memory = SIZE_MAX;
  /// If some boards stand for their transposes too: all rectangles that were asked for, in order.
  std::vector<Place> rectangles{};
};

struct Progress {
  struct Board {
    std::string title;
    Range range;
    std::string activity;           ///< Such as "40% swept".
    std::optional<double> share{};  ///< Of a sweep, that lies behind.
  };
  std::vector<Board> active;  ///< Those that ranks are working on.
  int finished = 0;
  int boards = 0;
  std::int64_t states = 0;   ///< In this run.
  double seconds_still = 0;  ///< Since any task last moved.
};

/// How a run tells its user what happens. All calls come from rank 0's main thread.
class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;

  virtual void note(const std::string& /*text*/) {}
  virtual void warn(const std::string& /*text*/) {}
  /// On how the program was started.
  virtual void advise(const std::string& text) { warn(text); }
  /// A board has a better packing or a better bound.
  virtual void bounds(const Progress::Board& /*board*/) {}
  virtual void progress(const Progress& /*progress*/) {}
  /// Work has been saved that no later run need repeat.
  virtual void advanced() {}
  /// Once for each board, in the plan's order. A finished one has been saved by then.
  /// Its certificate has only the kind.
  virtual void result(const Result& /*result*/) {}
};

}  // namespace dominomax
