#pragma once

#include <memory>

#include "partition/ranks/machine.hpp"
#include "partition/ranks/post.hpp"

namespace dominomax {

struct World {
  std::unique_ptr<Post> post;
  Node node;
};

/// Joins the MPI world if a launcher made one. A lone process skips MPI's slow start-up.
/// Throws InputError if srun has started copies that cannot see each other.
World join_world();

}  // namespace dominomax
