// What the distance searches share: their input, the question put to them, and their count of work.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <vector>

#include "runtime/control.hpp"

namespace zpr {

// Larger than any weight, with room to add two.
constexpr std::uint64_t kNoBound = std::uint64_t(1) << 62;

// A polynomial matrix over the integers modulo `modulus`, a power of the prime p.
struct GeneratorRows {
    std::uint64_t p = 2, modulus = 2;
    int n = 1;
    // rows[i][t * n + j] is the coefficient of D^t in column j. Each row is a whole number of blocks.
    std::vector<std::vector<std::uint64_t>> rows;
    // From 2^63 on, the limbs of p, lowest first. Each coefficient then has as many; only zero patterns take these.
    std::vector<std::uint64_t> long_prime;

    int k() const { return int(rows.size()); }
    int degree(int row) const { return int(rows[row].size()) / n - 1; }
};

// The bounds proved so far. Another thread may read them while a search runs.
struct DistanceBounds {
    std::atomic<std::uint64_t> lower{0}, upper{kNoBound};
};

// By default, the question is the exact distance.
struct DistanceQuery {
    std::uint64_t below = kNoBound;  // look only for words lighter than this
    std::uint64_t enough = 0;        // leave at the first word that weighs at most this
    std::uint64_t node_limit = kNoBound;  // give up after about this much work; implies one thread
    DistanceBounds *bounds = nullptr;     // on the distance or `below`, whichever is less
    std::uint64_t max_radius = kNoBound;  // of either ball in the trellis; at least half of `below`

    // "Is there a nonzero word of weight below `threshold`?"
    static DistanceQuery any_below(std::uint64_t threshold) { return {threshold, threshold - 1}; }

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

// Counts the work of one thread, and looks at the Control now and then.
class alignas(64) WorkMeter {
public:
    struct GaveUp {};

    explicit WorkMeter(Control &control, std::uint64_t limit = kNoBound) : control_(&control) { restart(limit); }

    void restart(std::uint64_t limit) {
        limit_ = limit;
        count_ = 0;
        next_check_ = std::min(kInterval, limit);
    }

    void tick(std::uint64_t work = 1) {
        count_ += work;
        if (count_ >= next_check_) check();
    }

    std::uint64_t count() const { return count_; }

private:
    static constexpr std::uint64_t kInterval = 4096;

    void check() {
        if (count_ >= limit_) throw GaveUp();
        next_check_ = std::min(count_ + kInterval, limit_);
        control_->check();
    }

    Control *control_;
    std::uint64_t limit_, count_, next_check_;
};

template <class Number>
void lower_to(std::atomic<Number> &shared, Number value) {
    for (Number seen = shared; value < seen && !shared.compare_exchange_weak(seen, value);) {}
}

// Runs work(0), ..., work(count - 1): side by side if `wanted`, else in order on this thread.
template <class Work>
void share_work(Control &control, int count, bool wanted, Work work) {
    if (wanted && count > 1 && control.threads > 1) return control.parallel(count, work);
    for (int i = 0; i < count; i++) work(i);
}

}  // namespace zpr
