#pragma once

// For the thread sanitizer alone. It cannot see how the installed TBB orders its threads, and would
// call every parallel loop a race. This runs the same loops on threads that it can see.

#include <tbb/blocked_range.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <future>

namespace tbb {

template <class Index, class Body>
void parallel_for(Index first, Index last, Index step, const Body& body) {
  std::atomic<Index> next = first;
  const auto work = [&] {
    for (Index i = next.fetch_add(step); i < last; i = next.fetch_add(step)) body(i);
  };
  std::future<void> other;
  if (first + step < last) other = std::async(std::launch::async, work);
  work();
  if (other.valid()) other.get();
}

template <class Index, class Body>
void parallel_for(Index first, Index last, const Body& body) {
  parallel_for(first, last, Index{1}, body);
}

template <class Index, class Body>
void parallel_for(const blocked_range<Index>& range, const Body& body) {
  parallel_for(range.begin(), range.end(), range.grainsize(), [&](Index first) {
    body(blocked_range<Index>(first, std::min(range.end(), first + range.grainsize())));
  });
}

}  // namespace tbb
