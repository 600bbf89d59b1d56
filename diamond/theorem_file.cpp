#include "diamond/theorem_file.hpp"

#include <array>
#include <mutex>

#include "common/formats/json.hpp"

namespace dominomax {
namespace {

constexpr int kClasses = 12;
constexpr std::array<const char*, kClasses> kTheoremFiles{
#include "theorems.inc"
};

Theorem theorem_from(const Json& json) {
  Theorem theorem{json.at("from"), json.at("constant"), {}, {}};
  for (const Json& packing : json.at("packings"))
    theorem.packings[packing.at("n")] = packing_from(packing.at("dominoes"));
  for (const Json& entry : json.at("pumps")) {
    Pump& pump = theorem.pumps.emplace_back(Pump{entry.at("n"), {}});
    for (const auto& group : entry.at("groups").items())
      pump.groups[group.key()] = packing_from(group.value());
  }
  return theorem;
}

}  // namespace

const Theorem& Theorem::of(int n) {
  static std::array<Theorem, kClasses> theorems;
  static std::array<std::once_flag, kClasses> read;
  const int index = n % kClasses;
  std::call_once(read.at(index),
                 [&] { theorems.at(index) = theorem_from(parse_json(kTheoremFiles.at(index))); });
  return theorems.at(index);
}

}  // namespace dominomax
