// The trellis, laid out so that the forward and the backward recursion both work on whole vectors of states.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "runtime/tuple_numbers.hpp"
#include "trellis/tabulated_trellis.hpp"

namespace zpr::bcjr {

constexpr std::size_t kLanes = 4;

// A branch has a *middle*, which is the cells that stay in the registers, a *side* that leaves and a side that
// enters. Rows of degree 0 make parallel branches. A state is stored at its *place*: by the side that leaves next,
// and then by the middle. So the branches with the same two sides form vectors over the middle. A step yields its
// states by the side that has entered, and `next_place` takes them from there to their places.
//
// The trellis is that of the outputs followed by the message, so a label has both.
// A *pattern* is a distinct vector of labels. Lanes past the last middle have the label `labels()`.
struct Plan {
    struct Ends {
        Index source, target;  // of a vector of branches: a place, and an index of `next_place`
    };

    struct Fork {
        Index target[2], gamma[2];  // of the two vectors of branches from one vector of places, by their message
    };

    std::size_t sides, parallel, middles;  // the last is padded to whole vectors
    std::vector<Index> place_of_state, next_place;
    bool interleaves;                   // whether this is one binary register, so that places alternate
    std::vector<Index> pattern_of;      // by vector of middles, entering side, leaving side and parallel branch
    std::vector<Index> pattern_labels;  // kLanes for each pattern
    std::vector<Index> by_message;      // the patterns, with those of the same messages side by side
    std::vector<Index> message_ends;    // where each run of these ends
    std::vector<Ends> branches;         // in the order of their patterns
    std::vector<Index> pattern_starts;  // in `branches`
    std::vector<Fork> forks;            // by place, if the plan interleaves
    std::int64_t differs[kLanes] = {};  // then also: whether a lane's message is not that of the first lane

    Plan(const TabulatedTrellis &trellis, std::size_t outputs, Control &control) {
        // The rank of each state's middle and entering side, and of each choice's leaving side.
        Reservation held(control, (3 * trellis.states + 2 * trellis.choices) * sizeof(Index));
        const std::vector<Index> middle = ranks(trellis.source_of_state), entered = ranks(trellis.input_of_state),
                                 left = ranks(trellis.source_of_choice);
        sides = *std::max_element(left.begin(), left.end()) + 1;
        parallel = trellis.choices / sides;
        middles = (trellis.states / sides + kLanes - 1) / kLanes * kLanes;
        const std::size_t vectors = middles / kLanes * sides * trellis.choices;
        held.grow((trellis.states + 2 * places() + 5 * vectors) * sizeof(Index));

        std::vector<Index> choices(trellis.choices), state_at(places(), kNoState);
        std::iota(choices.begin(), choices.end(), 0);
        std::stable_sort(choices.begin(), choices.end(), [&](Index a, Index b) { return left[a] < left[b]; });
        place_of_state.resize(trellis.states);
        for (Index state = 0; state < trellis.states; state++) {
            state_at[entered[state] * middles + middle[state]] = state;
            if (entered[state]) continue;
            for (std::size_t side = 0; side < sides; side++)
                place_of_state[trellis.source(state, choices[side * parallel])] = Index(side * middles + middle[state]);
        }
        interleaves = sides == 2 && parallel == 1;
        for (Index i = 0; i < places(); i++) {
            next_place.push_back(state_at[i] == kNoState ? i : place_of_state[state_at[i]]);
            interleaves &= next_place[i] == i % middles * 2 + i / middles;
        }
        find_patterns(trellis, state_at, choices, control);
        held.grow(6 * pattern_labels.size() * sizeof(Index) / 2);
        group_branches(control);
        group_patterns(trellis, outputs, control);
        interleaves &= message_ends.size() == 2;
        if (interleaves) find_forks(trellis);
    }

    std::size_t places() const { return sides * middles; }
    std::size_t patterns() const { return pattern_labels.size() / kLanes; }
    std::size_t bytes() const {
        return (place_of_state.size() + places() + 5 * pattern_of.size() + 7 * patterns()) * sizeof(Index);
    }

private:
    static constexpr Index kNoState = Index(-1);

    static std::vector<Index> ranks(std::vector<Index> values) {
        std::vector<Index> rank(*std::max_element(values.begin(), values.end()) + 2);
        for (Index value : values) rank[value + 1] = 1;
        std::partial_sum(rank.begin(), rank.end(), rank.begin());
        for (Index &value : values) value = rank[value];
        return values;
    }

    void find_patterns(const TabulatedTrellis &trellis, const std::vector<Index> &state_at,
                       const std::vector<Index> &choices, Control &control) {
        TupleNumbers numbers(kLanes, control);
        pattern_of.reserve(middles / kLanes * sides * choices.size());
        for (std::size_t first = 0; first < middles; first += kLanes)
            for (std::size_t side = 0; side < sides; side++)
                for (Index choice : choices) {
                    Index labels[kLanes];
                    for (std::size_t lane = 0; lane < kLanes; lane++) {
                        const Index state = state_at[side * middles + first + lane];
                        labels[lane] = state == kNoState ? Index(trellis.labels()) : trellis.label(state, choice);
                    }
                    pattern_of.push_back(numbers.number(labels));
                    if (pattern_of.size() % 4096 == 0) control.check();
                }
        pattern_labels = numbers.release();
    }

    // Where each group starts if `groups` is sorted, and one more entry for the end.
    static std::vector<Index> group_starts(const std::vector<Index> &groups, std::size_t count) {
        std::vector<Index> starts(count + 1);
        for (Index group : groups) starts[group + 1]++;
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        return starts;
    }

    void group_branches(Control &control) {
        pattern_starts = group_starts(pattern_of, patterns());
        std::vector<Index> next = pattern_starts;
        branches.resize(pattern_of.size());
        for (std::size_t i = 0; i < pattern_of.size(); i++) {
            const std::size_t rest = i / parallel, first = rest / sides / sides * kLanes;
            branches[next[pattern_of[i]]++] = {Index(rest % sides * middles + first),
                                               Index(rest / sides % sides * middles + first)};
            if (i % 65536 == 0) control.check();
        }
    }

    void find_forks(const TabulatedTrellis &trellis) {
        auto message_in = [&](std::size_t lane) { return trellis.letters[(pattern_labels[lane] + 1) * trellis.n - 1]; };
        for (std::size_t lane = 0; lane < kLanes; lane++) differs[lane] = message_in(lane) != message_in(0);
        forks.resize(places() / kLanes);
        for (std::size_t i = 0; i < patterns(); i++) {
            const Index pattern = by_message[i], message = i >= message_ends[0];
            for (Index branch = pattern_starts[pattern]; branch < pattern_starts[pattern + 1]; branch++) {
                Fork &fork = forks[branches[branch].source / kLanes];
                fork.target[message] = branches[branch].target;
                fork.gamma[message] = Index(kLanes * pattern);
            }
        }
    }

    void group_patterns(const TabulatedTrellis &trellis, std::size_t outputs, Control &control) {
        const std::size_t k = trellis.n - outputs;
        TupleNumbers numbers(kLanes * k + 1, control);
        std::vector<Index> message_of(patterns()), letters(kLanes * k + 1);
        for (std::size_t pattern = 0; pattern < patterns(); pattern++) {
            for (std::size_t i = 0; i < kLanes * k; i++) {
                const Index label = pattern_labels[pattern * kLanes + i / k];
                letters[i] = label < trellis.labels() ? trellis.letters[label * trellis.n + outputs + i % k] : kNoState;
            }
            message_of[pattern] = numbers.number(letters.data());
            if (pattern % 4096 == 0) control.check();
        }
        // Each start moves on to its end.
        message_ends = group_starts(message_of, *std::max_element(message_of.begin(), message_of.end()) + 1);
        message_ends.pop_back();
        by_message.resize(patterns());
        for (Index pattern = 0; pattern < patterns(); pattern++)
            by_message[message_ends[message_of[pattern]]++] = pattern;
    }
};

}  // namespace zpr::bcjr
