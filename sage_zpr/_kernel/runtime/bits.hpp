// The width of a number in bits.
#pragma once

#include <cstdint>

namespace zpr {

inline int bits_to_hold(std::uint64_t largest) { return largest ? 64 - __builtin_clzll(largest) : 0; }

}  // namespace zpr
