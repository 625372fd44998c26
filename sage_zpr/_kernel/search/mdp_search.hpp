// One task of the search for a superregular Toeplitz matrix, or for an MDP encoder that is made from one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "distance/banded_minors.hpp"
#include "distance/supports.hpp"
#include "search/partial_realization.hpp"
#include "search/toeplitz_search.hpp"

namespace zpr {

// What is wanted of the matrix. For a complete MDP code, the encoder is the parity-check matrix.
enum class MdpGoal { kMatrix, kMdp, kReverse, kComplete, kStronglyMds };

struct MdpRequest {
    RingShape field;
    ToeplitzShape shape;  // the blocks are k by n - k
    int degree;
    MdpGoal goal;
    std::uint64_t check_limit;  // the steps that one candidate may take
};

struct MdpOutcome {
    GeneratorRows::Rows rows;  // of the encoder; or one, with the entries of the matrix
    bool is_complete = false;  // a part of an exhaustion came to its end
    bool is_undecided = false;  // a matrix was passed over, though not all its encoders were tried
    bool is_too_large = false;
    std::uint64_t steps = 0, candidates = 0;
    std::uint64_t furthest = 0;  // the most minors that one attempt has passed
    int missing = 0;  // the entries that no attempt got to
};

template <class Field>
class MdpSearch {
public:
    using Rows = typename PartialRealization<Field>::Rows;

    MdpSearch(const MdpRequest &request, const Task &task, Control &control)
        : request_(request), task_(task), control_(control), field_(request.field),
          n_(request.shape.height + request.shape.width), meter_(control, task.steps + request.check_limit),
          source_(field_, request.field, task.seed),
          matrices_(field_, source_, request.shape, task.steps, meter_, control),
          realization_(field_, source_, request.shape, request.degree, meter_), minors_(field_, meter_, control) {}

    MdpOutcome run() {
        try {
            auto accept = [this] { return takes_matrix(); };
            if (!task_.parts) matrices_.draw(accept);
            else if (!matrices_.exhaust(task_.part, task_.parts, accept))
                outcome_.is_complete = !matrices_.was_cut_short();
        } catch (const WorkMeter::GaveUp &) {
            outcome_.is_too_large = true;
        }
        outcome_.steps = meter_.count();
        outcome_.missing = request_.shape.entries() - matrices_.reached;
        outcome_.furthest = matrices_.furthest;
        return outcome_;
    }

private:
    static constexpr int kEncoders = 8;  // that are drawn for one matrix

    bool takes_matrix() {
        outcome_.candidates++;
        if (request_.goal == MdpGoal::kMatrix) return keep({matrices_.entries});
        realization_.assign(matrices_.entries);
        // In the smallest fields, few random rows are basic.
        const int draws = realization_.is_unique() ? 1 : request_.field.q() < 8 ? 16 * kEncoders : kEncoders;
        for (int i = 0; i < draws; i++)
            if (const Rows rows = realization_.draw(); !rows.empty() && meets_goal(rows)) return keep(rows);
        outcome_.is_undecided |= !realization_.is_unique();
        return false;
    }

    bool keep(const Rows &rows) {
        outcome_.rows = written(rows);
        return true;
    }

    GeneratorRows::Rows written(const Rows &rows) const {
        GeneratorRows::Rows flat;
        for (const auto &row : rows) flat.push_back(field_.write(row));
        return flat;
    }

    bool meets_goal(Rows rows) {
        if (request_.goal == MdpGoal::kMdp) return true;
        if (request_.goal == MdpGoal::kStronglyMds) return is_strongly_mds(rows);
        const bool is_complete = request_.goal == MdpGoal::kComplete;
        // Reading a row backwards also reverses the order of the columns, which changes no distance.
        for (auto &row : rows) std::reverse(row.begin(), row.end());
        return minors_.are_nonzero(rows, n_, request_.shape.blocks, is_complete);
    }

    // This is asked only where the bound is first reached after the blocks of the matrix.
    bool is_strongly_mds(const Rows &rows) {
        const int k = request_.shape.height, degree = request_.degree;
        const std::uint64_t bound = (n_ - k) * (degree / k + 1) + degree + 1;
        DistanceQuery query;
        query.node_limit = request_.check_limit / kStepsPerNode;
        const GeneratorRows encoder{0, request_.field, n_, written(rows)};
        return with_field(request_.field, [&](auto field) {
            SupportSearch<decltype(field)> search(control_);
            const auto distances = search.column_distances(encoder, request_.shape.blocks, query);
            meter_.tick(kStepsPerNode * search.nodes());
            return distances.back() == bound;
        });
    }

    const MdpRequest &request_;
    const Task &task_;
    Control &control_;
    const Field field_;
    int n_;
    WorkMeter meter_;
    SymbolSource<Field> source_;
    ToeplitzSearch<Field> matrices_;
    PartialRealization<Field> realization_;
    BandedMinors<Field> minors_;
    MdpOutcome outcome_;
};

inline MdpOutcome run_mdp_task(const MdpRequest &request, const Task &task, Control &control) {
    const RingShape &field = request.field;
    if (field.limbs == 1 && field.q() < SmallField::kSizeLimit)
        return field.is_integers() ? MdpSearch<SmallField>(request, task, control).run()
                                   : MdpSearch<TableField>(request, task, control).run();
    if (task.parts) throw std::invalid_argument("the field is too large for an exhaustion");
    return with_field(field, [&](auto kind) { return MdpSearch<decltype(kind)>(request, task, control).run(); });
}

}  // namespace zpr
