#include <fmt/format.h>
#include <fmt/ranges.h>
#include <boost/crc.hpp>

#include <algorithm>

#include "common/formats/board_file.hpp"
#include "common/formats/json_object.hpp"
#include "common/formats/result_file.hpp"
#include "common/paper/claims.hpp"
#include "common/version.hpp"

namespace dominomax {
namespace {

std::string json_numbers(const std::vector<int>& numbers) {
  return fmt::format("[{}]", fmt::join(numbers, ","));
}

void add_summary(JsonObject& json, const Result& result) {
  const auto paper = paper_bounds(result.problem);
  Packing sorted = result.packing;
  std::ranges::sort(sorted);
  json.board(result.problem)
      .text("status", status_name(result.status))
      .integer("lower", result.lower())
      .integer("upper", result.upper)
      .text("proof", proof_name(result.certificate.kind))
      .raw("paper_lower", paper ? std::to_string(paper->lower) : "null")
      .raw("paper_upper", paper ? std::to_string(paper->upper) : "null")
      .flag("beats_paper_upper", beats_paper(result))
      .raw("dominoes", json_list(sorted, json_domino));
}

void add_count(JsonObject& json, const Result& result) {
  const std::optional<Count>& count = result.count;
  json.board(result.problem)
      .raw("maximum", result.status == Status::kProven ? std::to_string(result.lower()) : "null")
      .raw("packings", count ? json_string(count->packings) : "null")
      .raw("up_to_symmetry", count ? json_string(count->up_to_symmetry) : "null");
}

std::string json_sweep(const Refutation& sweep) {
  const auto json_unit = [](const Refutation::Unit& unit) {
    return JsonObject()
        .text("file", unit.file)
        .integer("parent", unit.parent)
        .text("from", unit.from)
        .text("to", unit.to)
        .line();
  };
  return JsonObject()
      .integer("target", sweep.target)
      .integer("down", sweep.down)
      .integer("right", sweep.right)
      .flag("exclusion", sweep.exclusion)
      .flag("closing", sweep.closing)
      .flag("mirror", sweep.mirror)
      .flag("dominance", sweep.dominance)
      .raw("units", json_list(sweep.units, json_unit))
      .line();
}

void add_proof(JsonObject& json, const Proof& proof, int version) {
  json.raw("refutation", proof.sweep ? json_sweep(*proof.sweep) : "null");
  if (version == 1) return;
  json.raw("rims", json_list(proof.rims, [](const Round& round) {
             return fmt::format(R"({{"depth":{},"tip":{},"banned":{}}})", round.rim.depth,
                                round.rim.tip, round.banned);
           }));
  const std::optional<Patching>& patching = proof.patching;
  json.raw("patchwork",
           patching ? fmt::format(R"({{"target":{},"largest":{},"joins":{}}})", patching->target,
                                  patching->largest, json_numbers(patching->joins))
                    : "null");
}

std::string json_part(const PartProof& part) {
  JsonObject json;
  json.raw("first", json_domino(part.first)).integer("upper", part.upper);
  if (part.same_as) return json.raw("same_as", json_domino(*part.same_as)).line();
  add_proof(json, part.proof, kResultVersion);
  return json.line();
}

std::string json_reduction(Reduction reduction) {
  reduction.rivals.insert(reduction.rivals.begin(), reduction.domino);
  return json_list(reduction.rivals, json_domino);
}

}  // namespace

std::string result_line(const Result& result) {
  JsonObject json;
  add_summary(json, result);
  if (is_empty_file(result.problem)) json.text("note", "no cells");
  return json.line();
}

std::string count_line(const Result& result) {
  JsonObject json;
  add_count(json, result);
  if (is_empty_file(result.problem)) json.text("note", "no cells");
  return json.line();
}

std::uint32_t count_checksum(int maximum, const Count& count) {
  const std::string numbers =
      fmt::format("{} {} {}", maximum, count.packings, count.up_to_symmetry);
  boost::crc_32_type crc;
  crc.process_bytes(numbers.data(), numbers.size());
  return crc.checksum();
}

std::string count_text(const Result& result) {
  JsonObject json;
  json.text("format", kCountFormat).integer("version", kCountVersion).text("solver", kVersion);
  add_count(json, result);
  const Count& count = result.count.value();
  const auto json_run = [&](const Count::Run& run) {
    return JsonObject()
        .text("order", run.order)
        .raw("without", json_list(run.without, json_string))
        .text("packings", count.packings)
        .text("up_to_symmetry", count.up_to_symmetry)
        .real("core_hours", run.core_hours)
        .integer("states", run.states)
        .line();
  };
  return json.real("core_hours", result.core_hours)
      .raw("runs", json_list(count.runs, json_run))
      .integer("checksum", count_checksum(result.lower(), count))
      .file();
}

std::string result_text(const Result& result) {
  const Board& board = result.problem.board;
  const Certificate& certificate = result.certificate;
  const Proof& proof = certificate.proof;
  const int version = certificate.parts || proof.patching || !proof.rims.empty() ? 2 : 1;
  JsonObject settings;
  for (const auto& [name, value] : result.settings) settings.text(name, value);

  JsonObject json;
  json.text("format", kResultFormat).integer("version", version).text("solver", kVersion);
  add_summary(json, result);
  json.text("shape", shape_name(result.problem.shape))
      .integer("rows", board.rows())
      .integer("cols", board.cols())
      .raw("cells", json_list(board_rows(board), json_string))
      .raw("settings", settings.line())
      .real("core_hours", result.core_hours);
  if (result.counting_core_hours > 0) json.real("counting_core_hours", result.counting_core_hours);
  json.integer("states", result.states)
      .integer("scale", certificate.scale)
      .raw("prices", json_list(certificate.prices, json_numbers));
  add_proof(json, proof, version);
  if (version == 1) return json.file();
  return json.raw("reductions", json_list(certificate.reductions, json_reduction))
      .raw("parts", certificate.parts ? json_list(*certificate.parts, json_part) : "null")
      .file();
}

}  // namespace dominomax
