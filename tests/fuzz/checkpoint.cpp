#include <cstdint>
#include <fstream>

#include "common/formats/result_file.hpp"
#include "partition/ledger/ledger.hpp"
#include "partition/storage/ledger_file.hpp"
#include "partition/storage/scratch.hpp"
#include "partition/storage/unit_file.hpp"
#include "tests/support/part.hpp"

namespace {

using namespace dominomax;

template <class Read>
void attempt(Read read) {
  try {
    read();
  } catch (const std::exception&) {
    return;  // A refusal is a right answer.
  }
}

SweepSetup setup_of_sample() {
  const test::Part part(Board::diamond(28).dominoes());
  return {part.grid, part.prices(), 74, {}};
}

}  // namespace

/// The input is a file as it lies on disk. It is also read with its checksum made valid again.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Scratch scratch;
  static const SweepSetup setup = setup_of_sample();
  const Path path = scratch.path() / "file";
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::string_view payload = bytes.substr(std::min<std::size_t>(size, 24));
  std::ofstream(path) << bytes;
  attempt([&] { open_envelope(path, kCheckpointMagic); });
  for (std::uint32_t version = 1; version <= kCheckpointVersion; ++version)
    attempt([&] { result_text(ledger_from({version, std::string(payload)}).result(false)); });
  std::ofstream(path) << envelope_for(kUnitMagic, payload) << payload;
  attempt([&] { read_unit(path, setup); });
  return 0;
}
