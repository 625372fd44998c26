// One task of a search for codes: a run of random draws, or one part of an exhaustion.
#pragma once

#include "search/best_search.hpp"
#include "search/mds_search.hpp"

namespace zpr {

struct MdsRequest {
    RingShape field;
    std::uint64_t check_limit;
    int n;
    std::vector<int> degrees;
};

inline MdsOutcome run_mds_task(const MdsRequest &request, const Task &task, Control &control) {
    MdsShape shape(request.field, request.n, request.degrees);
    // The draws give each symbol of the low rows its own point of the projective line.
    if (!task.parts && shape.low > 1 && std::uint64_t(shape.n) * (shape.degrees[0] + 1) > shape.q + 1)
        throw std::invalid_argument("no Reed-Solomon code is long enough");
    StepBudget budget(control, task.steps);
    MdsSearch search(shape, task.parts > 0, request.check_limit, budget);
    return task.parts ? search.exhaust(task.part, task.parts) : search.draw(task.seed);
}

// The verdict on one encoder, with rows of rising degree. A catastrophic one does not pass.
inline Verdict check_mds(const MdsRequest &request, const GeneratorRows::Rows &rows, Control &control) {
    MdsShape shape(request.field, request.n, request.degrees);
    StepBudget budget(control, request.check_limit);
    MdsCheck check(shape, request.check_limit, budget);
    std::vector<std::uint64_t> g(shape.zero_place());
    for (int row = 0; row < shape.rows(); row++)
        std::copy(rows[row].begin(), rows[row].end(), g.begin() + shape.place(row, 0, 0));
    return check.kind(g) == EncoderKind::kBasic ? check.verdict(g) : Verdict::kNotMds;
}

inline BestOutcome run_best_task(const BestRequest &request, const Task &task, Control &control) {
    StepBudget budget(control, task.steps);
    BestSearch search(request, budget);
    return task.parts ? search.exhaust(task.part, task.parts) : search.draw(task.seed);
}

// The first terms of a noncatastrophic code: as many of those wanted as the limits on steps and memory allow.
inline Terms affordable_terms(const GeneratorRows &encoder, const std::vector<std::uint64_t> &weights,
                              Tolerance tolerance, std::size_t wanted, std::uint64_t step_limit, Control &control) {
    StepBudget budget(control, step_limit);
    LeadingTerms own(encoder, weights, tolerance, wanted, step_limit, budget);
    DistanceQuery query;
    query.node_limit = step_limit / kStepsPerEdge;
    try {
        const TrellisAnswer answer = trellis_free_distance(encoder, weights, query, control, false);
        if (!answer.gave_up) own.beats({}, answer.weight);
    } catch (const OutOfMemory &) {
    }
    return own.terms();
}

}  // namespace zpr
