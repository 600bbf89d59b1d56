#pragma once

#include <string_view>

namespace dominomax {

/// CMakeLists.txt reads the project's version from this line.
inline constexpr std::string_view kVersion = "1.4.0";

}  // namespace dominomax
