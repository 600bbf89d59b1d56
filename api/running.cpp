#include "api/running.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <utility>

#include "common/formats/rule_words.hpp"
#include "partition/needs.hpp"
#include "partition/ranks/machine.hpp"
#include "partition/run.hpp"
#include "partition/storage/scratch.hpp"

namespace dominomax {
namespace {

using Method = std::pair<ProofKind, ProofMethod>;
constexpr std::array kMethods{Method{ProofKind::kArea, ProofMethod::kArea},
                              Method{ProofKind::kPrices, ProofMethod::kPrices},
                              Method{ProofKind::kColouring, ProofMethod::kColouring},
                              Method{ProofKind::kOutline, ProofMethod::kOutline},
                              Method{ProofKind::kRing, ProofMethod::kRing},
                              Method{ProofKind::kSweep, ProofMethod::kSweep}};
static_assert(kMethods.size() == kProofKinds.size());

WorkerSettings settings_for(const pieces::Options& options) {
  if (options.threads < 0) throw std::invalid_argument("the number of threads is negative");
  if (options.memory > 0 && options.memory < kLeastMemory)
    throw std::invalid_argument(fmt::format("the least memory is {} bytes", kLeastMemory));
  const ContainerLimits limits = container_limits();
  WorkerSettings settings{
      threads_within_limits(options.threads > 0 ? options.threads : default_threads({}, limits)),
      memory_within_limits(options.memory > 0 ? options.memory : default_memory({}, limits))};
  settings.fit_threads();
  return settings;
}

}  // namespace

const char* proof_name(ProofMethod method) {
  return proof_name(std::ranges::find(kMethods, method, &Method::second)->first).data();
}

ProofMethod method_of(ProofKind kind) {
  return std::ranges::find(kMethods, kind, &Method::first)->second;
}

pieces::Progress progress_within(const Range& range) {
  if (!range.lower && !range.upper) return {INT_MAX, INT_MIN, {}};
  return {range.lower.value_or(INT_MIN), range.upper.value_or(INT_MAX), {}};
}

int checked_side(int side) {
  if (side < 0 || side > kMaxSide)
    throw InputError(fmt::format("a side must be from 0 to {}, and not {}", kMaxSide, side));
  return side;
}

Call::Call(const pieces::Options& options) : options_(&options), settings_(settings_for(options)) {}

Result Call::run(const Problem& problem, const Packing& start, bool count) {
  require_rule_to_fit(problem);
  require_narrow_enough(problem);
  std::optional<Scratch> scratch;
  Plan plan;
  plan.boards.push_back({problem, start});
  plan.memory = settings_.memory;
  plan.policy.count = count;
  plan.policy.save = !options_->directory.empty();
  plan.policy.seed = options_->seed;
  plan.directory = plan.policy.save ? Path(options_->directory) : scratch.emplace().path();
  if (const auto limit = options_->time_limit_seconds)
    plan.seconds_left = *limit - clock_.seconds();
  plan.settings = {{"seed", std::to_string(options_->seed)},
                   {"threads", std::to_string(settings_.threads)}};
  Transport alone;
  Mailbox mailbox(alone);
  lead([&] { return plan; }, mailbox, settings_, *this, [this] { return must_stop(); });
  rethrow();
  return std::move(result_);
}

bool Call::attend(const std::string& activity) {
  progress_.activity = activity;
  return must_stop() == Stop::kNo;
}

void Call::rethrow() const {
  if (thrown_) std::rethrow_exception(thrown_);
}

void Call::warn(const std::string& text) {
  try {
    if (options_->warn && !thrown_) options_->warn(text);
  } catch (const std::exception&) {
    thrown_ = std::current_exception();
  }
}

void Call::progress(const Progress& progress) {
  if (progress.active.empty()) return;
  const Progress::Board& board = progress.active.front();
  progress_ = progress_within(board.range);
  progress_.activity = board.activity;
}

void Call::result(const Result& result) {
  result_ = result;
  progress_ = progress_within(result.range());
}

Stop Call::must_stop() {
  if (options_->go_on && !dismissed_ && !thrown_ &&
      since_asking_.seconds() > tuning.asking_seconds) {
    since_asking_ = {};
    progress_.seconds = clock_.seconds();
    try {
      dismissed_ = !options_->go_on(progress_);
    } catch (const std::exception&) {
      thrown_ = std::current_exception();
    }
  }
  if (dismissed_ || thrown_) return Stop::kSignal;
  const std::optional<double> limit = options_->time_limit_seconds;
  return limit && clock_.seconds() >= *limit ? Stop::kTimeLimit : Stop::kNo;
}

}  // namespace dominomax
