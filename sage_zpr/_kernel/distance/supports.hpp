// Hamming distances over F_q by a search over zero patterns. Its number of steps does not grow with q.
#pragma once

#include <deque>
#include <vector>

#include "distance/supports_goals.hpp"
#include "rings/fields.hpp"

namespace zpr {

struct SupportAnswer : DistanceAnswer {
    // Flat like a generator. Some delay of it is a codeword; or, if `doubled`, it has half the weight and
    // some delay of (1 - D^N) times it is a codeword. That happens only for a catastrophic code.
    std::vector<std::uint64_t> word;
    bool doubled = false;
};

// One object serves any number of codes, and keeps its buffers between them.
// The generators are any rows over a field, not all zero.
template <class Field>
class SupportSearch {
public:
    explicit SupportSearch(Control &control) : control_(control), tails_(control) { walks_.emplace_back(control); }

    // The threshold rises in stages, and each stage that finds nothing proves a lower bound.
    SupportAnswer free_distance(const GeneratorRows &generators, const DistanceQuery &query = {}) {
        SupportAnswer answer;
        try {
            start(generators, query);
            mirror_.assign_mirror(code_);
            const auto &row = lightest_row();
            if (std::uint64_t(row.weight()) < query.below) {
                answer.found = true;
                answer.weight = row.weight();
                auto symbols = row.symbols;
                symbols.insert(symbols.begin(), row.start, typename Field::Symbol{});
                answer.word = code_.field.write(symbols);
            }
            int lower = 1, upper = int(std::min<std::uint64_t>(row.weight(), query.below));
            int enough = int(std::min<std::uint64_t>(query.enough, row.weight()));
            query.report(lower, answer.weight);
            for (Stages stages(*this, upper); lower < upper && answer.weight > query.enough;) {
                lower = stages.next();
                if (find_word(lower, std::max(enough, stages.previous()), query, answer)) break;
                query.report(lower, answer.weight);
            }
            if (answer.found && answer.weight > query.enough) query.report(answer.weight, answer.weight);
        } catch (const WorkMeter::GaveUp &) {
            answer.gave_up = true;
        }
        answer.nodes = nodes();
        return answer;
    }

    // d_0, ..., d_j. The list stops early where all later terms equal its last.
    std::vector<std::uint64_t> column_distances(const GeneratorRows &generators, int j, const DistanceQuery &query) {
        start(generators, query);
        int n = code_.n, upper = lightest_row().weight(), cap = 1;
        int horizon = int(std::min<std::int64_t>(std::int64_t(n) * (j + std::int64_t(1)), INT_MAX));
        Reach reach{1, {0}};
        query.report(1, upper);
        for (Stages stages(*this, upper); reach.cap == cap && cap < upper;) {
            cap = stages.next();
            reach = find_reach(code_, cap, true, horizon)[0];
            query.report(reach.cap, upper);
        }
        std::vector<std::uint64_t> distances;
        for (int t = 0; t <= j && (t == 0 || distances.back() < std::uint64_t(reach.cap)); t++)
            distances.push_back(reach.least_weight(std::int64_t(n) * (t + 1)));
        return distances;
    }

    // The work of the last search.
    std::uint64_t nodes() const {
        std::uint64_t total = 0;
        for (const Walk &walk : walks_) total += walk.meter.count();
        return total;
    }

private:
    using Code = supports::SpanRows<Field>;
    using Walk = supports::Walk<Field>;
    static constexpr std::uint64_t kWorthThreads = 3000;  // nodes in the stage before

    // Thresholds up to `last`, spaced so that each stage costs several times the one before.
    class Stages {
    public:
        Stages(SupportSearch &search, int last) : search_(search), last_(last), mark_(search.nodes()) {}

        int next() {
            std::uint64_t now = search_.nodes(), cost = now - mark_;
            if (cost_ > 0 && cost < 3 * cost_) stride_ += (stride_ + 1) / 2;
            if (cost > 30 * cost_ && stride_ > 2) stride_ -= stride_ / 3;
            mark_ = now;
            cost_ = cost;
            search_.threaded_ = search_.may_thread_ && cost > kWorthThreads;
            previous_ = threshold_;
            threshold_ = threshold_ == 1 ? 6 + last_ % 2 : threshold_ + stride_;
            if (last_ - threshold_ <= stride_ / 2) threshold_ = last_;
            return threshold_;
        }

        int previous() const { return previous_; }

    private:
        SupportSearch &search_;
        int last_, previous_ = 1, threshold_ = 1, stride_ = 2;
        std::uint64_t mark_, cost_ = 0;
    };

    // With a weight w < cap, a word gets no further than places[w].
    struct Reach {
        int cap;
        std::vector<int> places;

        int least_weight(std::int64_t place) const {
            return int(std::lower_bound(places.begin(), places.begin() + cap, place) - places.begin());
        }
    };

    void start(const GeneratorRows &generators, const DistanceQuery &query) {
        for (Walk &walk : walks_) walk.meter.restart(query.node_limit);
        may_thread_ = query.may_thread() && control_.threads > 1;
        code_.assign(generators, walks_[0].meter);
        if (code_.rows.empty()) throw std::invalid_argument("the generators must not all be zero");
    }

    const typename Code::Row &lightest_row() const {
        auto lighter = [](const auto &a, const auto &b) { return a.weight() < b.weight(); };
        return *std::min_element(code_.rows.begin(), code_.rows.end(), lighter);
    }

    // Calls work(walk, scheduler) on each thread.
    template <class Work>
    void on_threads(Work work) {
        int threads = threaded_ ? control_.threads : 1;
        while (int(walks_.size()) < threads) walks_.emplace_back(control_);
        std::atomic<std::uint64_t> counter{0};
        share_work(control_, threads, true, [&](int thread) {
            supports::SubtreeScheduler scheduler(threads > 1 ? &counter : nullptr);
            work(walks_[thread], scheduler);
        });
    }

    // If `pooled`, one Reach for all words, up to the place `horizon`. If not, one for each row,
    // of the words that start where it does, up to `horizon` symbols from there.
    std::vector<Reach> find_reach(const Code &code, int cap, bool pooled, int horizon) {
        int count = pooled ? 1 : code.k();
        std::vector<Reach> result(count, Reach{cap, std::vector<int>(cap)});
        std::vector<std::atomic<int>> caps(count);
        for (std::atomic<int> &shared : caps) shared = cap;
        std::mutex mutex;
        on_threads([&](Walk &walk, supports::SubtreeScheduler &scheduler) {
            std::vector<int> places(cap);
            for (int root = 0; root < code.k(); root++) {
                int slot = pooled ? 0 : root, origin = pooled ? 0 : code.rows[root].start;
                std::fill(places.begin(), places.end(), 0);
                supports::ReachGoal goal(origin + horizon, cap, caps[slot], places.data(), scheduler);
                walk.run(code, root, scheduler, goal);
                std::lock_guard<std::mutex> lock(mutex);
                for (int w = 1, furthest = 0; w < cap; w++) {
                    furthest = std::max(furthest, places[w] - origin);
                    result[slot].places[w] = std::max(result[slot].places[w], furthest);
                }
            }
        });
        for (int slot = 0; slot < count; slot++) result[slot].cap = caps[slot];
        return result;
    }

    // Fills tails_ from the beginnings of the mirrored words, as far as the weight `cap`.
    void bound_tails(int cap) {
        int n = code_.n, span = code_.longest_span();
        std::vector<Reach> reach = find_reach(mirror_, cap, false, span);
        std::vector<const Reach *> ending_in(n);
        int least = cap;
        for (int i = 0; i < mirror_.k(); i++) {
            ending_in[n - 1 - mirror_.rows[i].start] = &reach[i];
            least = std::min(least, reach[i].cap);
        }
        tails_.resize(std::size_t(n) * (span + 1));
        for (int column = 0; column < n; column++) {
            int *tail = &tails_[std::size_t(column) * (span + 1)];
            tail[0] = 0;
            tail[span] = least;
            for (int length = span - 1; length > 0; length--) {
                const Reach *last = ending_in[(column + length - 1) % n];
                tail[length] = last ? std::min(tail[length + 1], last->least_weight(length)) : tail[length + 1];
            }
            walks_[0].meter.tick(1 + span / 8);
        }
    }

    // Puts the lightest word below `threshold` in `answer`, or the first that weighs at most `enough`.
    bool find_word(int threshold, int enough, const DistanceQuery &query, SupportAnswer &answer) {
        // Half of the weight from each end costs least: the two searches meet in the middle.
        bound_tails((threshold + 1) / 2);
        supports::BestWord best;
        best.rank = UINT64_MAX;
        on_threads([&](Walk &walk, supports::SubtreeScheduler &scheduler) {
            supports::WordGoal goal(threshold, enough, tails_.data(), code_.longest_span() + 1, best, scheduler, query);
            for (int root = 0; root < code_.k(); root++) walk.run(code_, root, scheduler, goal);
        });
        if (best.word.empty()) return false;
        answer.found = true;
        answer.doubled = best.doubled;
        answer.word.swap(best.word);
        answer.weight = best.weight;
        return true;
    }

    Control &control_;
    Code code_, mirror_;
    std::deque<Walk> walks_;
    MeteredArray<int> tails_;
    bool may_thread_ = false, threaded_ = false;
};

inline SupportAnswer supports_free_distance(const GeneratorRows &rows, const DistanceQuery &query, Control &control) {
    return with_field(rows.ring, [&](auto field) {
        return SupportSearch<decltype(field)>(control).free_distance(rows, query);
    });
}

inline std::vector<std::uint64_t> supports_column_distances(const GeneratorRows &rows, int j,
                                                            const DistanceQuery &query, Control &control) {
    return with_field(rows.ring, [&](auto field) {
        return SupportSearch<decltype(field)>(control).column_distances(rows, j, query);
    });
}

}  // namespace zpr
