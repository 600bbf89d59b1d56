#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

#include "common/domino.hpp"

/// Only common/formats includes this: the library's header is slow to compile.
namespace dominomax {

using Json = nlohmann::json;

/// Takes UTF-8, UTF-16 and UTF-32. All here throw a std::exception, with the cause.
Json parse_json(std::string_view bytes);

int bounded(const Json& json, int most);
Domino domino_from(const Json& json);
Packing packing_from(const Json& json);

}  // namespace dominomax
