#include <fmt/format.h>

#include <algorithm>

#include "common/choice.hpp"
#include "common/error.hpp"
#include "common/formats/json.hpp"
#include "common/formats/rule_words.hpp"
#include "common/geometry/ruled_board.hpp"

namespace dominomax {
namespace {

constexpr int kFarthest = kMaxLength + kMaxSide;

Json list_of(const std::vector<Place>& places) {
  Json list = Json::array();
  for (const auto [row, col] : places) list.push_back({row, col});
  return list;
}

int signed_number(const Json& json) {
  return bounded(json.get<std::int64_t>() + kFarthest, 2 * kFarthest) - kFarthest;
}

std::vector<Place> places_from(const Json& list) {
  std::vector<Place> places;
  for (const Json& pair : list)
    places.push_back({signed_number(pair.at(0)), signed_number(pair.at(1))});
  return places;
}

Placement numbered_placement(const Json& cells, std::size_t number) {
  const auto placement = Placement::of(places_from(cells), Touch::kFreely,
                                       static_cast<std::uint8_t>(bounded(number, UINT8_MAX)));
  if (!placement) throw InputError("some cells are no piece");
  return *placement;
}

Json json_of_file(const RuleFile& file) {
  Json json{{"name", file.name},
            {"goal", file.seeks_fewest ? "fewest" : "most"},
            {"kinds", Json::array()}};
  for (const auto& [name, demand] : file.kinds)
    json["kinds"].push_back({{"name", name}, {"taken", name_in(demand_names(), demand)}});
  for (const auto& [worth, sites] : file.pieces) {
    json["worths"].push_back(worth);
    Json& lists = json["sites"].emplace_back(Json::array());
    for (const std::vector<Place>& some : sites) lists.push_back(list_of(some));
  }
  return json;
}

RuleFile file_from(const Json& json, std::size_t pieces) {
  RuleFile file{json.at("name"), json.at("goal") == "fewest"};
  for (const Json& kind : json.at("kinds"))
    file.kinds.emplace_back(kind.at("name"),
                            choose("taken", kind.at("taken").get<std::string>(), demand_names()));
  for (std::size_t i = 0; i < pieces; ++i) {
    RuleFile::Piece& piece =
        file.pieces.emplace_back(RuleFile::Piece{signed_number(json.at("worths").at(i)), {}});
    for (std::size_t kind = 0; kind < file.kinds.size(); ++kind)
      piece.sites.push_back(places_from(json.at("sites").at(i).at(kind)));
  }
  return file;
}

}  // namespace

Json json_of_rule(const Rule& rule) {
  const auto word = [](const std::string& name) { return name.empty() ? Json() : Json(name); };
  Json json{{"pieces", Json::array()},
            {"turns", name_of(rule.turns)},
            {"apart", word(rule.apart.name())},
            {"cover", word(rule.cover.name())},
            {"total", rule.total},
            {"jam", rule.aim == Rule::Aim::kJam},
            {"block", rule.aim == Rule::Aim::kBlock},
            {"worth", rule.counts_cells ? "cells" : "pieces"},
            {"symmetry", word(name_in(symmetry_names(), rule.symmetry))},
            {"wrap", word(name_in(wrap_names(), rule.wrap))},
            {"lattice", name_in(lattice_names(), rule.lattice)},
            {"kept", Json::array()},
            {"file", rule.file ? json_of_file(*rule.file) : Json()}};
  for (const Form piece : rule.pieces) json["pieces"].push_back(json_of_cells({0, 0, piece}));
  for (const Placement& each : rule.kept)
    json["kept"].push_back({{"cells", json_of_cells(each)}, {"piece_number", each.form.number()}});
  return json;
}

Rule rule_from(const Json& json) {
  const auto chosen = [&]<class Value>(const char* key, const Names<Value>& names) {
    return json.at(key).is_null() ? Value{} : choose(key, json.at(key).get<std::string>(), names);
  };
  Rule rule;
  rule.lattice = chosen("lattice", lattice_names());
  const auto near = [&](const char* key) {
    return json.at(key).is_null() ? Near{} : parse_near(key, json.at(key), rule.lattice);
  };
  const bool has_file = !json.at("file").is_null();
  for (const Json& cells : json.at("pieces"))
    rule.pieces.push_back(numbered_placement(cells, has_file ? rule.pieces.size() : 0).form);
  if (rule.pieces.empty()) throw InputError("its rule has no piece");
  rule.turns = chosen("turns", turns_names());
  rule.apart = near("apart");
  rule.cover = near("cover");
  using enum Rule::Aim;
  rule.aim = rule.cover != Near{}       ? kCover
             : json.at("jam") == true   ? kJam
             : json.at("block") == true ? kBlock
                                        : kPack;
  rule.total = json.at("total");
  rule.counts_cells = json.at("worth") == "cells";
  rule.symmetry = chosen("symmetry", symmetry_names());
  rule.wrap = chosen("wrap", wrap_names());
  for (const Json& each : json.at("kept"))
    rule.kept.push_back(numbered_placement(each.at("cells"), each.at("piece_number")));
  if (has_file) rule.file = file_from(json.at("file"), rule.pieces.size());
  return rule;
}

Json json_of_cliques(const Rule& rule) {
  Json all = Json::array();
  for (const std::vector<Place>& clique : cliques_for(rule.apart, rule.lattice))
    all.push_back(list_of(clique));
  return all;
}

Json json_of_pieces(const Problem& problem, Packing packing) {
  const bool is_numbered = problem.model.rule && problem.model.rule->file;
  std::ranges::sort(packing);
  Json json{{"pieces", Json::array()}};
  if (is_numbered) json["piece_numbers"] = Json::array();
  for (const Placement& each : packing) {
    json["pieces"].push_back(list_of(Surface(problem).cells_of(each)));
    if (is_numbered) json["piece_numbers"].push_back(each.form.number());
  }
  return json;
}

Packing pieces_from(const Json& json, const Problem& problem) {
  const RuledBoard ruled(problem);
  Packing packing;
  for (const Json& cells : json.at("pieces")) {
    const int number =
        ruled.rule().file ? bounded(json.at("piece_numbers").at(packing.size()), UINT8_MAX) : 0;
    const std::optional<Placement> placement = ruled.placement_on(places_from(cells), number);
    if (!placement)
      throw InputError(fmt::format("the cells {} are no placement of {}", json_line(cells),
                                   problem.model.title()));
    packing.push_back(*placement);
  }
  return packing;
}

}  // namespace dominomax
