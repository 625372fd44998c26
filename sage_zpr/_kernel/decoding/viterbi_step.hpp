// Add-compare-select. This file is included once for each instruction set, in a namespace that
// defines Lanes<Metric>, and with ZPR_TARGET set to the attribute that allows the instructions.

template <class Vector>
ZPR_TARGET inline Vector load(const void *address) {
    Vector vector;
    std::memcpy(&vector, address, sizeof vector);
    return vector;
}

template <class Metric>
ZPR_TARGET inline void find_pattern_costs(const TabulatedTrellis &trellis, const Plan &plan, const Metric *costs,
                                          Workspace<Metric> &work) {
    using L = Lanes<Metric>;
    Metric *out = work.pattern_costs.data();
    if (plan.shuffles_costs) {
        const std::size_t n = trellis.n, letters = trellis.output_alphabet.size(), patterns = plan.patterns;
        const std::uint8_t *shuffle = plan.letter_shuffles.data();
        for (std::size_t pattern = 0; pattern < patterns; pattern++, out += L::kGeometry.width) {
            typename L::Vector sum = L::permute(costs, shuffle);
            for (std::size_t c = 1; c < n; c++) sum += L::permute(costs + c * letters, shuffle + c * sizeof sum);
            std::memcpy(out, &sum, sizeof sum);
            shuffle += n * sizeof sum;
        }
    } else {
        Metric *label_costs = work.label_costs.data();
        for (Index label = 0, end = Index(trellis.labels()); label < end; label++)
            label_costs[label] = trellis.cost_of_label(label, costs);
        for (Index label : plan.pattern_labels) *out++ = label_costs[label];
    }
}

// kBits is the logarithm of the number of choices where that is a small power of 2, and otherwise 0.
template <class Metric, std::size_t kBits>
ZPR_TARGET void advance_with(const TabulatedTrellis &trellis, const Plan &plan, const Metric *costs,
                             std::size_t blocks, Workspace<Metric> &work, std::uint8_t *row, std::size_t stride) {
    using L = Lanes<Metric>;
    using Vector = typename L::Vector;
    using Choices = typename L::Choices;
    const std::size_t choices = kBits ? 1 << kBits : trellis.choices, bits = kBits ? kBits : plan.choice_bits;
    const std::uint8_t *const shuffles = plan.shuffles.data();
    const Metric *const pattern_costs = work.pattern_costs.data();
    // A copy on the stack, which the stores below cannot alias.
    Index few_offsets[1 << kBits];
    std::copy_n(trellis.source_of_choice.data(), 1 << kBits, few_offsets);
    const Index *const offsets = kBits ? few_offsets : trellis.source_of_choice.data();

    Metric *now = work.now.data(), *next = work.next.data();
    for (std::size_t block = 0; block < blocks; block++, row += stride, std::swap(now, next)) {
        find_pattern_costs(trellis, plan, costs + block * trellis.n * trellis.output_alphabet.size(), work);
        const Index *pattern = plan.pattern_of.data();
        std::uint8_t *decision = row;
        for (const Plan::Chunk chunk : plan.chunks) {
            const Metric *window = now + chunk.source;
            const std::uint8_t *shuffle = shuffles + chunk.shuffle;
            Vector best = L::permute(window, shuffle) + load<Vector>(pattern_costs + pattern[0]);
            Choices chosen{}, choice{};
            typename L::Mask improved = 0;
            for (std::size_t j = 1; j < choices; j++) {
                Vector total = L::permute(window + offsets[j], shuffle) + load<Vector>(pattern_costs + pattern[j]);
                if constexpr (kBits == 1) {
                    improved = L::less(total, best);
                } else {
                    choice += 1;
                    chosen = total < best ? choice : chosen;
                }
                best = total < best ? total : best;
            }
            std::memcpy(next + chunk.first, &best, sizeof best);
            for (std::size_t bit = 0; bit < bits; bit++, decision += sizeof improved) {
                typename L::Mask mask = kBits == 1 ? improved : L::bit_of(chosen, int(bit));
                std::memcpy(decision, &mask, sizeof mask);
            }
            pattern += choices;
        }
    }
    if (blocks % 2) std::swap(work.now, work.next);
}

// Moves work.now over `blocks` blocks, and writes their decisions `stride` bytes apart from `row` on.
template <class Metric>
void advance(const TabulatedTrellis &trellis, const Plan &plan, const Metric *costs, std::size_t blocks,
             Workspace<Metric> &work, std::uint8_t *row, std::size_t stride) {
    switch (trellis.choices) {
        case 2: return advance_with<Metric, 1>(trellis, plan, costs, blocks, work, row, stride);
        case 4: return advance_with<Metric, 2>(trellis, plan, costs, blocks, work, row, stride);
        case 8: return advance_with<Metric, 3>(trellis, plan, costs, blocks, work, row, stride);
        default: return advance_with<Metric, 0>(trellis, plan, costs, blocks, work, row, stride);
    }
}
