#include "search/buffer.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <memory>

namespace dominomax {

void tune_allocator(std::size_t memory) {
  const auto bytes = [&](std::size_t share, std::size_t most_megabytes) {
    return static_cast<int>(std::min(memory / share, most_megabytes << 20U));
  };
  // NOLINTBEGIN(concurrency-mt-unsafe): no search thread runs yet.
  ::mallopt(M_MMAP_THRESHOLD, bytes(512, 32));
  ::mallopt(M_TRIM_THRESHOLD, bytes(64, 256));
  // NOLINTEND(concurrency-mt-unsafe)
}

void prefer_huge_pages(void* memory, std::size_t bytes) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  // It is only advice, so a refusal does no harm.
  if (std::align(kHugePage, kHugePage, memory, bytes) != nullptr)
    ::madvise(memory, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
}

}  // namespace dominomax
