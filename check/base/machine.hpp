#pragma once

#include <filesystem>

#include "check/base/options.hpp"

namespace check {

/// With the threads and the memory that the job, the container and the machine allow.
/// `root` is the root of the file system.
Options default_options(const std::filesystem::path& root = "/");

}  // namespace check
