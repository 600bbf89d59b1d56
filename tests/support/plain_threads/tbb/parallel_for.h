#pragma once

// For the thread sanitizer alone. It cannot see how the installed TBB orders its threads, and would
// call every parallel loop a race. This runs the same loops on threads that it can see.

#include <tbb/partitioner.h>

#include <atomic>
#include <future>

namespace tbb {

template <class Index, class Body>
void parallel_for(Index first, Index last, const Body& body, simple_partitioner /*how*/) {
  std::atomic<Index> next = first;
  const auto work = [&] {
    for (Index i = next++; i < last; i = next++) body(i);
  };
  std::future<void> other;
  if (first + 1 < last) other = std::async(std::launch::async, work);
  work();
  if (other.valid()) other.get();
}

}  // namespace tbb
