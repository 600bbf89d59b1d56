#pragma once

#include <gmock/gmock.h>

#include <string>

#include "common/error.hpp"

namespace dominomax::test {

/// Matches a call that throws an InputError whose message holds `part`.
inline auto refuses(const std::string& part) {
  return testing::ThrowsMessage<InputError>(testing::HasSubstr(part));
}

}  // namespace dominomax::test
