#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/files.hpp"
#include "common/result.hpp"
#include "search/grid.hpp"
#include "search/rules.hpp"

namespace dominomax {

enum class Finders : std::uint8_t { kOn, kOff, kOnly };

/// Why a run must stop with work left, if it must.
enum class Stop : std::uint8_t { kNo, kTimeLimit, kSignal, kFailure };

/// What a run is asked to do. Only rank 0 knows it.
struct Plan {
  struct Entry {
    Problem problem;
    Packing start;
  };
  std::vector<Entry> boards;
  Path directory;
  bool save = true;  ///< If not, `directory` is scratch space.
  bool assume_paper = false;
  Finders finders = Finders::kOn;
  Order order = Order::kNarrowest;
  Rules rules;
  std::uint64_t seed = 1;
  double checkpoint_seconds = 60;
  std::map<std::string, std::string> settings;  ///< As results record them.
};

struct Progress {
  struct Board {
    std::string title;
    int lower = 0;
    int upper = 0;
    double share_swept = 0;
  };
  std::vector<Board> active;  ///< Those that ranks are working on.
  int finished = 0;
  int boards = 0;
  std::int64_t states = 0;  ///< In this run.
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
  /// A board has a better packing or a better bound.
  virtual void bounds(const Progress::Board& /*board*/) {}
  virtual void progress(const Progress& /*progress*/) {}
  /// Once for each board, in the plan's order, and only after it has been saved.
  virtual void result(const Result& /*result*/) {}
};

}  // namespace dominomax
