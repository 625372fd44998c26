// What the distance searches share: the question put to them, and the form of their answer.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

#include "runtime/work_meter.hpp"

namespace zpr {

// Larger than any weight, with room to add two.
constexpr std::uint64_t kNoBound = std::uint64_t(1) << 62;

// The bounds proved so far. Another thread may read them while a search runs.
struct DistanceBounds {
    std::atomic<std::uint64_t> lower{0}, upper{kNoBound};
};

// By default, the question is the exact distance.
struct DistanceQuery {
    std::uint64_t below = kNoBound;  // look only for words lighter than this
    std::uint64_t enough = 0;        // leave at the first word that weighs at most this
    std::uint64_t node_limit = WorkMeter::kNoLimit;  // give up after about this much work
    DistanceBounds *bounds = nullptr;                // on the distance or `below`, whichever is less
    std::uint64_t max_radius = kNoBound;             // of either ball in the trellis; at least half of `below`

    // "Is there a nonzero word of weight below `threshold`?"
    static DistanceQuery any_below(std::uint64_t threshold) { return {threshold, threshold - 1}; }

    // A search with a limit runs on one thread, so that where it gives up depends on the input alone.
    bool may_thread() const { return node_limit == WorkMeter::kNoLimit; }

    void report(std::uint64_t lower, std::uint64_t upper) const {
        if (!bounds) return;
        bounds->upper = std::min(upper, below);
        bounds->lower = std::min({lower, upper, below});
    }
};

struct DistanceAnswer {
    bool found = false;    // a word lighter than `below`
    bool gave_up = false;  // at the node limit: a word found is then only an upper bound
    std::uint64_t weight = kNoBound;
    std::uint64_t nodes = 0;  // on one thread, a function of the input alone
};

}  // namespace zpr
