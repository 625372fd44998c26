// The free distance in any weight, by growing a ball around the zero state in each direction of time.
#pragma once

#include <vector>

#include "distance/meet_ball.hpp"
#include "distance/meet_schedule.hpp"

namespace zpr {

struct TrellisAnswer : DistanceAnswer {
    std::vector<std::uint64_t> labels;  // the message: digit i of labels[t] is the input of row i at time t
};

namespace meet {

template <class State, class Weight>
class FreeDistanceSearch {
public:
    FreeDistanceSearch(const ShiftRegister &encoder, const std::vector<std::uint64_t> &weights,
                       const DistanceQuery &query, Control &control)
        : query_(query), control_(control), may_thread_(query.may_thread()),
          blocks_(encoder.ring(), encoder.n(), weights, control), first_edges_(encoder, weights),
          edges_{{encoder, blocks_, Direction::forward, control}, {encoder, blocks_, Direction::backward, control}},
          balls_{{edges_[0], &first_edges_, control}, {edges_[1], nullptr, control}},
          meters_(may_thread_ ? std::max(control.threads, 2) : 1, WorkMeter(control, query.node_limit)),
          lower_(least_weight(weights)), schedule_(control, edges_[0].inputs(), lower_, may_thread_) {}

    // Improves on `answer`, which holds the lightest row if that is light enough.
    void run(TrellisAnswer &answer, bool want_message) {
        best_ = std::min(answer.weight, query_.below);
        try {
            search(answer.weight);
        } catch (const WorkMeter::GaveUp &) {
            answer.gave_up = true;
        }
        for (const WorkMeter &meter : meters_) answer.nodes += meter.count();
        if (side_ < 0) return;
        answer.found = true;
        answer.weight = best_;
        answer.labels = want_message ? message() : std::vector<std::uint64_t>();
    }

private:
    using Edges = EdgeGenerator<State>;

    // A path lighter than the sum of the radii steps from the frontier of one ball into the other ball.
    void search(std::uint64_t row_weight) {
        auto upper = [&] { return side_ < 0 ? row_weight : best_; };
        query_.report(lower_, upper());
        for (std::size_t size_at_meeting = 0; lower_ < best_ && upper() > query_.enough;) {
            grow();
            std::size_t size = balls_[0].size() + balls_[1].size();
            if (radii() >= best_ || size >= 2 * size_at_meeting) {
                meet();
                size_at_meeting = size;
                lower_ = std::max(lower_, std::min(radii(), best_));
            }
            query_.report(lower_, upper());
        }
    }

    std::uint64_t radii() const { return balls_[0].radius() + balls_[1].radius(); }
    WorkMeter &meter(int thread) { return meters_[thread % meters_.size()]; }

    void offer(int side, const Meeting &meeting) {
        if (meeting.weight >= best_) return;
        best_ = meeting.weight;
        side_ = side;
        meeting_ = meeting;
    }

    void grow() {
        Meeting met[2] = {{best_}, {best_}};
        schedule_.grow(balls_, best_ - radii(), query_.max_radius, [&](int side, std::uint64_t target) {
            met[side] = balls_[side].grow(target, best_, meter(side));
        });
        for (int side : {0, 1}) offer(side, met[side]);
    }

    void meet() {
        const int side = balls_[1].frontier() < balls_[0].frontier();
        const int parts = schedule_.threads_for(balls_[side].frontier());
        std::vector<Meeting> met(parts, Meeting{best_});
        share_work(control_, parts, true, [&](int part) {
            met[part] = balls_[side].meet(balls_[1 - side], part, parts, best_, meter(part));
        });
        for (const Meeting &meeting : met) offer(side, meeting);
    }

    std::vector<std::uint64_t> message() {
        std::vector<State> path = balls_[0].path_from(side_ == 0 ? meeting_.node : meeting_.other);
        std::reverse(path.begin(), path.end());
        for (State state : balls_[1].path_from(side_ == 0 ? meeting_.other : meeting_.node)) path.push_back(state);
        WorkMeter meter(control_);
        typename Edges::Scratch scratch(edges_[0], meter);
        std::vector<std::uint64_t> labels(path.size() - 1);
        for (std::size_t t = 0; t < labels.size(); t++) {
            std::uint64_t least = UINT64_MAX;
            edges_[0].for_each_edge(path[t], scratch, [&](const typename Edges::Edge &edge) {
                if (edge.next != path[t + 1] || edge.weight >= least) return;
                least = edge.weight;
                labels[t] = edge.label;
            });
        }
        return labels;
    }

    const DistanceQuery &query_;
    Control &control_;
    bool may_thread_;
    PackedBlocks blocks_;
    FirstEdges first_edges_;
    Edges edges_[2];
    Ball<State, Weight> balls_[2];
    std::vector<WorkMeter> meters_;
    std::uint64_t lower_, best_ = kNoBound;
    GrowthSchedule schedule_;
    int side_ = -1;  // whose frontier the best path steps from
    Meeting meeting_{kNoBound};
};

}  // namespace meet

// The rows are any p-basis: reduced or not, delay-free or not, catastrophic or not. weights[x] is the weight
// of the symbol x, zero for 0 alone. A block and the lightest row must each weigh less than kNoBound.
inline TrellisAnswer trellis_free_distance(const GeneratorRows &rows, const std::vector<std::uint64_t> &weights,
                                           const DistanceQuery &query, Control &control, bool want_message = true) {
    const ShiftRegister encoder(rows);
    check_trellis(encoder, weights);
    TrellisAnswer answer;
    int row = 0;
    const std::uint64_t row_weight = meet::lightest_row(encoder, weights, &row);
    if (row_weight < query.below) {
        answer.found = true;
        answer.weight = row_weight;
        answer.labels = {encoder.place_with_first_row_lowest(row)};
        if (row_weight <= query.enough) return answer;
    }
    if (state_bits(encoder) > 64)
        meet::FreeDistanceSearch<WideState, std::uint64_t>(encoder, weights, query, control)
            .run(answer, want_message);
    else if (std::min(row_weight, query.below) > UINT32_MAX)
        meet::FreeDistanceSearch<std::uint64_t, std::uint64_t>(encoder, weights, query, control)
            .run(answer, want_message);
    else
        meet::FreeDistanceSearch<std::uint64_t, std::uint32_t>(encoder, weights, query, control)
            .run(answer, want_message);
    return answer;
}

}  // namespace zpr
