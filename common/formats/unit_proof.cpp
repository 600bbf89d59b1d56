#include "common/formats/unit_proof.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <span>
#include <utility>

#include "common/formats/json.hpp"

namespace dominomax {
namespace {

/// Prices are nearly all of a proof, and a team waits while one member writes them. This is several
/// times as fast as fmt::join.
void append_joined(std::string& text, std::span<const std::int32_t> numbers) {
  constexpr std::size_t kLongest = sizeof("-2147483648");
  const std::size_t start = text.size();
  text.resize(start + kLongest * numbers.size());
  char* out = text.data() + start;
  for (const std::int32_t number : numbers) {
    out = std::to_chars(out, out + kLongest, number).ptr;
    *out++ = ',';
  }
  text.resize(out - text.data() - (numbers.empty() ? 0 : 1));
}

}  // namespace

std::string unit_proof_text(const UnitProofRecord& proof) {
  std::string text =
      fmt::format(R"({{"format":"dominomax-unit","version":2,"end":{},"largest":{},"prices":[)",
                  proof.end, proof.largest);
  const char* comma = "";
  for (const auto& [from, share, values] : proof.prices) {
    text += fmt::format("{}\n{{\"from\":{},\"share\":{},\"values\":[", std::exchange(comma, ","),
                        from, share);
    append_joined(text, values);
    text += "]}";
  }
  text += "],\n\"splits\":[";
  comma = "";
  for (const auto& [cuts, early, shifts] : proof.splits) {
    text += fmt::format("{}\n{{\"across\":[{},{}],\"cuts\":[{}],\"early\":{},\"shifts\":[",
                        std::exchange(comma, ","), cuts.across.row, cuts.across.col,
                        fmt::join(cuts.at, ","), early);
    append_joined(text, shifts);
    text += "]}";
  }
  text += "],\n\"prunings\":[";
  comma = "";
  for (const auto& [position, prices, splits] : proof.prunings) {
    text += fmt::format("{}\n{{\"at\":{},\"prices\":[{}]", std::exchange(comma, ","), position,
                        fmt::join(prices, ","));
    text += splits.empty() ? "}" : fmt::format(",\"splits\":[{}]}}", fmt::join(splits, ","));
  }
  return text += "]}\n";
}

UnitProofRecord parse_unit_proof(std::string_view text) {
  const Json json = parse_json(text);
  UnitProofRecord proof{json.at("end"), json.value("largest", std::uint64_t{0}), {}, {}, {}};
  for (const Json& entry : json.at("prices"))
    proof.prices.push_back({entry.at("from"), entry.at("share"), entry.at("values")});
  for (const Json& entry : json.value("splits", Json::array())) {
    const Place across{entry.at("across").at(0), entry.at("across").at(1)};
    proof.splits.push_back({{across, entry.at("cuts")}, entry.at("early"), entry.at("shifts")});
  }
  for (const Json& entry : json.at("prunings"))
    proof.prunings.push_back(
        {entry.at("at"), entry.at("prices"), entry.value("splits", Json::array())});
  return proof;
}

}  // namespace dominomax
