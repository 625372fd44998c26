// Brings SIGINT and SIGALRM safely to the main thread while other threads are inside the package.
// Sage's handler knows of one thread only. It would jump from the main thread into the stack of whichever is in
// a compiled routine, or leave the exception to the first that looks for it.
#pragma once

#include <Python.h>
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>

#include <atomic>
#include <cerrno>
#include <cstring>

namespace zpr::turns {

constexpr int kSignals[] = {SIGINT, SIGALRM};
constexpr int kRelay = SIGURG;  // never sent: it only gives Python a handler to run

static pthread_t main_thread;
static std::atomic<int> workers{0};
static void (*sages_handler[2])(int);
static std::atomic<bool> deferred[2];

inline void route(int number) {
    const int error = errno, i = number == SIGALRM;
    if (!pthread_equal(main_thread, pthread_self())) {
        pthread_kill(main_thread, number);
    } else if (workers > 0 && !PyGILState_Check()) {
        deferred[i] = true;
        PyErr_SetInterruptEx(kRelay);
    } else {
        sages_handler[i](number);
    }
    errno = error;
}

// For the main thread, once it has the GIL.
inline void raise_deferred() {
    for (int i = 0; i < 2; i++)
        if (deferred[i].exchange(false)) raise(kSignals[i]);
}

inline bool is_sages(void (*handler)(int)) {
    Dl_info found;
    return dladdr(reinterpret_cast<void *>(handler), &found) && std::strstr(found.dli_fname, "cysignals");
}

// A program's own handlers are left alone. Python runs them in the main thread anyway.
inline void route_interrupts(unsigned long main) {
    main_thread = (pthread_t)main;
    for (int i = 0; i < 2; i++) {
        struct sigaction action;
        sigaction(kSignals[i], nullptr, &action);
        if (action.sa_handler == route || !is_sages(action.sa_handler)) continue;
        sages_handler[i] = action.sa_handler;
        action.sa_handler = route;
        sigaction(kSignals[i], &action, nullptr);
    }
}

inline void add_workers(int count) { workers += count; }

inline void forget_other_threads() {
    main_thread = pthread_self();
    workers = 0;
    deferred[0] = deferred[1] = false;
}

}  // namespace zpr::turns
