// The likelihood of each message symbol of a frame, after Bahl, Cocke, Jelinek and Raviv.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "decoding/bcjr_sweep.hpp"

namespace zpr::bcjr {

constexpr std::uint64_t kMaxBranches = std::uint64_t(1) << 22;
constexpr double kLargestCost = 1e300;

enum Outcome { kImpossible, kProbabilities, kCosts };

class Decoder {
public:
    // The last k columns of `rows` give the message. `inputs` lists the symbols that it may hold, in rising order.
    Decoder(const GeneratorRows &rows, const std::vector<Index> &inputs, bool vectorized, Control &control)
        : code_(tabulate(rows, inputs, control)), vectorized_(vectorized) {}

    std::size_t outputs() const { return code_.outputs; }
    std::size_t memory() const { return code_.trellis.memory; }

    // Writes the shares, whose rows are not normalized, and returns what kind they are.
    Outcome decode(const Frame &frame, bool exact, std::size_t window, Control &control) const {
        Reservation held(control, code_.trellis.bytes() + code_.plan.bytes());
        held.grow(code_.shares_of_label.size() * sizeof(Index));
        if (!exact) return run<LeastCosts>(frame, window, control);
        try {
            return run<Probabilities>(frame, window, control);
        } catch (const Underflow &) {
        }
        const double largest = largest_finite_cost(frame);
        if (largest < std::ldexp(1.0, ExactCosts<2>::kCostBits)) return run<ExactCosts<2>>(frame, window, control);
        if (largest > 4 * kLargestCost) throw std::invalid_argument("a cost is too large");
        return run<ExactCosts<17>>(frame, window, control);
    }

private:
    static MessageTrellis tabulate(const GeneratorRows &rows, const std::vector<Index> &inputs, Control &control) {
        const ShiftRegister encoder(rows);
        if (encoder.branches() > kMaxBranches || rows.k() >= rows.n || inputs.size() != encoder.input_alphabet_size())
            throw std::invalid_argument("the trellis is too large, or malformed");
        TabulatedTrellis trellis(encoder, control);
        Reservation held(control, trellis.bytes());
        const std::size_t k = rows.k(), outputs = trellis.n - k;
        Plan plan(trellis, outputs, control);
        std::vector<Index> input_of_letter;
        for (Index symbol : trellis.output_alphabet) {
            const auto found = std::lower_bound(inputs.begin(), inputs.end(), symbol);
            input_of_letter.push_back(found != inputs.end() && *found == symbol ? Index(found - inputs.begin()) : 0);
        }
        held.grow(plan.bytes() + trellis.labels() * k * sizeof(Index));
        std::vector<Index> shares((trellis.labels() + 1) * k, Index(k * inputs.size()));
        for (std::size_t label = 0; label < trellis.labels(); label++)
            for (std::size_t i = 0; i < k; i++)
                shares[label * k + i] =
                    Index(i * inputs.size()) + input_of_letter[trellis.letters[label * trellis.n + outputs + i]];
        return {std::move(trellis), std::move(plan), outputs, k, inputs.size(), input_of_letter, std::move(shares)};
    }

    template <class Semiring>
    Outcome run(const Frame &frame, std::size_t window, Control &control) const {
        Sweep<Semiring> sweep(code_, frame, window, vectorized_, control);
        return !sweep.run() ? kImpossible : Semiring::kIsLinear ? kProbabilities : kCosts;
    }

    double largest_finite_cost(const Frame &frame) const {
        const std::size_t blocks = frame.blocks + (frame.mode == kZeroTail ? memory() : 0);
        double largest = 0;
        auto scan = [&](const double *costs, std::size_t count) {
            for (std::size_t i = 0; i < count; i++)
                if (costs[i] < kInfinity) largest = std::max(largest, std::abs(costs[i]));
        };
        scan(frame.costs, blocks * code_.outputs * code_.trellis.ring.size());
        if (frame.priors) scan(frame.priors, frame.blocks * code_.inputs * code_.alphabet);
        return 2 * largest;  // a difference of two
    }

    const MessageTrellis code_;
    const bool vectorized_;
};

}  // namespace zpr::bcjr
