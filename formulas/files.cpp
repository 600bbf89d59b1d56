#include "formulas/files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/choice.hpp"
#include "common/error.hpp"
#include "common/formats/json.hpp"
#include "common/formats/result_file.hpp"
#include "common/text.hpp"
#include "common/version.hpp"
#include "formulas/wording.hpp"

namespace dominomax::formulas {
namespace {

constexpr int kFormulaVersion = 1;
constexpr int kDensityVersion = 1;

Json json_of(const std::optional<Quadratic>& quadratic) {
  if (!quadratic) return nullptr;
  return {quadratic->c[0].str(), quadratic->c[1].str(), quadratic->c[2].str()};
}

Json json_of(const Track& track) {
  return {{"from", track.from}, {"period", track.period}, {"worth", json_of(track.worth)}};
}

Json json_of(const std::optional<Fraction>& fraction) {
  return fraction ? Json(fraction->str()) : Json();
}

/// Three numbers for each: its form among the rule's, its row and its column.
Json json_of(const Packing& pieces, const Model& model) {
  const std::vector<Form> forms = as_ruled(model).forms();
  Json numbers = Json::array();
  for (const auto& [row, col, form] : pieces) {
    for (const std::ptrdiff_t number :
         {std::ranges::find(forms, form) - forms.begin(), std::ptrdiff_t{row}, std::ptrdiff_t{col}})
      numbers.push_back(number);
  }
  return numbers;
}

Json head_of(const char* format, int version, const Model& model) {
  Json json{{"format", format}, {"version", version}, {"solver", kVersion}};
  json.update(json_of_model(as_ruled(model)));
  json["cliques"] = json_of_cliques(model.as_rule());
  return json;
}

Json summary_of(const Family& family, const Conclusion& conclusion) {
  const std::optional<Formula>& formula = conclusion.formula;
  Json json{{"status", conclusion.status()},
            {"from", formula ? Json(formula->from) : Json()},
            {"period", formula ? Json(formula->period()) : Json()},
            {"classes", formula ? Json::array() : Json()},
            {"text", formula ? Json(text_of(*formula)) : Json()},
            {"latex", formula ? Json(latex_of(*formula)) : Json()},
            {"family", family.name()}};
  for (int n = 0; formula && n < formula->period(); ++n)
    json["classes"].push_back(json_of(formula->classes[n]));
  return json;
}

Json summary_of(const PlaneBounds& bounds) {
  return {{"status", bounds.is_settled() ? "proven" : "open"},
          {"lower", json_of(bounds.lower())},
          {"upper", json_of(bounds.upper())}};
}

Json json_of_pattern(const PlaneBounds& bounds) {
  if (!bounds.motif) return nullptr;
  const auto [rows, cols, skew] = bounds.motif->torus;
  return {{"rows", rows},
          {"cols", cols},
          {"skew", skew},
          {"pieces", json_of(bounds.motif->pieces, bounds.model)}};
}

Track track_from(const Json& json) {
  Track track{bounded(json.at("from"), kMaxLength), bounded(json.at("period"), kMaxLength)};
  if (json.at("worth").is_null()) return track;
  track.worth.emplace();
  for (int i = 0; i < 3; ++i) track.worth->c[i] = Fraction(json["worth"].at(i).get<std::string>());
  return track;
}

Packing spots_from(const Json& numbers, const Model& model) {
  const std::vector<Form> forms = as_ruled(model).forms();
  Packing pieces;
  for (std::size_t i = 0; i < numbers.size(); i += 3)
    pieces.push_back({bounded(numbers.at(i + 1), kMaxLength),
                      bounded(numbers.at(i + 2), kMaxLength),
                      forms.at(bounded(numbers.at(i), INT_MAX))});
  return pieces;
}

Pump pump_from(const Json& json, const Family& family) {
  Pump pump{track_from(json),
            bounded(json.at("size"), family.is_strip() ? kMaxLength : 2 * kMaxSide)};
  for (const Json& start : json.at("starts")) pump.starts.push_back(bounded(start, kMaxLength));
  const Frame frame = family.frame(1);
  if (!pump.track.worth || pump.track.period % frame.least_period() != 0 ||
      std::ssize(pump.starts) != (pump.track.period > 0 ? frame.sides() : 0))
    throw InputError("a pump does not fit its board");
  pump.pieces = spots_from(json.at("pieces"), family.model);
  return pump;
}

Evidence evidence_from(const Json& json) {
  version_of(json, "dominomax-formula", kFormulaVersion);
  Evidence evidence{Family::named(json.at("family"), Model::of(rule_from(json.at("rule"))))};
  evidence.attempts = bounded(json.at("attempts"), INT_MAX);
  for (const Json& pump : json.at("pumps"))
    evidence.pumps.push_back(pump_from(pump, evidence.family));
  for (const Json& bound : json.at("bounds"))
    evidence.bounds.push_back({track_from(bound), ring_from(bound.at("ring"))});
  for (const Json& term : json.at("terms")) evidence.terms.push_back(track_from(term));
  return evidence;
}

PlaneBounds plane_bounds_from(const Json& json) {
  version_of(json, "dominomax-density", kDensityVersion);
  const Json& band = json.at("band");
  PlaneBounds bounds{Model::of(rule_from(json.at("rule"))),
                     {},
                     {band.at("height"), std::max(1, bounded(band.at("scale"), INT_MAX)),
                      band.at("shares"), band.at("gain"), band.at("patience")}};
  if (const Json& pattern = json.at("pattern"); !pattern.is_null()) {
    const auto side = [&](const char* name) { return bounded(pattern.at(name), kMaxSide); };
    Motif& motif = bounds.motif.emplace(
        Motif{{std::max(1, side("rows")), std::max(1, side("cols")), side("skew")},
              spots_from(pattern.at("pieces"), bounds.model)});
    motif.worth = bounds.model.worth_of(motif.pieces);
  }
  return bounds;
}

template <class Parse>
auto parsed(const Path& path, const char* what, const Parse& parse) {
  const std::string text = read_file(path, std::size_t{1} << 30U);
  try {
    return parse(parse_json(text));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw InputError(
        fmt::format("{} is not a valid {}: {}", path.string(), what, printable(error.what())));
  }
}

void require_same(bool is_same, const Path& path) {
  if (!is_same)
    throw InputError(fmt::format("{} is for another problem. Give another --dir", path.string()));
}

}  // namespace

std::string directory_of(const Family& family) {
  return family.model.qualified("formula-" + family.name());
}

std::string directory_of_plane(const Model& model) { return model.qualified("density"); }

std::string formula_line(const Family& family, const Conclusion& conclusion) {
  Json json = summary_of(family, conclusion);
  json.update(json_of_model(family.model));
  json["terms"] = Json::array();
  for (const auto& [n, optimum] : conclusion.terms)
    json["terms"].push_back({n, optimum ? Json(static_cast<std::int64_t>(*optimum)) : Json()});
  for (const auto& [name, bound] :
       {std::pair("lower", conclusion.lower), {"upper", conclusion.upper}})
    json[name] =
        bound ? Json{{"from", bound->from}, {"polynomial", json_of(bound->worth)}} : Json();
  return json_line(json);
}

std::string formula_text(const Evidence& evidence) {
  const Family& family = evidence.family;
  Json json = head_of("dominomax-formula", kFormulaVersion, family.model);
  json.update(summary_of(family, Conclusion(evidence)));
  json["attempts"] = evidence.attempts;
  json["terms"] = json["bounds"] = json["pumps"] = Json::array();
  for (const Track& term : evidence.terms)
    json["terms"].emplace_back(json_of(term))["file"] =
        fmt::format("{}/{}", family.model.qualified(family.problem(term.from).name), kResultFile);
  for (const auto& [track, ring] : evidence.bounds)
    json["bounds"].emplace_back(json_of(track))["ring"] = json_of_ring(ring);
  for (const auto& [track, size, starts, pieces] : evidence.pumps)
    json["pumps"]
        .emplace_back(json_of(track))
        .update({{"size", size}, {"starts", starts}, {"pieces", json_of(pieces, family.model)}});
  return json_file(json);
}

std::optional<Evidence> formula_in(const Path& run, const Family& family) {
  const Path path = run / directory_of(family) / kFormulaFile;
  if (!std::filesystem::exists(path)) return std::nullopt;
  Evidence evidence = parsed(path, "formula", evidence_from);
  require_same(evidence.family == family, path);
  return evidence;
}

std::string density_line(const PlaneBounds& bounds) {
  Json json = summary_of(bounds);
  json.update(json_of_model(bounds.model));
  json["pattern"] = json_of_pattern(bounds);
  if (bounds.motif) {
    Json& pieces = json["pattern"]["pieces"] = Json::array();
    for (const Placement& piece : bounds.motif->pieces) pieces.push_back(json_of_cells(piece));
  }
  return json_line(json);
}

std::string density_text(const PlaneBounds& bounds) {
  Json json = head_of("dominomax-density", kDensityVersion, bounds.model);
  json.update(summary_of(bounds));
  json["pattern"] = json_of_pattern(bounds);
  const auto& [height, scale, shares, gain, patience] = bounds.band;
  json["band"] = {{"height", height},
                  {"scale", scale},
                  {"shares", shares},
                  {"gain", gain},
                  {"patience", patience}};
  return json_file(json);
}

PlaneBounds density_in(const Path& run, const Model& model) {
  const Path path = run / directory_of_plane(model) / kDensityFile;
  if (!std::filesystem::exists(path)) return {model};
  PlaneBounds bounds = parsed(path, "density", plane_bounds_from);
  require_same(bounds.model == model, path);
  return bounds;
}

}  // namespace dominomax::formulas
