// The spectra A_d and C_d, by counting the beginnings and the endings of paths and joining them.
#pragma once

#include <cstring>
#include <deque>
#include <optional>
#include <vector>

#include "trellis/edge_generator.hpp"
#include "trellis/state_index.hpp"
#include "distance/meet_counts.hpp"
#include "distance/meet_schedule.hpp"
#include "distance/meet_weights.hpp"

namespace zpr {
namespace meet {

// Nodes, each a state, a weight and a tally, side by side so that one cache line holds them all.
template <class State>
class TalliedNodes {
public:
    struct Node {
        State state;
        std::uint64_t weight;
    };

    TalliedNodes(TallyArithmetic arithmetic, Control &control) : stride_(kHead + arithmetic.width()), limbs_(control) {}

    std::size_t size() const { return size_; }
    void resize(std::size_t size) { limbs_.resize((size_ = size) * stride_); }

    Node node(std::size_t place) const {
        Node node;
        std::memcpy(&node, &limbs_[place * stride_], sizeof node);
        return node;
    }

    const Limb *address(std::size_t place) const { return limbs_.data() + place * stride_; }
    Limb *tally(std::size_t place) { return &limbs_[place * stride_ + kHead]; }
    const Limb *tally(std::size_t place) const { return &limbs_[place * stride_ + kHead]; }

    // Adds a node with no paths yet, and returns its tally.
    Limb *add(const Node &node) {
        resize(size_ + 1);
        Limb *fresh = tally(size_ - 1);
        std::memcpy(fresh - kHead, &node, sizeof node);
        fresh[0] = fresh[1] = 0;
        if (stride_ > kHead + 2) std::fill_n(fresh, stride_ - kHead, 0);
        return fresh;
    }

    void copy(std::size_t place, const TalliedNodes &from, std::size_t source) {
        for (std::size_t i = 0; i < stride_; i += 2)
            std::memcpy(&limbs_[place * stride_ + i], &from.limbs_[source * stride_ + i], 2 * sizeof(Limb));
    }

private:
    static constexpr std::size_t kHead = sizeof(Node) / sizeof(Limb);

    std::size_t stride_, size_ = 0;
    MeteredArray<Limb> limbs_;
};

// The paths that leave the zero state in one direction of time, have not come back, and weigh less than a
// radius. A node tallies some of those with one state and weight; each path is in exactly one node.
template <class State>
class alignas(64) PathTree {
public:
    using Edges = EdgeGenerator<State>;

    // The weight of an edge of `messages` is that of its input. If this is null, the input is what enters.
    PathTree(const Edges &edges, const Edges *messages, TallyArithmetic arithmetic, std::uint64_t limit,
             Control &control)
        : edges_(edges), messages_(messages), arithmetic_(arithmetic), limit_(limit), control_(control),
          nodes_(arithmetic, control), closed_(arithmetic, control) {
        nodes_.add({0, 0})[0] = 1;
    }

    std::size_t size() const { return nodes_.size(); }
    std::size_t frontier() const { return nodes_.size() - first_open_; }
    std::uint64_t radius() const { return radius_; }
    // The paths that came back within the radius.
    const WeightTallies &closed() const { return closed_; }

    void grow(std::uint64_t target, WorkMeter &meter) {
        typename Edges::Scratch scratch(edges_, meter), spare(messages_ ? *messages_ : edges_, meter);
        StateIndex index(control_, frontier() / 2);  // of this round's nodes: the earlier ones are all lighter
        std::uint64_t outside = kNoBound;
        std::size_t scanned = first_open_, first_open = SIZE_MAX;
        // A node that has been scanned has passed its tally on, so later paths start a new one.
        auto settle = [&](const Arrival &arrival) {
            if (!arrival.node.state) return add_paths(closed_.at(arrival.node.weight), arrival, spare);
            auto matches = [&](std::uint32_t place) {
                const Node node = nodes_.node(place);
                return node.state == arrival.node.state && node.weight == arrival.node.weight;
            };
            auto is_scanned = [&](std::uint32_t place) { return place < scanned; };
            const std::uint32_t place = index.enter(arrival.hash, size(), matches, is_scanned);
            const bool is_new = place == StateIndex::kAbsent || is_scanned(place);
            add_paths(is_new ? nodes_.add(arrival.node) : nodes_.tally(place), arrival, spare);
        };
        auto locate = [&](Arrival &arrival) {
            index.prefetch(arrival.hash = hash_of(arrival.node.state + arrival.node.weight * 0xC2B2AE3D27D4EB4Fu));
        };
        Batches queue(Arrival{}, locate, settle);
        for (; scanned < size(); queue.flush()) {
            for (const std::size_t last = size(); scanned < last;) {
                const std::uint32_t place = std::uint32_t(scanned++);
                const Node from = nodes_.node(place);
                edges_.for_each_edge(from.state, scratch, [&](const typename Edges::Edge &edge) {
                    const std::uint64_t weight = from.weight + edge.weight;
                    const bool leaves = (weight >= target) & (weight <= limit_);
                    outside = std::min(outside, weight | -std::uint64_t(!leaves));
                    first_open = std::min(first_open, place | -std::size_t(!leaves));
                    queue.push_if((weight >= radius_) & (weight < target),
                                  {{edge.next, weight}, place, std::uint32_t(edge.label)});
                });
            }
        }
        first_open_ = std::min(first_open, size());
        radius_ = outside;
    }

    // A tree's nodes in the order of their states' hashes: a bucket holds all those of a state.
    class Sorted {
    public:
        Sorted(const PathTree &tree, WorkMeter &meter)
            : nodes(tree.arithmetic_, tree.control_), shift_(32 - bits_to_hold(tree.size() / 2)),
              starts_(MeteredArray<std::uint32_t>::zeros(tree.control_, (std::size_t(1) << (32 - shift_)) + 2)) {
            nodes.resize(tree.size());
            for (std::size_t place = 0; place < tree.size(); place++, meter.tick())
                starts_[bucket(tree.nodes_.node(place).state) + 2]++;
            for (std::size_t i = 2; i < starts_.size(); i++, meter.tick()) starts_[i] += starts_[i - 1];
            for (std::size_t place = 0; place < tree.size(); place++, meter.tick())
                nodes.copy(starts_[bucket(tree.nodes_.node(place).state) + 1]++, tree.nodes_, place);
        }

        std::uint32_t bucket(State state) const { return std::uint32_t(std::uint64_t(hash_of(state)) >> shift_); }
        const std::uint32_t &start(std::size_t bucket) const { return starts_[bucket]; }

        TalliedNodes<State> nodes;

    private:
        int shift_;
        MeteredArray<std::uint32_t> starts_;
    };

    // Counts the paths that step out of this tree from one part of its frontier, and end through the opposite one.
    void meet(const Sorted &opposite, int part, int parts, WeightTallies &totals, WorkMeter &meter) const {
        typename Edges::Scratch scratch(edges_, meter), spare(messages_ ? *messages_ : edges_, meter);
        std::vector<Limb> stepped(arithmetic_.width() + 16);  // padded, like a Scratch
        auto locate = [&](Arrival &crossing) {
            prefetch(&opposite.start(crossing.hash = opposite.bucket(crossing.node.state)));
        };
        auto fetch = [&](const Arrival &crossing) {
            prefetch(opposite.nodes.address(opposite.start(crossing.hash)));
            prefetch(opposite.nodes.address(opposite.start(crossing.hash + 1)));
        };
        auto join = [&](const Arrival &crossing) {
            const std::size_t first = opposite.start(crossing.hash), end = opposite.start(crossing.hash + 1);
            if (first == end) return;
            stepped[0] = stepped[1] = 0;
            if (arithmetic_.width() > 2) std::fill(stepped.begin(), stepped.end(), 0);
            add_paths(stepped.data(), crossing, spare);
            for (std::size_t i = first; i < end; i++) {
                const Node other = opposite.nodes.node(i);
                const std::uint64_t weight = crossing.node.weight + other.weight;
                if ((other.state == crossing.node.state) & (weight <= limit_))
                    arithmetic_.add_joined(totals.at(weight), stepped.data(), opposite.nodes.tally(i));
                meter.tick(std::uint64_t(arithmetic_.width()) * arithmetic_.width() / 4);
            }
        };
        Batches queue(Arrival{}, locate, fetch, join);
        const std::size_t last = first_open_ + frontier() * (part + 1) / parts;
        for (std::size_t place = first_open_ + frontier() * part / parts; place < last; place++) {
            const Node from = nodes_.node(place);
            edges_.for_each_edge(from.state, scratch, [&](const typename Edges::Edge &edge) {
                const std::uint64_t weight = from.weight + edge.weight;
                queue.push_if((weight >= radius_) & (weight <= limit_),
                              {{edge.next, weight}, std::uint32_t(place), std::uint32_t(edge.label)});
            });
        }
        queue.flush();
    }

private:
    using Node = typename TalliedNodes<State>::Node;

    struct Arrival {
        Node node;
        std::uint32_t parent, label, hash = 0;
    };

    void add_paths(Limb *to, const Arrival &arrival, typename Edges::Scratch &scratch) const {
        const State state = nodes_.node(arrival.parent).state;
        const Limb input_weight = messages_ ? messages_->weight_of(state, arrival.label, scratch)
                                            : edges_.input_weight(state, arrival.label);
        arithmetic_.add_extended(to, nodes_.tally(arrival.parent), input_weight);
    }

    const Edges &edges_;
    const Edges *messages_;
    TallyArithmetic arithmetic_;
    std::uint64_t limit_;
    Control &control_;
    TalliedNodes<State> nodes_;
    WeightTallies closed_;
    std::size_t first_open_ = 0;  // no node before it has an edge that leaves the tree
    std::uint64_t radius_ = 0;
};

// The edges of the same registers with the taps that give the message, in the Hamming weight.
template <class State>
struct MessageEdges {
    MessageEdges(const ShiftRegister &taps, Control &control)
        : weights(hamming_weights(taps.ring().size())), blocks(taps.ring(), taps.n(), weights, control),
          forward(taps, blocks, Direction::forward, control), backward(taps, blocks, Direction::backward, control) {}

    static std::vector<std::uint64_t> hamming_weights(std::size_t size) {
        std::vector<std::uint64_t> weights(size, 1);
        weights[0] = 0;
        return weights;
    }

    const std::vector<std::uint64_t> weights;
    const PackedBlocks blocks;
    const EdgeGenerator<State> forward, backward;
};

// Each path is counted once: where it closes within one tree, or else at the edge by which it leaves that tree.
// Throws WorkMeter::GaveUp if one tree's work passes the query's node limit. `nodes` takes the work done.
template <class State>
Spectrum count_paths(const ShiftRegister &encoder, const std::vector<std::uint64_t> &weights, std::uint64_t limit,
                     TallyArithmetic arithmetic, const DistanceQuery &query, Control &control,
                     std::uint64_t *nodes = nullptr, const GeneratorRows *message_rows = nullptr) {
    const PackedBlocks blocks(encoder.ring(), encoder.n(), weights, control);
    const EdgeGenerator<State> forward(encoder, blocks, Direction::forward, control),
        backward(encoder, blocks, Direction::backward, control);
    std::optional<MessageEdges<State>> messages;
    if (message_rows) messages.emplace(ShiftRegister(*message_rows), control);
    PathTree<State> trees[2] = {{forward, messages ? &messages->forward : nullptr, arithmetic, limit, control},
                                {backward, messages ? &messages->backward : nullptr, arithmetic, limit, control}};
    std::vector<WorkMeter> meters(std::max(control.threads, 2), WorkMeter(control, query.node_limit));
    GrowthSchedule schedule(control, forward.inputs(), least_weight(weights), query.may_thread());
    for (std::uint64_t radii = 0; radii <= limit; radii = trees[0].radius() + trees[1].radius()) {
        query.report(radii, limit);
        schedule.grow(trees, limit + 1 - radii, kNoBound,
                  [&](int side, std::uint64_t target) { trees[side].grow(target, meters[side]); });
        if (arithmetic.overflowed()) return {};
    }
    const int side = trees[1].size() > trees[0].size(), parts = schedule.threads_for(trees[side].frontier());
    const typename PathTree<State>::Sorted opposite(trees[1 - side], meters[0]);
    std::deque<WeightTallies> totals;
    for (int part = 0; part < parts; part++) totals.emplace_back(arithmetic, control);
    share_work(control, parts, true, [&](int part) {
        trees[side].meet(opposite, part, parts, totals[part], meters[part]);
    });
    for (int part = 1; part < parts; part++) totals[0].add(totals[part]);
    totals[0].add(trees[side].closed());
    if (nodes) {
        *nodes = 0;
        for (const WorkMeter &meter : meters) *nodes += meter.count();
    }
    return totals[0].spectrum();
}

}  // namespace meet

// For each weight up to `limit` that occurs, the tally of the paths from the zero state to their first return.
// No loop may have weight zero. `message_rows`, of the same degrees, give the message of an encoder with feedback.
// `query` only takes the progress: how much of the limit is covered.
inline meet::Spectrum trellis_spectrum(const GeneratorRows &rows, const GeneratorRows *message_rows,
                                       const std::vector<std::uint64_t> &weights, std::uint64_t limit,
                                       const DistanceQuery &query, Control &control) {
    const ShiftRegister encoder(rows);
    for (int limbs = 1;; limbs *= 2) {
        std::atomic<bool> overflowed{false};
        meet::Spectrum spectrum = with_state_type(encoder, weights, [&](auto state) {
            return meet::count_paths<decltype(state)>(encoder, weights, limit, {limbs, overflowed}, query, control,
                                                      nullptr, message_rows);
        });
        if (!overflowed) return spectrum;
    }
}

}  // namespace zpr
