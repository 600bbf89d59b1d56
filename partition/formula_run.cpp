#include "partition/formula_run.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <mutex>
#include <utility>

#include "common/error.hpp"
#include "common/formats/rule_words.hpp"
#include "formulas/files.hpp"
#include "formulas/prover.hpp"
#include "partition/attended.hpp"
#include "partition/needs.hpp"
#include "partition/run.hpp"
#include "partition/storage/lock.hpp"

namespace dominomax {
namespace {

using formulas::Evidence;

/// About two minutes for a formula, a quarter of one for a density, and so long for one size.
constexpr Ticks kFormulaTicks = 1.5e9;
constexpr Ticks kDensityTicks = 2e8;
constexpr double kTermSeconds = 20;

struct LastResult : Observer {
  void result(const Result& result) override { last = result; }
  Result last;
};

std::optional<formulas::Optimum> solve_alone(Plan plan, const WorkerSettings& settings,
                                             const Meter& meter) try {
  const Problem& problem = plan.boards.front().problem;
  require_rule_to_fit(problem);
  require_narrow_enough(problem);
  Transport alone;
  Mailbox mailbox(alone);
  LastResult observer;
  const Stopwatch watch;
  lead([&] { return plan; }, mailbox, settings, observer,
       [&] {
         return meter.stopped()                       ? Stop::kSignal
                : watch.seconds() > plan.seconds_left ? Stop::kTimeLimit
                                                      : Stop::kNo;
       });
  const Result& result = observer.last;
  if (!is_settled(result.status)) return std::nullopt;
  return result.has_packing ? formulas::Optimum(result.upper) : std::nullopt;
} catch (const InputError&) {
  return std::nullopt;  // This size is past a limit, or too small to wrap.
}

/// What the work has to tell, on its way from one thread to the other.
class Newsdesk {
 public:
  template <class Change>
  void post(const Change& change) {
    const std::scoped_lock lock(mutex_);
    change(news_);
  }

  template <class Work>
  auto run(const WorkerSettings& settings, const AttendFormula& attend, const Work& work) {
    const auto goes_on = [&] {
      FormulaNews now;
      post([&](FormulaNews& news) {
        now = {news.activity, std::exchange(news.warnings, {}), news.has_advanced};
      });
      return attend(now);
    };
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, settings.threads);
    auto outcome = attended(goes_on, [&](const Meter& meter) {
      return tbb::task_arena(settings.threads).execute([&] { return work(meter); });
    });
    goes_on();
    return outcome;
  }

 private:
  std::mutex mutex_;
  FormulaNews news_;
};

}  // namespace

Evidence seek_formula(const formulas::Family& family, const Path& run,
                      const WorkerSettings& settings, const AttendFormula& attend) {
  formulas::require_family(family);
  const Path directory = run / formulas::directory_of(family);
  RunLock lock(run);
  lock.claim(directory);
  Evidence evidence = formulas::formula_in(run, family).value_or(Evidence{family});
  Newsdesk desk;
  std::string saved = formulas::formula_text(evidence);
  const auto save = [&] {
    std::string text = formulas::formula_text(evidence);
    if (text == saved && std::filesystem::exists(directory / formulas::kFormulaFile)) return;
    lock.require_held(directory);
    write_file(directory / formulas::kFormulaFile, {text});
    desk.post([&](FormulaNews& news) { news.has_advanced = news.has_advanced || text != saved; });
    saved = std::move(text);
  };
  return desk.run(settings, attend, [&](const Meter& meter) {
    Stopwatch since_saving;
    const auto solve = [&](const Problem& problem, const Packing& start, double seconds) {
      return solve_alone({{{problem, start}}, directory, {}, {}, seconds, settings.memory},
                         settings, meter);
    };
    const auto begin = [&](const std::string& activity) {
      lock.note_movement();
      desk.post([&](FormulaNews& news) { news.activity = activity; });
      if (since_saving.seconds() < tuning.save_seconds) return;
      save();
      since_saving = {};
    };
    const auto warn = [&](const std::string& text) {
      desk.post([&](FormulaNews& news) { news.warnings.push_back(text); });
    };
    formulas::prove(evidence, {settings.search_memory(), settings.effort * kFormulaTicks,
                               settings.effort * kTermSeconds, &meter, solve, begin, warn});
    save();
    return evidence;
  });
}

formulas::PlaneBounds seek_density(const Model& model, const Path& run,
                                   const WorkerSettings& settings, const AttendFormula& attend) {
  const Rule rule = model.as_rule();
  if (rule.symmetry != KeptBy::kNone || rule.wrap != Wrap::kNone || !rule.kept.empty())
    throw InputError(
        "a density is of the whole plane, so it has no symmetry, no wrap and no pieces that are "
        "kept");
  const Path directory = run / formulas::directory_of_plane(model);
  RunLock lock(run);
  lock.claim(directory);
  Newsdesk desk;
  desk.post([](FormulaNews& news) { news.activity = "seeking patterns and bands"; });
  formulas::PlaneBounds bounds = desk.run(settings, attend, [&](const Meter& meter) {
    return formulas::bound_plane(formulas::density_in(run, model), settings.search_memory(),
                                 settings.effort * kDensityTicks, meter);
  });
  lock.require_held(directory);
  write_file(directory / formulas::kDensityFile, {formulas::density_text(bounds)});
  return bounds;
}

}  // namespace dominomax
