// One block of the forward-backward algorithm, in any semiring.
#pragma once

#include <algorithm>
#include <type_traits>

#include "decoding/bcjr_semirings.hpp"

namespace zpr::bcjr {

// `alpha` and `beta` have a likelihood for each place of the plan, and `gamma` a vector for each pattern. All
// start on a cache line. Vectors are passed by reference, since passing by value depends on the instruction set.
template <class Semiring>
class Steps {
public:
    using Scalar = typename Semiring::Scalar;
    using Vector = typename Semiring::Vector;

    Steps(const TabulatedTrellis &trellis, const Plan &plan)
        : trellis_(trellis), plan_(plan), labels_(trellis.labels()) {}

    // Writes the likelihood of a label in each of kLanes blocks. `letters` has such a vector for each letter of the
    // output alphabet in each column.
    void find_label(Index label, const Scalar *letters, std::size_t columns, Vector &product) const {
        const Index *letter = &trellis_.letters[label * trellis_.n];
        const std::size_t width = trellis_.output_alphabet.size();
        product = at(letters + kLanes * letter[0]);
        for (std::size_t c = 1; c < columns; c++)
            Semiring::multiply(product, at(letters + kLanes * (c * width + letter[c])));
    }

    // Writes gamma for kLanes blocks, one after the other. `labels` has room for a vector for each, and then zeros.
    void find_gammas(const Scalar *letters, std::size_t columns, Scalar *labels, Scalar *gamma) const {
        for (Index label = 0; label < labels_; label++) {
            Vector product;
            find_label(label, letters, columns, product);
            at(labels + kLanes * label) = product;
        }
        const Index *label = plan_.pattern_labels.data();
        for (std::size_t i = 0, size = plan_.pattern_labels.size(); i < size; i += kLanes) {
            const Scalar *a = labels + kLanes * label[i], *b = labels + kLanes * label[i + 1];
            const Scalar *c = labels + kLanes * label[i + 2], *d = labels + kLanes * label[i + 3];
            for (std::size_t t = 0; t < kLanes; t++) at(gamma + t * size + i) = Vector{a[t], b[t], c[t], d[t]};
        }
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
                        add_product(sum, at(alpha + leaving * middles + first), at(gamma + kLanes * *pattern++));
                const Index *places = &plan_.next_place[entering * middles + first];
                for (std::size_t lane = 0; lane < kLanes; lane++) next[places[lane]] = sum[lane];
            }
    }

    // Moves `beta` one block back, with `later` as scratch space. On the way it calls visit(label, likelihood) for
    // sums of the paths through this block that have the message of that label.
    template <class Visit>
    void backward(const Scalar *alpha, const Scalar *gamma, Scalar *beta, Scalar *later, Visit visit) const {
        if constexpr (kShuffles)
            if (plan_.interleaves) return backward_binary(alpha, gamma, beta, later, visit);
        const std::size_t middles = plan_.middles, sides = plan_.sides, parallel = plan_.parallel;
        for (std::size_t i = 0; i < plan_.places(); i++) later[i] = beta[plan_.next_place[i]];
        for (std::size_t first = 0; first < middles; first += kLanes)
            for (std::size_t leaving = 0; leaving < sides; leaving++) {
                const Index *pattern = &plan_.pattern_of[(first / kLanes * sides * sides + leaving) * parallel];
                Vector sum;
                clear(sum);
                for (std::size_t entering = 0; entering < sides; entering++, pattern += sides * parallel)
                    for (std::size_t i = 0; i < parallel; i++)
                        add_product(sum, at(later + entering * middles + first), at(gamma + kLanes * pattern[i]));
                at(beta + leaving * middles + first) = sum;
            }
        const Index *pattern = plan_.by_message.data();
        for (Index end : plan_.message_ends) {
            const Index *labels = &plan_.pattern_labels[kLanes * *pattern];
            Vector total;
            clear(total);
            for (; pattern < plan_.by_message.data() + end; pattern++) {
                Vector sum;
                clear(sum);
                for (Index i = plan_.pattern_starts[*pattern], last = plan_.pattern_starts[*pattern + 1]; i < last; i++)
                    add_product(sum, at(alpha + plan_.branches[i].source), at(later + plan_.branches[i].target));
                add_product(total, sum, at(gamma + kLanes * *pattern));
            }
            for (std::size_t lane = 0; lane < kLanes; lane++) visit(labels[lane], total[lane]);
        }
    }

    void normalize(Scalar *values, typename Semiring::Shift &shift) const {
        const std::size_t places = plan_.places();
        Vector sum;
        clear(sum);
        for (std::size_t i = 0; i < places; i += kLanes) Semiring::add(sum, at(values + i));
        Scalar total = sum[0];
        for (std::size_t lane = 1; lane < kLanes; lane++) Semiring::add(total, Scalar(sum[lane]));
        Semiring::normalize(values, places, total, shift);
    }

private:
    static constexpr bool kShuffles = std::is_same_v<Scalar, double>;

    static void clear(Vector &sum) {
        if constexpr (kShuffles) sum = Vector{} + Semiring::zero();
        else std::fill_n(sum.lanes, kLanes, Semiring::zero());
    }

    static Vector &at(Scalar *lanes) { return *reinterpret_cast<Vector *>(lanes); }
    static const Vector &at(const Scalar *lanes) { return *reinterpret_cast<const Vector *>(lanes); }

    static void set_product(Vector &product, const Vector &a, const Vector &b) {
        product = a;
        Semiring::multiply(product, b);
    }

    static void add_product(Vector &sum, const Vector &a, const Vector &b) {
        Vector product;
        set_product(product, a, b);
        Semiring::add(sum, product);
    }

    // The two steps for one binary register, whose states change places within the vectors.
    void forward_binary(const Scalar *alpha, const Scalar *gamma, Scalar *next) const {
        const Index *pattern = plan_.pattern_of.data();
        for (std::size_t first = 0, middles = plan_.middles; first < middles; first += kLanes, pattern += 4) {
            Vector even, odd;
            set_product(even, at(alpha + first), at(gamma + kLanes * pattern[0]));
            add_product(even, at(alpha + middles + first), at(gamma + kLanes * pattern[1]));
            set_product(odd, at(alpha + first), at(gamma + kLanes * pattern[2]));
            add_product(odd, at(alpha + middles + first), at(gamma + kLanes * pattern[3]));
            at(next + 2 * first) = Vector{even[0], odd[0], even[1], odd[1]};
            at(next + 2 * first + kLanes) = Vector{even[2], odd[2], even[3], odd[3]};
        }
    }

    template <class Visit>
    void backward_binary(const Scalar *alpha, const Scalar *gamma, Scalar *beta, Scalar *later, Visit visit) const {
        const std::size_t middles = plan_.middles;
        for (std::size_t first = 0; first < middles; first += kLanes) {
            const Vector low = at(beta + 2 * first), high = at(beta + 2 * first + kLanes);
            at(later + first) = Vector{low[0], low[2], high[0], high[2]};
            at(later + middles + first) = Vector{low[1], low[3], high[1], high[3]};
        }
        Vector totals[2];
        for (Vector &total : totals) clear(total);
        for (const Plan::Fork &fork : plan_.forks) {
            Vector onward[2];
            for (int message = 0; message < 2; message++) {
                set_product(onward[message], at(later + fork.target[message]), at(gamma + fork.gamma[message]));
                add_product(totals[message], at(alpha), onward[message]);
            }
            Semiring::add(onward[0], onward[1]);
            at(beta) = onward[0];
            alpha += kLanes;
            beta += kLanes;
        }
        // In each lane, one total has the message of the very first lane, and the other does not.
        const Integers differs{0, plan_.differs[1], plan_.differs[2], plan_.differs[3]};
        const Vector same = differs ? totals[1] : totals[0], other = differs ? totals[0] : totals[1];
        Vector sums{same[0], other[0], same[2], other[2]};
        Semiring::add(sums, Vector{same[1], other[1], same[3], other[3]});
        Semiring::add(sums, Vector{sums[2], sums[3], sums[0], sums[1]});
        for (int message = 0; message < 2; message++)
            visit(plan_.pattern_labels[plan_.forks[0].gamma[message]], sums[message]);
    }

    const TabulatedTrellis &trellis_;
    const Plan &plan_;
    const std::size_t labels_;
};

}  // namespace zpr::bcjr
