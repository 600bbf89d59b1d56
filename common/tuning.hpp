#pragma once

#include <cstddef>

namespace dominomax {

/// The numbers of tuning.inc.
struct Tuning {
  using size_t =
      std::size_t;  // NOLINT(readability-identifier-naming): it keeps the list's lines short.
#define GROUP(title)
#define NUMBER(type, name, usual, least, most, meaning) type name = usual;
#include "common/tuning.inc"
#undef NUMBER
#undef GROUP
};

/// Change it only while no search runs.
inline Tuning tuning;  // NOLINT(*-avoid-non-const-global-variables)

}  // namespace dominomax
