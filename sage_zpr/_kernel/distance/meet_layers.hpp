// Row and column distances in any weight: the light paths of the trellis, one block of time after another.
#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "distance/meet_ball.hpp"
#include "distance/meet_schedule.hpp"

namespace zpr {
namespace meet {

template <class State>
class LayerSearch {
public:
    LayerSearch(const ShiftRegister &encoder, const std::vector<std::uint64_t> &weights, std::uint64_t j,
                const DistanceQuery &query, Control &control)
        : query_(query), control_(control), j_(j), least_weight_(least_weight(weights)),
          row_weight_(lightest_row(encoder, weights)), is_linear_(encoder.is_linear()),
          blocks_(encoder.ring(), encoder.n(), weights, control), first_edges_(encoder, weights),
          forward_(encoder, blocks_, Direction::forward, control),
          backward_(encoder, blocks_, Direction::backward, control), ends_(backward_, nullptr, control),
          end_step_(least_weight_) {}

    std::vector<std::uint64_t> column_distances() {
        columns_ = true;
        run_passes();
        std::vector<std::uint64_t> distances;
        for (std::size_t t = 0; t <= j_ && (t == 0 || distances.back() < cap_); t++)
            distances.push_back(std::min<std::uint64_t>(t < least_.size() ? least_[t] : kNoBound, cap_));
        return distances;
    }

    std::uint64_t row_distance() {
        run_passes();
        return cap_;
    }

private:
    using Edges = EdgeGenerator<State>;
    static constexpr std::size_t kWorthThreads = 2048;  // states in a layer

    struct Node {
        State state;
        std::uint64_t weight;
    };

    struct Arrival {
        Node node;
        std::uint32_t hash = 0;
    };

    using Layer = MeteredArray<Node>;

    // Each pass follows the paths below a threshold, and one that finds nothing proves a lower bound.
    void run_passes() {
        RadiusStep step(least_weight_);
        for (std::uint64_t lower = least_weight_, cost = 0;;) {
            query_.report(lower, row_weight_);
            const std::uint64_t threshold = std::min(lower + step.length(), row_weight_), before = cost;
            if (!columns_) grow_ends(threshold, cost);
            cost = pass(threshold);
            if (threshold == row_weight_ || cap_ < threshold || (columns_ && least_.size() > j_)) return;
            lower = threshold;
            step.adapt(2 * before, cost - std::min(cost, before));
        }
    }

    // A ball of endings, as costly as the pass before, lets the paths stop half way. It is given up if it
    // grows wildly, as it does around a long loop of weight zero.
    void grow_ends(std::uint64_t threshold, std::uint64_t budget) {
        while (ends_grow_ && ends_radius_ < threshold && ends_.size() * backward_.inputs() < budget) {
            const std::size_t size = ends_.size(), frontier = ends_.frontier();
            WorkMeter meter(control_, 64 * budget);
            try {
                const std::uint64_t word = ends_.grow(ends_radius_ + end_step_.length(), kNoBound, meter).weight;
                ends_radius_ = std::min(ends_.radius(), word);
                ends_grow_ = word == kNoBound;
            } catch (const WorkMeter::GaveUp &) {
                ends_grow_ = false;
            }
            end_step_.adapt(frontier, ends_.size() - size);
        }
    }

    // Returns the work done. Once a layer is wide, each thread follows a part of it to the end.
    std::uint64_t pass(std::uint64_t threshold) {
        cap_ = threshold;
        least_.clear();
        work_ = 0;
        Layer layer(control_);
        layer.push_back({0, 0});
        const int parts = control_.threads;
        const std::uint64_t time = sweep(layer, 0, parts > 1 ? kWorthThreads : SIZE_MAX);
        if (layer.empty()) return work_;
        control_.parallel(parts, [&](int part) {
            Layer own(control_);
            for (std::size_t i = layer.size() * part / parts; i < layer.size() * (part + 1) / parts; i++)
                own.push_back(layer[i]);
            sweep(own, time, SIZE_MAX);
        });
        return work_;
    }

    // Moves the layer on until it is empty or wider than `width`, and returns its time.
    std::uint64_t sweep(Layer &layer, std::uint64_t time, std::size_t width) {
        WorkMeter meter(control_);
        typename Edges::Scratch scratch(forward_, meter);
        for (; !layer.empty() && layer.size() <= width; time++) {
            const std::uint64_t least = advance(layer, time, scratch);
            if (!columns_ || least == kNoBound) continue;
            std::lock_guard<std::mutex> lock(mutex_);
            if (least_.size() == time) least_.push_back(least);
            least_[time] = std::min(least_[time], least);
        }
        work_ += meter.count();
        return time;
    }

    // Replaces the layer by the next, and returns the least weight there.
    std::uint64_t advance(Layer &layer, std::uint64_t time, typename Edges::Scratch &scratch) {
        Layer next(control_);
        StateIndex index(control_, layer.size() / 2);
        auto settle = [&](const Arrival &arrival) {
            auto matches = [&](std::uint32_t place) { return next[place].state == arrival.node.state; };
            const std::uint32_t place = index.find_or_add(arrival.hash, next.size(), matches);
            if (place == StateIndex::kAbsent) return next.push_back(arrival.node);
            next[place].weight = std::min(next[place].weight, arrival.node.weight);
        };
        auto locate = [&](Arrival &arrival) { index.prefetch(arrival.hash = hash_of(arrival.node.state)); };
        Batches queue(Arrival{}, locate, settle);
        // With digits as inputs, a multiple of a word has other digits, and they may go on for longer.
        const bool filter = time == 0 && (columns_ || is_linear_), is_last = columns_ && time == j_;
        std::uint64_t least = kNoBound;
        for (std::size_t i = 0; i < layer.size(); i++) {
            const Node from = layer[i];
            auto visit = [&](const typename Edges::Edge &edge) {
                const std::uint64_t weight = from.weight + edge.weight, cap = cap_.load(std::memory_order_relaxed);
                if (weight >= cap || (filter && !first_edges_.needs(edge.label))) return;
                if (!edge.next) return lower_to(cap_, weight);
                if (weight + ends_radius_ >= cap && ends_.weight_of(edge.next) >= cap - weight) return;
                least = std::min(least, weight);
                queue.push_if(!is_last, {{edge.next, weight}});
            };
            if (time <= j_) forward_.for_each_edge(from.state, scratch, visit);
            else visit(forward_.zero_label_edge(from.state, scratch));
        }
        queue.flush();
        layer.swap(next);
        return least;
    }

    const DistanceQuery &query_;
    Control &control_;
    std::uint64_t j_, least_weight_, row_weight_;
    bool is_linear_, columns_ = false;
    PackedBlocks blocks_;
    FirstEdges first_edges_;
    Edges forward_, backward_;
    Ball<State, std::uint64_t> ends_;
    RadiusStep end_step_;
    std::uint64_t ends_radius_ = 0;  // the ball is exact for the states nearer than this
    bool ends_grow_ = true;
    std::atomic<std::uint64_t> cap_{0}, work_{0};  // the threshold, or a lighter word
    std::mutex mutex_;
    std::vector<std::uint64_t> least_;  // for each time, of the paths still open
};

}  // namespace meet

// The least weight of a word whose message has degree at most j. The rows are any p-basis.
inline std::uint64_t trellis_row_distance(const GeneratorRows &rows, const std::vector<std::uint64_t> &weights,
                                          std::uint64_t j, const DistanceQuery &query, Control &control) {
    const ShiftRegister encoder(rows);
    return with_state_type(encoder, weights, [&](auto state) {
        return meet::LayerSearch<decltype(state)>(encoder, weights, j, query, control).row_distance();
    });
}

// d_0, ..., d_j of a delay-free, noncatastrophic p-basis. The list stops early where all later terms equal its last.
inline std::vector<std::uint64_t> trellis_column_distances(const GeneratorRows &rows,
                                                           const std::vector<std::uint64_t> &weights, std::uint64_t j,
                                                           const DistanceQuery &query, Control &control) {
    const ShiftRegister encoder(rows);
    return with_state_type(encoder, weights, [&](auto state) {
        return meet::LayerSearch<decltype(state)>(encoder, weights, j, query, control).column_distances();
    });
}

}  // namespace zpr
