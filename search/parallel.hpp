#pragma once

#include <cstddef>
#include <functional>

/// The loops that the threads of the current TBB arena share.
namespace dominomax {

using LoopBody = std::function<void(std::size_t)>;

/// Runs body(0) … body(count − 1). Each is a task, so it should take some microseconds at least.
void for_each_index(std::size_t count, const LoopBody& body);

/// The same, for long bodies with loops of their own. A thread that waits inside one starts no
/// other.
void for_each_apart(std::size_t count, const LoopBody& body);

/// Cuts 0 … count − 1 into runs of `length`, and gives each one's first index and its end.
void for_each_run(std::size_t count, std::size_t length,
                  const std::function<void(std::size_t, std::size_t)>& body);

/// What all of those come to. The benchmark of scale puts a clock in its place.
extern void (*share_loop)(std::size_t, const LoopBody&);  // NOLINT(*-non-const-global-variables)

}  // namespace dominomax
