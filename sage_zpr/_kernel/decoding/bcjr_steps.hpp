// One block of the forward-backward algorithm, in any semiring.
#pragma once

#include <cstring>
#include <type_traits>

#include "decoding/bcjr_semirings.hpp"

namespace zpr::bcjr {

// `alpha` and `beta` have a likelihood for each place of the plan, and `gamma` a vector for each pattern.
// Vectors are passed by reference, since the convention for passing them by value depends on the instruction set.
template <class Semiring>
class Steps {
public:
    using Scalar = typename Semiring::Scalar;
    using Vector = typename Semiring::Vector;

    Steps(const TabulatedTrellis &trellis, const Plan &plan) : trellis_(trellis), plan_(plan) {}

    // `letters` has a row over the output alphabet for each column of a label.
    Scalar of_label(Index label, const Scalar *letters, std::size_t columns) const {
        const Index *letter = &trellis_.letters[label * trellis_.n];
        Scalar product = letters[letter[0]];
        for (std::size_t c = 1; c < columns; c++)
            Semiring::multiply(product, letters[c * trellis_.output_alphabet.size() + letter[c]]);
        return product;
    }

    // `labels` is scratch space, whose last entry is zero.
    void find_gamma(const Scalar *letters, std::size_t columns, Scalar *labels, std::size_t count,
                    Scalar *gamma) const {
        for (Index label = 0; label < count; label++) labels[label] = of_label(label, letters, columns);
        for (Index label : plan_.pattern_labels) *gamma++ = labels[label];
    }

    void forward(const Scalar *alpha, const Scalar *gamma, Scalar *next) const {
        if constexpr (kShuffles)
            if (plan_.interleaves) return forward_binary(alpha, gamma, next);
        const Index *pattern = plan_.pattern_of.data();
        const std::size_t middles = plan_.middles, sides = plan_.sides, parallel = plan_.parallel;
        for (std::size_t first = 0; first < middles; first += kLanes)
            for (std::size_t entering = 0; entering < sides; entering++) {
                Vector sum;
                clear(sum);
                for (std::size_t leaving = 0; leaving < sides; leaving++)
                    for (std::size_t i = 0; i < parallel; i++)
                        add_product(sum, alpha + leaving * middles + first, gamma + kLanes * *pattern++);
                const Index *places = &plan_.next_place[entering * middles + first];
                for (std::size_t lane = 0; lane < kLanes; lane++) next[places[lane]] = sum[lane];
            }
    }

    // Moves `beta` one block back. `later` takes its old values, in the order in which a step yields them.
    void backward(Scalar *beta, const Scalar *gamma, Scalar *later) const {
        if constexpr (kShuffles)
            if (plan_.interleaves) return backward_binary(beta, gamma, later);
        const std::size_t middles = plan_.middles, sides = plan_.sides, parallel = plan_.parallel;
        for (std::size_t i = 0; i < plan_.places(); i++) later[i] = beta[plan_.next_place[i]];
        for (std::size_t first = 0; first < middles; first += kLanes)
            for (std::size_t leaving = 0; leaving < sides; leaving++) {
                const Index *pattern = &plan_.pattern_of[(first / kLanes * sides * sides + leaving) * parallel];
                Vector sum;
                clear(sum);
                for (std::size_t entering = 0; entering < sides; entering++, pattern += sides * parallel)
                    for (std::size_t i = 0; i < parallel; i++)
                        add_product(sum, later + entering * middles + first, gamma + kLanes * pattern[i]);
                std::memcpy(beta + leaving * middles + first, &sum, sizeof sum);
            }
    }

    // Calls visit(label, likelihood) for sums of the paths through this block that have the message of that label.
    template <class Visit>
    void for_each_message(const Scalar *alpha, const Scalar *gamma, const Scalar *later, Visit visit) const {
        const Index *pattern = plan_.by_message.data();
        for (Index end : plan_.message_ends) {
            const Index *labels = &plan_.pattern_labels[kLanes * *pattern];
            Vector total;
            clear(total);
            for (; pattern < plan_.by_message.data() + end; pattern++) {
                Vector sum;
                clear(sum);
                for (Index i = plan_.pattern_starts[*pattern], last = plan_.pattern_starts[*pattern + 1]; i < last; i++)
                    add_product(sum, alpha + plan_.branches[i].source, later + plan_.branches[i].target);
                add_product(total, &sum, gamma + kLanes * *pattern);
            }
            for (std::size_t lane = 0; lane < kLanes; lane++) visit(labels[lane], total[lane]);
        }
    }

    void normalize(Scalar *values, typename Semiring::Shift &shift) const {
        Vector sum, part;
        clear(sum);
        for (std::size_t i = 0; i < plan_.places(); i += kLanes) {
            std::memcpy(&part, values + i, sizeof part);
            Semiring::add(sum, part);
        }
        Scalar total = sum[0];
        for (std::size_t lane = 1; lane < kLanes; lane++) Semiring::add(total, Scalar(sum[lane]));
        Semiring::normalize(values, plan_.places(), total, shift);
    }

private:
    static constexpr bool kShuffles = std::is_same_v<Scalar, double>;

    static void clear(Vector &sum) {
        if constexpr (kShuffles) sum = Vector{} + Semiring::zero();
        else std::fill_n(sum.lanes, kLanes, Semiring::zero());
    }

    static void set_product(Vector &product, const void *a, const void *b) {
        Vector factor;
        std::memcpy(&product, a, sizeof product);
        std::memcpy(&factor, b, sizeof factor);
        Semiring::multiply(product, factor);
    }

    static void add_product(Vector &sum, const void *a, const void *b) {
        Vector product;
        set_product(product, a, b);
        Semiring::add(sum, product);
    }

    // The two steps for one binary register, whose states change places within the vectors.
    void forward_binary(const Scalar *alpha, const Scalar *gamma, Scalar *next) const {
        const Index *pattern = plan_.pattern_of.data();
        for (std::size_t first = 0, middles = plan_.middles; first < middles; first += kLanes, pattern += 4) {
            Vector even, odd;
            set_product(even, alpha + first, gamma + kLanes * pattern[0]);
            add_product(even, alpha + middles + first, gamma + kLanes * pattern[1]);
            set_product(odd, alpha + first, gamma + kLanes * pattern[2]);
            add_product(odd, alpha + middles + first, gamma + kLanes * pattern[3]);
            const Vector low{even[0], odd[0], even[1], odd[1]}, high{even[2], odd[2], even[3], odd[3]};
            std::memcpy(next + 2 * first, &low, sizeof low);
            std::memcpy(next + 2 * first + kLanes, &high, sizeof high);
        }
    }

    void backward_binary(Scalar *beta, const Scalar *gamma, Scalar *later) const {
        const std::size_t middles = plan_.middles;
        for (std::size_t first = 0; first < middles; first += kLanes) {
            Vector low, high;
            std::memcpy(&low, beta + 2 * first, sizeof low);
            std::memcpy(&high, beta + 2 * first + kLanes, sizeof high);
            const Vector even{low[0], low[2], high[0], high[2]}, odd{low[1], low[3], high[1], high[3]};
            std::memcpy(later + first, &even, sizeof even);
            std::memcpy(later + middles + first, &odd, sizeof odd);
        }
        const Index *pattern = plan_.pattern_of.data();
        for (std::size_t first = 0; first < middles; first += kLanes, pattern += 4)
            for (std::size_t leaving = 0; leaving < 2; leaving++) {
                Vector sum;
                set_product(sum, later + first, gamma + kLanes * pattern[leaving]);
                add_product(sum, later + middles + first, gamma + kLanes * pattern[2 + leaving]);
                std::memcpy(beta + leaving * middles + first, &sum, sizeof sum);
            }
    }

    const TabulatedTrellis &trellis_;
    const Plan &plan_;
};

}  // namespace zpr::bcjr
