// Counts the work of one thread, and looks at the Control now and then.
#pragma once

#include <algorithm>
#include <cstdint>

#include "runtime/control.hpp"

namespace zpr {

// It has a cache line to itself, since the meters of several threads lie side by side.
class alignas(64) WorkMeter {
public:
    static constexpr std::uint64_t kNoLimit = std::uint64_t(1) << 62;

    // Thrown by tick() once the count reaches the limit.
    struct GaveUp {};

    explicit WorkMeter(Control &control, std::uint64_t limit = kNoLimit) : control_(&control) { restart(limit); }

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

}  // namespace zpr
