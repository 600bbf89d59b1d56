#include "search/buffer.hpp"

#include <sys/mman.h>

#include <memory>

namespace dominomax {

void prefer_huge_pages(void* memory, std::size_t bytes) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  // It is only advice, so a refusal does no harm.
  if (std::align(kHugePage, kHugePage, memory, bytes) != nullptr)
    ::madvise(memory, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
}

}  // namespace dominomax
