// What the searches for codes share: a task, a seeded generator, and a count of work that is the same everywhere.
#pragma once

#include <cstdint>
#include <numeric>

#include "runtime/control.hpp"

namespace zpr {

constexpr std::uint64_t kStepsPerNode = 20;  // of the search over zero patterns

struct Task {
    std::uint64_t steps, seed;
    int part, parts;  // no parts means draws
};

// SplitMix64. The standard library's distributions differ between platforms, so none is used.
class RandomSource {
public:
    explicit RandomSource(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }

    std::uint64_t below(std::uint64_t bound) { return (unsigned __int128)next() * bound >> 64; }

    // A step that visits every residue modulo `size`.
    std::uint64_t stride(std::uint64_t size) {
        for (;;) {
            std::uint64_t step = 1 + below(size);
            if (std::gcd(step, size) == 1) return step;
        }
    }

private:
    std::uint64_t state_;
};

// Budgets are in steps, about one operation on a symbol each, and never in seconds: a seed must give
// the same code on every machine.
class StepBudget {
public:
    StepBudget(Control &control, std::uint64_t limit) : control_(control), limit_(limit) {}

    void spend(std::uint64_t steps) {
        spent_ += steps;
        if (spent_ < next_check_) return;
        next_check_ = spent_ + kCheckInterval;
        control_.check();
    }

    bool is_used_up() const { return spent_ >= limit_; }
    std::uint64_t spent() const { return spent_; }
    Control &control() const { return control_; }

private:
    static constexpr std::uint64_t kCheckInterval = 1 << 16;

    Control &control_;
    std::uint64_t limit_, spent_ = 0, next_check_ = 0;
};

}  // namespace zpr
