#include "api/dominomax/dominomax.hpp"
#include "api/problem_data.hpp"
#include "api/running.hpp"
#include "figures/pump_view.hpp"
#include "formulas/files.hpp"
#include "formulas/wording.hpp"
#include "partition/formula_run.hpp"
#include "partition/storage/scratch.hpp"

namespace dominomax::pieces {
namespace {

using formulas::Evidence;

formulas::Family family_named(const std::string& name, const Problem& rule) {
  return formulas::Family::named(name, rule.data().problem.model);
}

Polynomial strings_of(const std::optional<formulas::Quadratic>& quadratic) {
  if (!quadratic) return {};
  return {quadratic->c[0].str(), quadratic->c[1].str(), quadratic->c[2].str()};
}

Formula formula_of(const Evidence& evidence, const std::string& run) {
  const formulas::Conclusion conclusion(evidence);
  Formula made{conclusion.status(),
               evidence.family.model.as_rule().question(evidence.family.board_title())};
  if (const std::optional<formulas::Formula>& formula = conclusion.formula) {
    made.from = formula->from;
    for (const auto& each : formula->classes) made.classes.push_back(strings_of(each));
    made.text = text_of(*formula);
    made.latex = latex_of(*formula);
  }
  for (const auto& [n, optimum] : conclusion.terms)
    made.terms[n] = optimum ? std::optional(static_cast<int>(*optimum)) : std::nullopt;
  if (const formulas::Pump* pump = views::pump_to_show(evidence))
    made.svg = to_svg(views::pump(evidence.family, *pump, conclusion.status()));
  if (!run.empty()) made.directory = Path(run) / directory_of(evidence.family);
  return made;
}

template <class Seek, class Subject>
auto sought(const Seek& seek, const Subject& subject, const Options& options) {
  Call call(options);
  std::optional<Scratch> scratch;
  auto outcome =
      seek(subject, options.directory.empty() ? scratch.emplace().path() : Path(options.directory),
           call.settings(), [&](const FormulaNews& news) {
             for (const std::string& text : news.warnings) call.warn(text);
             return call.attend(news.activity);
           });
  call.rethrow();
  return outcome;
}

}  // namespace

Formula formula(const std::string& family, const Problem& rule, const Options& options) {
  return for_caller([&] {
    return formula_of(sought(seek_formula, family_named(family, rule), options), options.directory);
  });
}

std::optional<Formula> saved_formula(const std::string& family, const Problem& rule,
                                     const std::string& directory) {
  return for_caller([&]() -> std::optional<Formula> {
    const std::optional<Evidence> evidence =
        formulas::formula_in(directory, family_named(family, rule));
    return evidence ? std::optional(formula_of(*evidence, directory)) : std::nullopt;
  });
}

Density density(const Problem& rule, const Options& options) {
  const Model& model = rule.data().problem.model;
  const formulas::PlaneBounds bounds =
      for_caller([&] { return sought(seek_density, model, options); });
  const auto text = [](const std::optional<formulas::Fraction>& bound) {
    return bound ? bound->str() : "";
  };
  return {text(bounds.lower()), text(bounds.upper()), bounds.is_settled(),
          bounds.motif ? to_svg(views::pattern(bounds)) : "",
          options.directory.empty()
              ? Path()
              : Path(options.directory) / formulas::directory_of_plane(model)};
}

}  // namespace dominomax::pieces
