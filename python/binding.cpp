// The library's header, name for name. The package beside this file checks what users give it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <atomic>
#include <csignal>
#include <system_error>

#include "api/dominomax/dominomax.hpp"

namespace {

namespace nb = nanobind;
using dominomax::pieces::Answer;
using dominomax::pieces::Catalogue;
using dominomax::pieces::Cover;
using dominomax::pieces::Density;
using dominomax::pieces::Formula;
using dominomax::pieces::Options;
using dominomax::pieces::Packing;
using dominomax::pieces::Problem;
using dominomax::pieces::Progress;
using dominomax::pieces::Rule;
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

/// Ctrl-C only sets a flag, at which the interpreter does not look while a search runs.
void attend(Options& options, std::function<void(Progress)> show) {
  options.go_on = [show = std::move(show)](const Progress& progress) {
    const nb::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    show(progress);
    return true;
  };
}

// NOLINTBEGIN(*-avoid-non-const-global-variables): a handler can reach nothing else.
std::atomic<int> presses = 0;
std::atomic<void (*)(int)> pythons_handler = nullptr;
// NOLINTEND(*-avoid-non-const-global-variables)

/// How often Ctrl-C has come. Python tells only its main thread, so our handler goes before its
/// own. A notebook puts that back after each cell, so each call looks again.
int count_presses() {
  struct sigaction action {};
  ::sigaction(SIGINT, nullptr, &action);
  if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN ||
      (action.sa_flags & SA_SIGINFO) != 0)
    return presses;
  if (pythons_handler == nullptr) pythons_handler = action.sa_handler;
  if (action.sa_handler != pythons_handler) return presses;
  action.sa_handler = [](int signal) {
    ++presses;
    pythons_handler.load()(signal);
  };
  ::sigaction(SIGINT, &action, nullptr);
  return presses;
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), error.what()).ptr());
  }
}

void bind_problem(nb::module_& core) {
  nb::class_<Rule>(core, "Rule")
      .def(nb::init<>())
      .def_rw("pieces", &Rule::pieces)
      .def_rw("drawn", &Rule::drawn)
      .def_rw("flags", &Rule::flags)
      .def_rw("keep", &Rule::keep);
  nb::class_<Problem>(core, "Problem")
      .def_static("diamond", Problem::diamond)
      .def_static("square", Problem::square)
      .def_static("rectangle", Problem::rectangle)
      .def_static("triangle", Problem::triangle)
      .def_static("cylinder", Problem::cylinder)
      .def_static("torus", Problem::torus)
      .def_static("of", Problem::of)
      .def_static("read", Problem::read_scaled)
      .def("under", &Problem::under)
      .def("under_text", &Problem::under_text)
      .def("rule_text", &Problem::rule_text)
      .def("with_drawn", &Problem::with_drawn)
      .def("title", &Problem::title)
      .def("piece", &Problem::piece)
      .def("cells", &Problem::cells)
      .def("verify", &Problem::verify)
      .def("text", &Problem::text)
      .def(
          "file",
          [](const Problem& problem, const std::string& name, const Packing& packing,
             std::optional<int> bound) {
            const std::string bytes = problem.file(name, packing, bound);
            return nb::bytes(bytes.data(), bytes.size());
          },
          nb::arg(), nb::arg(), nb::arg().none())
      .def("sheet", &Problem::sheet);
}

void bind_searches(nb::module_& core) {
  nb::class_<Progress>(core, "Progress")
      .def_ro("lower", &Progress::lower)
      .def_ro("upper", &Progress::upper)
      .def_ro("activity", &Progress::activity)
      .def_ro("seconds", &Progress::seconds);
  nb::class_<Options>(core, "Options")
      .def(nb::init<>())
      .def_rw("threads", &Options::threads)
      .def_rw("time_limit_seconds", &Options::time_limit_seconds)
      .def_rw("seed", &Options::seed)
      .def_rw("directory", &Options::directory)
      .def_rw("memory", &Options::memory)
      .def_rw("start", &Options::start)
      .def_rw("warn", &Options::warn)
      .def("attend", attend);
  nb::class_<Answer>(core, "Answer")
      .def_ro("packing", &Answer::packing)
      .def_ro("lower", &Answer::lower)
      .def_ro("upper", &Answer::upper)
      .def_ro("seeks_fewest", &Answer::seeks_fewest)
      .def_ro("impossible", &Answer::impossible)
      .def_ro("proven", &Answer::proven)
      .def_prop_ro("proof", [](const Answer& answer) { return proof_name(answer.proof); })
      .def_ro("packings", &Answer::packings)
      .def_ro("up_to_symmetry", &Answer::up_to_symmetry)
      .def_ro("directory", &Answer::directory);
  nb::class_<Cover>(core, "Cover").def_ro("counts", &Cover::counts).def_ro("svg", &Cover::svg);
  nb::class_<Catalogue>(core, "Catalogue")
      .def_static("of", Catalogue::of, Unlocked())
      .def("size", &Catalogue::size)
      .def("at", &Catalogue::at)
      .def("sampler", &Catalogue::sampler)
      .def("cover", &Catalogue::cover, Unlocked());
  core.def("solve", dominomax::pieces::solve, Unlocked());
  core.def("count", dominomax::pieces::count, Unlocked());
}

void bind_formulas(nb::module_& core) {
  nb::class_<Formula>(core, "Formula")
      .def_ro("status", &Formula::status)
      .def_ro("question", &Formula::question)
      .def_ro("first", &Formula::from)
      .def_ro("classes", &Formula::classes)
      .def_ro("text", &Formula::text)
      .def_ro("latex", &Formula::latex)
      .def_ro("terms", &Formula::terms)
      .def_ro("svg", &Formula::svg)
      .def_ro("directory", &Formula::directory);
  nb::class_<Density>(core, "Density")
      .def_ro("lower", &Density::lower)
      .def_ro("upper", &Density::upper)
      .def_ro("proven", &Density::proven)
      .def_ro("svg", &Density::svg)
      .def_ro("directory", &Density::directory);
  core.def("formula", dominomax::pieces::formula, Unlocked());
  core.def("saved_formula", dominomax::pieces::saved_formula, Unlocked());
  core.def("density", dominomax::pieces::density, Unlocked());
}

}  // namespace

NB_MODULE(_core, core) {  // NOLINT: the library's macro.
  // A notebook's kernel ends with its results still alive.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  bind_problem(core);
  bind_searches(core);
  bind_formulas(core);
  core.def("count_presses", count_presses);
  core.def("diamond_maximum", dominomax::diamond_maximum);
}
