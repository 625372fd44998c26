// Which of two balls grows next, by how much, and on how many threads.
#pragma once

#include <algorithm>
#include <cstdint>

#include "runtime/threads.hpp"
#include "distance/query.hpp"

namespace zpr::meet {

// The weight by which a ball grows in one round.
class RadiusStep {
public:
    explicit RadiusStep(std::uint64_t least_weight) : length_(std::max<std::uint64_t>(least_weight / 4, 1)) {}

    std::uint64_t length() const { return length_; }

    // Fine weights need longer steps, or each round would scan the frontier for a handful of states.
    void adapt(std::uint64_t scanned, std::uint64_t added) {
        if (5 * added < scanned && length_ < kNoBound / 4) length_ *= 2;
        if (2 * added > 3 * scanned) length_ -= length_ / 2;
    }

private:
    std::uint64_t length_;
};

class GrowthSchedule {
public:
    GrowthSchedule(Control &control, std::uint64_t inputs, std::uint64_t least_weight, bool may_thread)
        : control_(control), inputs_(inputs), may_thread_(may_thread),
          steps_{RadiusStep(least_weight), RadiusStep(least_weight)} {}

    int threads_for(std::size_t states) const {
        return may_thread_ && states * inputs_ > kWorthThreads ? control_.threads : 1;
    }

    // Calls extend(side, target) for the smaller ball, and for the other too if it is not much larger, to add
    // at most `missing` to the radii. The number of threads has no say in this, so it has none in the result.
    template <class Ball, class Extend>
    void grow(const Ball (&balls)[2], std::uint64_t missing, std::uint64_t max_radius, Extend extend) {
        auto cost = [&](int side) { return balls[side].radius() < max_radius ? balls[side].frontier() : SIZE_MAX; };
        const int first = cost(1) < cost(0), sides[2] = {first, 1 - first};
        std::uint64_t targets[2];
        int count = 0;
        for (int side : sides) {
            if (count == 1 && (missing == 0 || cost(side) > 2 * cost(first))) break;
            const std::uint64_t step = std::min({steps_[side].length(), missing, max_radius - balls[side].radius()});
            targets[count++] = balls[side].radius() + step;
            missing -= step;
        }
        share_work(control_, count, threads_for(balls[first].frontier()) > 1, [&](int i) {
            const int side = sides[i];
            const std::size_t size = balls[side].size(), frontier = balls[side].frontier();
            extend(side, targets[i]);
            steps_[side].adapt(frontier, balls[side].size() - size);
        });
    }

private:
    static constexpr std::uint64_t kWorthThreads = 8192;  // edges

    Control &control_;
    std::uint64_t inputs_;
    bool may_thread_;
    RadiusStep steps_[2];
};

}  // namespace zpr::meet
