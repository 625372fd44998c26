// For each state, a cheapest path to the zero state when every block to come has the same costs.
#pragma once

#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "decoding/viterbi_costs.hpp"

namespace zpr::viterbi {

struct ShortestTerminations {
    std::vector<double> cost;
    std::vector<Index> target, input;  // of the path's first branch

    ShortestTerminations(const TabulatedTrellis &trellis, const double *block_costs, Control &control) {
        // This is Dijkstra's algorithm, run backwards from the zero state.
        using Entry = std::pair<double, Index>;
        Reservation held(control, trellis.states * 16 + trellis.labels() * sizeof(double));
        std::vector<double> label_cost(trellis.labels());
        for (Index label = 0; label < label_cost.size(); label++) {
            label_cost[label] = trellis.cost_of_label(label, block_costs);
            if (label % 4096 == 0) control.check();
        }
        cost.assign(trellis.states, kInfinity);
        target.resize(trellis.states);
        input.resize(trellis.states);
        std::priority_queue<Entry, std::vector<Entry>, std::greater<Entry>> open;
        open.emplace(cost[0] = 0, 0);
        for (std::size_t steps = 0, room = 0; !open.empty();) {
            auto [reached, state] = open.top();
            open.pop();
            if (reached > cost[state]) continue;
            for (Index choice = 0; choice < trellis.choices; choice++) {
                if (++steps % 4096 == 0) control.check();
                Index source = trellis.source(state, choice);
                double total = reached + label_cost[trellis.label(state, choice)];
                if (total >= cost[source]) continue;
                cost[source] = total;
                target[source] = state;
                input[source] = trellis.input(state, choice);
                if (open.size() == room) {
                    held.grow((room + 16) * sizeof(Entry));
                    room += room + 16;
                }
                open.emplace(total, source);
            }
        }
    }
};

}  // namespace zpr::viterbi
