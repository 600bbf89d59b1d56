#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace dominomax {

/// The sweep frees and takes large buffers at every stage. Keeping some spares the page faults;
/// keeping few holds the process to its `memory`. Call it while no search runs.
void tune_allocator(std::size_t memory);

/// Asks for huge pages inside a large block, which saves most page faults and TLB misses.
void prefer_huge_pages(void* memory, std::size_t bytes);

/// Aligns for the widest vector, and leaves new elements unset: the hot loops overwrite them.
template <class T>
struct BufferAllocator {
  using value_type = T;  // NOLINT(readability-identifier-naming): the standard's name.
  static constexpr std::align_val_t kAlignment{64};

  BufferAllocator() = default;
  template <class U>
  explicit BufferAllocator(const BufferAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) {
    void* memory = ::operator new(count * sizeof(T), kAlignment);
    prefer_huge_pages(memory, count * sizeof(T));
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, std::size_t /*count*/) { ::operator delete(memory, kAlignment); }
  void construct(T* memory) { ::new (static_cast<void*>(memory)) T; }

  friend bool operator==(const BufferAllocator&, const BufferAllocator&) = default;
};

template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

/// Unlike `insert`, this copies the old elements and the new all at once.
template <class T>
void append(Buffer<T>& buffer, std::span<const std::type_identity_t<T>> more) {
  if (const std::size_t size = buffer.size() + more.size(); size > buffer.capacity()) {
    Buffer<T> larger;
    larger.reserve(std::max(size + 1, 2 * buffer.size()));
    larger.resize(buffer.size());
    std::ranges::copy(buffer, larger.begin());
    buffer.swap(larger);
  }
  buffer.resize(buffer.size() + more.size());
  std::ranges::copy(more, buffer.end() - std::ssize(more));
}

/// Resizes a buffer whose contents no longer matter. It never holds the old memory and the new at
/// once, and never keeps much more than it needs.
template <class T>
void reset_size(Buffer<T>& buffer, std::size_t size) {
  if (size > buffer.capacity() || size < buffer.capacity() / 4) {
    Buffer<T>().swap(buffer);
    buffer.reserve(size + size / 4);
  }
  buffer.resize(size);
}

}  // namespace dominomax
