#include <cstdint>
#include <fstream>

#include "check/verdict.hpp"
#include "common/error.hpp"
#include "common/formats/result_file.hpp"
#include "partition/storage/scratch.hpp"

/// The input is a result file, a zero byte, and the unit file "u".
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dominomax;
  static const Scratch scratch;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::string_view result = bytes.substr(0, bytes.find('\0'));
  std::ofstream(scratch.path() / kResultFile) << result;
  std::ofstream(scratch.path() / "u") << bytes.substr(std::min(size, result.size() + 1));
  check::verify(scratch.path() / kResultFile, {.max_states = 2000});
  try {
    parse_result(result, "fuzz");
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
