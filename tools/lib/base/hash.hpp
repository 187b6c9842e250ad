#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace pidflo::tools {

/// Stands for text that is not kept. It has 64 bits in WebAssembly too: with 32, a long capture would have two messages
/// with one hash, and the second would be passed over.
using Hash = std::uint64_t;

inline Hash hash_of(std::string_view text) {
  if constexpr (SIZE_MAX >= UINT64_MAX) {
    return std::hash<std::string_view>{}(text);
  } else {
    Hash hash = 14695981039346656037U;  // FNV-1a
    for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 1099511628211U;
    return hash;
  }
}

inline Hash combined(Hash first, Hash second) {
  constexpr Hash multiplier = 1000003;
  return first * multiplier + second;
}

}  // namespace pidflo::tools
