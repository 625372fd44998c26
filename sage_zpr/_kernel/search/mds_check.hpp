// The exact tests of a complete encoder in the search for MDS codes.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "distance/supports.hpp"
#include "search/mds_plan.hpp"
#include "search/minors.hpp"

namespace zpr {

enum class EncoderKind {
    kBasic,         // reduced, delay-free and noncatastrophic
    kCatastrophic,  // reduced and delay-free
    kDegenerate,    // the constant or the leading coefficients are dependent
};

enum class Verdict { kMds, kNotMds, kUnknown };

class MdsCheck {
public:
    // One distance search gives up after `limit` steps.
    MdsCheck(const MdsShape &shape, std::uint64_t limit, StepBudget &budget)
        : shape_(shape), budget_(budget), query_(DistanceQuery::any_below(shape.bound)) {
        search_ = with_word_field(shape.ring, [&](auto field) -> Search {
            auto search = std::make_shared<SupportSearch<decltype(field)>>(budget.control());
            return [search](const auto &rows, const auto &query) { return search->free_distance(rows, query); };
        });
        query_.node_limit = limit / kStepsPerNode;
    }

    EncoderKind kind(const std::vector<std::uint64_t> &g) {
        minors::Matrix whole(shape_.rows()), constant(shape_.rows()), leading(shape_.rows());
        for (int row = 0; row < shape_.rows(); row++)
            for (int column = 0; column < shape_.n; column++) {
                minors::Polynomial &entry = whole[row].emplace_back();
                for (int time = 0; time <= shape_.degrees[row]; time++)
                    entry.push_back(g[shape_.place(row, time, column)]);
                constant[row].push_back({entry.front()});
                leading[row].push_back({entry.back()});
            }
        budget_.spend(100 * g.size());
        const SymbolRing &field = shape_.field;
        if (!minors::gcd_is_monomial(constant, field) || !minors::gcd_is_monomial(leading, field))
            return EncoderKind::kDegenerate;
        return minors::gcd_is_monomial(whole, field) ? EncoderKind::kBasic : EncoderKind::kCatastrophic;
    }

    Verdict verdict(const std::vector<std::uint64_t> &g) {
        SupportAnswer answer = search_(rows(g), query_);
        budget_.spend(answer.nodes * kStepsPerNode);
        return answer.found ? Verdict::kNotMds : answer.gave_up ? Verdict::kUnknown : Verdict::kMds;
    }

    GeneratorRows rows(const std::vector<std::uint64_t> &g) const {
        GeneratorRows encoder{shape_.q, shape_.ring, shape_.n, {}};
        for (int row = 0; row < shape_.rows(); row++)
            encoder.rows.emplace_back(g.begin() + shape_.place(row, 0, 0),
                                      g.begin() + shape_.place(row, shape_.degrees[row] + 1, 0));
        return encoder;
    }

private:
    using Search = std::function<SupportAnswer(const GeneratorRows &, const DistanceQuery &)>;

    const MdsShape &shape_;
    StepBudget &budget_;
    Search search_;
    DistanceQuery query_;
};

}  // namespace zpr
