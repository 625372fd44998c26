// Maximum-likelihood decoding on the trellis of an encoder, for each way in which a frame can end.
#pragma once

#include <mutex>
#include <numeric>

#include "decoding/frame_modes.hpp"
#include "decoding/terminations.hpp"
#include "decoding/viterbi_search.hpp"

namespace zpr::viterbi {

// The metric of every state at every time, and the branch that survives into it, in public numbers.
struct Survivors {
    std::vector<double> metrics;
    std::vector<Index> sources, inputs;
};

class Decoder {
public:
    // `weights` has one entry for each symbol, and 0 for the symbol 0. If empty, it is Hamming's.
    Decoder(const GeneratorRows &rows, const std::vector<double> &weights, const std::string &instructions,
            Control &control)
        : trellis_(ShiftRegister(rows), control), weights_(weights), instructions_(instructions) {
        std::vector<std::string> known = instruction_sets();
        if (std::find(known.begin(), known.end(), instructions) == known.end())
            throw std::invalid_argument("this processor lacks the instruction set");
        auto bad = [](double weight) { return !(weight >= 0 && weight < kInfinity); };
        if (!weights.empty() && (weights.size() != trellis_.ring.size() || weights[0] != 0 ||
                                 std::any_of(weights.begin(), weights.end(), bad)))
            throw std::invalid_argument("the weights are malformed");
    }

    std::size_t states() const { return trellis_.states; }

    // Finds the inputs of a cheapest path, without a zero tail. False if every path has infinite cost.
    bool decode(Received received, Mode mode, std::size_t window, std::vector<std::int32_t> &inputs,
                Control &control) {
        Reservation held(control, trellis_.bytes());
        std::size_t blocks = open_blocks(received, mode);
        inputs.resize(blocks);
        if (std::optional<Normalization> normalization = narrow_normalization(received, blocks, control))
            return run(narrow_, *normalization, received, mode, window, inputs, control);
        return run(wide_, kWideNormalization, received, mode, window, inputs, control);
    }

    // The steps of decode() from the zero state, one block at a time.
    void survivors(Received received, Mode mode, Survivors &out, Control &control) {
        const std::size_t open = open_blocks(received, mode), blocks = received.count / trellis_.n;
        const std::size_t states = trellis_.states;
        const std::vector<Index> &number = trellis_.public_number;
        Reservation held(control, trellis_.bytes() + (blocks + 1) * states * 16);
        Search<double> search(trellis_, stepper(wide_, control), received, open, kWideNormalization, 0, control);
        CostReader<double> reader(received, trellis_);
        std::vector<double> costs(trellis_.n * trellis_.output_alphabet.size());
        out = {std::vector<double>((blocks + 1) * states, kInfinity), std::vector<Index>(blocks * states),
               std::vector<Index>(blocks * states)};
        out.metrics[0] = 0;
        search.restart(0);
        for (std::size_t time = 0; time < blocks; time++) {
            reader.read(time * trellis_.n, trellis_.n, costs.data());
            auto offer = [&](Index source, Index state, Index label, Index input) {
                double total = out.metrics[time * states + number[source]];
                total += trellis_.cost_of_label(label, costs.data());
                std::size_t cell = time * states + number[state];
                if (total >= out.metrics[cell + states]) return;
                out.metrics[cell + states] = total;
                out.sources[cell] = number[source];
                out.inputs[cell] = input;
            };
            if (time < open) search.step(time);
            for (Index s = 0; s < states; s++) {
                if (time < open) {
                    Index choice = search.last_choice(s);
                    offer(trellis_.source(s, choice), s, trellis_.label(s, choice), trellis_.input(s, choice));
                } else {
                    offer(s, trellis_.zero_input_target[s], trellis_.zero_input_label[s], 0);
                }
            }
        }
    }

private:
    static constexpr Normalization kWideNormalization{kInfinity, 64};

    const double *weights_or_null() const { return weights_.empty() ? nullptr : weights_.data(); }

    // Checks `received`, and returns the number of blocks whose input is free.
    std::size_t open_blocks(Received &received, Mode mode) const {
        std::size_t tail = mode == kZeroTail ? trellis_.memory : 0;
        if (received.count % trellis_.n || received.count / trellis_.n < tail)
            throw std::invalid_argument("the number of symbols does not fit the code");
        if (received.kind == Received::kSymbols) {
            received.weights = weights_or_null();
            std::int32_t least = 0, most = 0;
            for (std::size_t i = 0; i < received.count; i++) {
                least = std::min(least, received.symbols[i]);
                most = std::max(most, received.symbols[i]);
            }
            if (least < -1 || Index(most) >= trellis_.ring.size())
                throw std::invalid_argument("a symbol is out of range");
        } else if (mode == kWholeCode) {
            throw std::invalid_argument("only symbols are decoded in the whole code");
        }
        return received.count / trellis_.n - tail;
    }

    // 16-bit metrics, where they are exact. Any state reaches any other in `memory` blocks, at a cost
    // of at most `reach`. So a start that is barred by reach + 1 never wins, if that many blocks
    // follow, and no two metrics ever differ by more than 2 reach + 1.
    std::optional<Normalization> narrow_normalization(const Received &received, std::size_t blocks,
                                                      Control &control) const {
        constexpr int kTop = std::numeric_limits<std::int16_t>::max();
        if (blocks < trellis_.memory || trellis_.choices > kTop) return std::nullopt;
        int largest = largest_small_cost(received, trellis_.ring.size(), kTop, control);
        if (largest < 0) return std::nullopt;
        std::size_t branch = std::max(largest, 1) * trellis_.n, reach = branch * trellis_.memory;
        if (2 * reach + 1 + branch > kTop) return std::nullopt;
        return Normalization{double(reach + 1), std::min(kWideNormalization.period, (kTop - 2 * reach - 1) / branch)};
    }

    template <class Metric>
    const Stepper<Metric> &stepper(std::optional<Stepper<Metric>> &cached, Control &control) {
        std::lock_guard<std::mutex> lock(cache_mutex_);
        if (!cached) cached = Stepper<Metric>::make(instructions_, trellis_, control);
        return *cached;
    }

    const ShortestTerminations &shortest_terminations(Control &control) {
        std::lock_guard<std::mutex> lock(cache_mutex_);
        if (!terminations_) {
            std::vector<std::int32_t> zeros(trellis_.n);
            Received zero_block{Received::kSymbols, zeros.size(), zeros.data(), weights_or_null()};
            std::vector<double> costs(trellis_.n * trellis_.output_alphabet.size());
            CostReader<double>(zero_block, trellis_).read(0, trellis_.n, costs.data());
            terminations_ = ShortestTerminations(trellis_, costs.data(), control);
        }
        return *terminations_;
    }

    template <class Metric>
    bool run(std::optional<Stepper<Metric>> &cached, Normalization normalization, const Received &received, Mode mode,
             std::size_t window, std::vector<std::int32_t> &inputs, Control &control) {
        const Stepper<Metric> &steps = stepper(cached, control);
        Reservation held(control, steps.plan.bytes());
        const ShortestTerminations *terminations = mode == kWholeCode ? &shortest_terminations(control) : nullptr;
        const std::size_t blocks = inputs.size();
        Search<Metric> search(trellis_, steps, received, blocks, normalization, window, control);
        const Index start = mode == kTailBiting ? best_tail_biting_start(search) : 0;
        if (start == kAnyState) return false;
        Index last = start;
        auto end_rule = [&](std::vector<double> metrics) -> std::optional<Index> {
            if (mode == kTailBiting) return last;
            if (mode == kZeroTail) add_tail_costs(received, blocks, metrics, control);
            if (terminations)
                for (Index s = 0; s < metrics.size(); s++) metrics[s] += terminations->cost[s];
            last = Index(std::min_element(metrics.begin(), metrics.end()) - metrics.begin());
            return metrics[last] < kInfinity ? std::optional<Index>(last) : std::nullopt;
        };
        if (!search.best_path(start, end_rule, inputs.data())) return false;
        for (; terminations && last != 0; last = terminations->target[last])
            inputs.push_back(std::int32_t(terminations->input[last]));
        return true;
    }

    // The state that the cheapest closed path starts in. One pass from all states at once bounds each
    // state's loop from below, so few need a pass of their own unless the noise is heavy.
    template <class Metric>
    Index best_tail_biting_start(Search<Metric> &search) const {
        std::vector<double> bound = search.costs_from(kAnyState);
        Index best = kAnyState;
        for (double best_cost = kInfinity;;) {
            Index state = Index(std::min_element(bound.begin(), bound.end()) - bound.begin());
            if (bound[state] >= best_cost) return best;
            bound[state] = kInfinity;
            double cost = search.costs_from(state)[state];
            if (cost < best_cost) {
                best_cost = cost;
                best = state;
            }
        }
    }

    // In the tail each state has one way on. Ending in the zero state would not be enough to ask:
    // a row of low degree could then take inputs during the tail.
    void add_tail_costs(const Received &received, std::size_t time, std::vector<double> &metrics,
                        Control &control) const {
        CostReader<double> reader(received, trellis_);
        std::vector<double> costs(trellis_.n * trellis_.output_alphabet.size());
        // The states in use at each time of the tail, so that shared ends are summed once.
        std::vector<std::vector<Index>> in_use{std::vector<Index>(trellis_.states)};
        std::iota(in_use[0].begin(), in_use[0].end(), 0);
        for (std::size_t step = 1; step < trellis_.memory; step++) {
            std::vector<bool> seen(trellis_.states);
            std::vector<Index> targets;
            for (Index state : in_use.back()) {
                Index target = trellis_.zero_input_target[state];
                if (!seen[target]) targets.push_back(target);
                seen[target] = true;
            }
            in_use.push_back(std::move(targets));
        }
        std::vector<double> later(trellis_.states), earlier(trellis_.states);
        for (std::size_t step = trellis_.memory; step-- > 0; later.swap(earlier)) {
            control.check();
            reader.read((time + step) * trellis_.n, trellis_.n, costs.data());
            for (Index s : in_use[step])
                earlier[s] = trellis_.cost_of_label(trellis_.zero_input_label[s], costs.data()) +
                             later[trellis_.zero_input_target[s]];
        }
        for (Index s = 0; s < trellis_.states; s++) metrics[s] += later[s];
    }

    const TabulatedTrellis trellis_;
    const std::vector<double> weights_;
    const std::string instructions_;
    std::mutex cache_mutex_;  // Python threads may share a decoder
    std::optional<Stepper<std::int16_t>> narrow_;
    std::optional<Stepper<double>> wide_;
    std::optional<ShortestTerminations> terminations_;
};

}  // namespace zpr::viterbi
