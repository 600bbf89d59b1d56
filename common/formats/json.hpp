#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "common/geometry/problem.hpp"
#include "common/proof.hpp"

/// The library's header is slow to compile, so no other header includes this one.
namespace dominomax {

/// Its fields stay in the order in which they were set.
using Json = nlohmann::ordered_json;

/// Takes UTF-8, UTF-16 and UTF-32. All readers here throw a std::exception, with the cause.
Json parse_json(std::string_view bytes);
int bounded(const Json& json, int most);
/// Of a file that must have this format.
int version_of(const Json& json, std::string_view format, int newest);
Placement placement_from(const Json& json, Touch touch = Touch::kNever);
Packing packing_from(const Json& json, Touch touch = Touch::kNever);

/// A list of [row, column].
Json json_of_cells(const Placement& placement);
/// A domino as [row, column, "H" or "V"], and any other piece as its cells. The library finds this
/// by its name.
void to_json(Json& json, const Placement& placement);
/// The fields `piece`, `touch`, `turns` and `goal`, and `rule` unless it is plain.
Json json_of_model(const Model& model);
/// All that a rule says, so a reader needs no other file.
Json json_of_rule(const Rule& rule);
Rule rule_from(const Json& json);
/// Those of its `apart`, for the checker.
Json json_of_cliques(const Rule& rule);

Json json_of_ring(const Ring& ring);
Ring ring_from(const Json& json);

/// The field `pieces`, each as its cells, and under a rule file also `piece_numbers`.
Json json_of_pieces(const Problem& problem, Packing packing);
/// From an object with those, for a problem that has a rule.
Packing pieces_from(const Json& json, const Problem& problem);
/// An object that starts with the fields `board`, `n`, `rows` and `cols`.
Json json_of_board(const Problem& problem);

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// With no spaces, and no line end.
std::string json_line(const Json& json);
/// One field a line: readable with `head`, and far smaller than indented JSON.
std::string json_file(const Json& object);

}  // namespace dominomax
