#include "partition/storage/proof_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "common/error.hpp"
#include "common/formats/result_file.hpp"

namespace dominomax {

// Written by hand: a JSON tree of millions of prices would cost more than the text itself.
void write_proof(const Path& path, const UnitProof& proof) {
  fmt::memory_buffer text;
  const auto out = fmt::appender(text);
  fmt::format_to(out, R"({{"format":"dominomax-unit","version":{},"end":{},"prices":[)",
                 kResultVersion, proof.end);
  const char* comma = "";
  for (const Repricing& entry : proof.log.prices) {
    fmt::format_to(out, "{}\n{{\"from\":{},\"share\":{},\"values\":[{}]}}",
                   std::exchange(comma, ","), entry.prices.from(), entry.share,
                   fmt::join(entry.prices.values(), ","));
  }
  fmt::format_to(out, "],\n\"prunings\":[");
  comma = "";
  for (const PruningLog::Pruning& pruning : proof.log.prunings) {
    fmt::format_to(out, "{}\n{{\"at\":{},\"prices\":[{}]}}", std::exchange(comma, ","),
                   pruning.position, fmt::join(pruning.prices, ","));
  }
  write_file(path, {{text.data(), text.size()}, "]}\n"});
}

UnitProof read_proof(const Path& path, const Course& course) {
  const std::string text = read_file(path, std::size_t{1} << 28U);
  try {
    const auto json = nlohmann::json::parse(text);
    UnitProof proof{{}, json.at("end")};
    for (const auto& entry : json.at("prices")) {
      proof.log.prices.push_back(
          Repricing::verified(course, entry.at("from"), entry.at("values"), entry.at("share")));
    }
    int position = 0;
    for (const auto& entry : json.at("prunings")) {
      const auto& pruning =
          proof.log.prunings.emplace_back(PruningLog::Pruning{entry.at("at"), entry.at("prices")});
      const auto too_late = [&](int i) {
        return proof.log.prices.at(i).prices.from() > pruning.position;
      };
      if (pruning.position < std::exchange(position, pruning.position) || position > proof.end ||
          std::ranges::any_of(pruning.prices, too_late)) {
        throw std::runtime_error("its prunings are out of order");
      }
    }
    return proof;
  } catch (const std::exception& error) {
    throw InputError(fmt::format("{} is damaged: {}", path.string(), error.what()));
  }
}

}  // namespace dominomax
