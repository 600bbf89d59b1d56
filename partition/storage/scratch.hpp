#pragma once

#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

#include "common/files.hpp"

namespace dominomax {

/// A new directory under `parent`, which goes when this object does.
class Scratch {
 public:
  explicit Scratch(const Path& parent = temporary_directory()) {
    std::string name = parent / ".dominomax-XXXXXX";
    if (::mkdtemp(name.data()) == nullptr) {
      throw std::system_error(errno, std::generic_category(),
                              "cannot make scratch space in " + parent.string());
    }
    path_ = name;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const Path& path() const { return path_; }

 private:
  Path path_;
};

}  // namespace dominomax
