// The first terms of a spectrum, by which codes of one distance are ranked.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "distance/meet_spectrum.hpp"
#include "search/step_budget.hpp"

namespace zpr {

// What a search of the trellis is charged.
constexpr std::uint64_t kStepsToSetUp = 5000, kStepsPerEdge = 8;

// When two sums of weights are the same. All zero means exactly; rounded real weights need more.
struct Tolerance {
    std::uint64_t parts = 0;  // they may differ by one part in so many,
    std::uint64_t slack = 0;  // or by this much, which rounding to integers may have cost

    std::uint64_t at(std::uint64_t weight) const { return std::max(slack, parts ? weight / parts : 0); }
    bool is_lighter(std::uint64_t a, std::uint64_t b) const { return a + at(a) < b; }
};

// The least weights that occur, each with its number of paths. (kNoBound, 0) says that there are no more.
using Terms = std::vector<std::pair<std::uint64_t, std::uint64_t>>;

// Positive if `a` has fewer paths at the first weight where the two differ, and negative if `b` has.
// Terms that only one of them lists have no say.
inline int compare_terms(const Terms &a, const Terms &b, const Tolerance &tolerance) {
    for (std::size_t i = 0; i < std::min(a.size(), b.size()); i++) {
        if (tolerance.is_lighter(a[i].first, b[i].first)) return -1;
        if (tolerance.is_lighter(b[i].first, a[i].first)) return 1;
        if (a[i].second != b[i].second) return a[i].second < b[i].second ? 1 : -1;
    }
    return 0;
}

// Counts the first `wanted` terms of one noncatastrophic code, and no more of them than it must.
class LeadingTerms {
public:
    LeadingTerms(const GeneratorRows &encoder, const std::vector<std::uint64_t> &weights, Tolerance tolerance,
                 std::size_t wanted, std::uint64_t step_limit, StepBudget &budget)
        : encoder_(encoder), weights_(weights), tolerance_(tolerance), wanted_(wanted),
          edges_left_(step_limit / kStepsPerEdge), budget_(budget) {
        // With no register every path is one block; with one, there are paths of ever greater weight.
        if (encoder_.memory() == 0) heaviest_ = encoder_.n() * *std::max_element(weights.begin(), weights.end());
    }

    // Whether the code, which has this distance, is better than `rival`. Any code beats an empty one.
    bool beats(const Terms &rival, std::uint64_t distance) {
        for (std::uint64_t limit = distance; count_up_to(limit);) {
            const int order = rival.empty() ? 1 : compare_terms(terms_, rival, tolerance_);
            if (order < 0) return false;
            if (terms_.size() == wanted_ || terms_.back().first == kNoBound) return order > 0;
            // While the two are level, the rival's next weight is the first that can part them.
            const std::uint64_t next = order ? kNoBound : rival[terms_.size()].first;
            if (limit < next && next < kNoBound) limit = next;
            else limit += std::max(meet::least_weight(weights_), (limit - distance) / 4);
        }
        gave_up_ = true;
        return false;
    }

    // Those counted so far.
    const Terms &terms() const { return terms_; }
    bool gave_up() const { return gave_up_; }

private:
    // Fails if the work passes its limit, or a weight or a count does not fit a word.
    bool count_up_to(std::uint64_t limit) {
        if (limit > kNoBound / 2 || edges_left_ < kStepsToSetUp / kStepsPerEdge) return false;
        DistanceQuery query;
        query.node_limit = edges_left_;
        std::atomic<bool> overflowed{false};
        std::uint64_t edges = edges_left_;
        meet::Spectrum spectrum;
        try {
            // Past the limit, so that the last term has all the weights that are the same as its own.
            spectrum = with_state_type(encoder_, weights_, [&](auto state) {
                return meet::count_paths<decltype(state)>(encoder_, weights_, limit + 3 * tolerance_.at(limit),
                                                          {1, overflowed}, query, budget_.control(), &edges);
            });
        } catch (const WorkMeter::GaveUp &) {
        }
        edges += kStepsToSetUp / kStepsPerEdge;
        edges_left_ -= std::min(edges, edges_left_);
        budget_.spend(kStepsPerEdge * edges);
        if (spectrum.empty() || overflowed) return false;
        Terms terms;
        for (const auto &[weight, tally] : spectrum) {
            if (terms.empty() || tolerance_.is_lighter(terms.back().first, weight)) {
                if (terms.size() == wanted_ || tolerance_.is_lighter(limit, weight)) break;
                terms.emplace_back(weight, 0);
            }
            if (__builtin_add_overflow(terms.back().second, tally[0], &terms.back().second)) return false;
        }
        if (terms.size() < wanted_ && limit >= heaviest_) terms.emplace_back(kNoBound, 0);
        terms_ = terms;
        return true;
    }

    const ShiftRegister encoder_;
    const std::vector<std::uint64_t> &weights_;
    Tolerance tolerance_;
    std::size_t wanted_;
    std::uint64_t edges_left_, heaviest_ = kNoBound;
    StepBudget &budget_;
    Terms terms_;
    bool gave_up_ = false;
};

}  // namespace zpr
