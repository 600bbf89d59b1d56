#pragma once

#include <climits>
#include <exception>
#include <stdexcept>

#include "api/dominomax/dominomax.hpp"
#include "common/clock.hpp"
#include "common/error.hpp"
#include "common/geometry/result.hpp"
#include "partition/plan.hpp"
#include "partition/work/context.hpp"

/// What the calls of the library share.
namespace dominomax {

/// Calls `body`, and makes our InputError the exception that the header promises.
template <class Body>
auto for_caller(const Body& body) try {
  return body();
} catch (const InputError& error) {
  throw std::invalid_argument(error.what());
}

/// One call of the library: its options, its clock, and what it tells its caller.
class Call : public Observer {
 public:
  /// Throws std::invalid_argument at an option that is out of range.
  explicit Call(const pieces::Options& options);

  [[nodiscard]] const WorkerSettings& settings() const { return settings_; }
  Result run(const Problem& problem, const Packing& start, bool count);
  /// For work that is no run. Returns whether to go on.
  bool attend(const std::string& activity);
  void warn(const std::string& text) override;
  /// Throws what the caller's own functions have thrown, if they have.
  void rethrow() const;

 private:
  void advise(const std::string& /*text*/) override {}
  void progress(const Progress& progress) override;
  void result(const Result& result) override;
  Stop must_stop();

  const pieces::Options* options_;
  WorkerSettings settings_;
  Stopwatch clock_;
  Stopwatch since_asking_;
  pieces::Progress progress_{INT_MIN, INT_MAX, {}};
  Result result_;
  bool dismissed_ = false;
  std::exception_ptr thrown_;
};

ProofMethod method_of(ProofKind kind);
/// With the bounds as the header gives them.
pieces::Progress progress_within(const Range& range);
/// Throws InputError if it is too long.
int checked_side(int side);

}  // namespace dominomax
