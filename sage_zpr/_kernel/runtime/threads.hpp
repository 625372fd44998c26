// Small tools for work that may be shared among threads.
#pragma once

#include <atomic>

#include "runtime/control.hpp"

namespace zpr {

// Sets `shared` to `value` if that is less.
template <class Number>
void lower_to(std::atomic<Number> &shared, Number value) {
    for (Number seen = shared; value < seen && !shared.compare_exchange_weak(seen, value);) {}
}

// Runs work(0), ..., work(count - 1): side by side if `wanted`, else in order on this thread.
template <class Work>
void share_work(Control &control, int count, bool wanted, Work work) {
    if (wanted && count > 1 && control.threads > 1) return control.parallel(count, work);
    for (int i = 0; i < count; i++) work(i);
}

}  // namespace zpr
