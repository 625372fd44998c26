// Lets a thread use the main thread's copy of PARI's thread-local variables.
#pragma once

#include <dlfcn.h>
#include <pthread.h>

#include <cstddef>

#if defined(__GLIBC__) && defined(__LP64__) && (defined(__x86_64__) || defined(__aarch64__))
#define ZPR_KNOWS_THREAD_TABLES
#include <link.h>
#endif

namespace zpr::pari {

static unsigned long (*get_avma)() = nullptr;
static void *library = nullptr;

// `extension` is the file of a loaded module that is linked to PARI.
inline void find_pari(const char *extension) {
    void *handle = dlopen(extension, RTLD_LAZY | RTLD_NOLOAD);
    void *function = handle ? dlsym(handle, "get_avma") : nullptr;
    Dl_info found;
    if (!function || !dladdr(function, &found)) return;
    get_avma = reinterpret_cast<unsigned long (*)()>(function);
    library = dlopen(found.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
}

// `avma` is PARI's stack pointer. A PARI that was not found cannot be asked, and gets the benefit of the doubt.
inline bool has_pari_stack() { return !get_avma || get_avma(); }

#ifdef ZPR_KNOWS_THREAD_TABLES

// An entry of the "dynamic thread vector" of the ELF ABI, which tells a thread where its copy of a library's
// variables is. glibc frees `allocation`, not `variables`, when the thread has ended.
struct Entry {
    void *variables, *allocation;
};

inline Entry *table_of(pthread_t thread) {
    char *own;
#ifdef __x86_64__
    asm("mov %%fs:0, %0" : "=r"(own));
    own += sizeof(void *);
#else
    asm("mrs %0, tpidr_el0" : "=r"(own));
#endif
    return *reinterpret_cast<Entry **>(own + static_cast<std::ptrdiff_t>(thread - pthread_self()));
}

// Changes nothing unless the table agrees with what the loader itself reports.
inline void share_pari_of(pthread_t owner) {
    std::size_t index = 0;
    void *own = nullptr;
    if (!library || dlinfo(library, RTLD_DI_TLS_MODID, &index) || dlinfo(library, RTLD_DI_TLS_DATA, &own)) return;
    Entry *mine = table_of(pthread_self()), *theirs = table_of(owner);
    const auto length = [](Entry *table) { return reinterpret_cast<std::size_t>(table[-1].variables); };
    if (!own || index > length(mine) || index > length(theirs) || mine[index].variables != own) return;
    void *shared = theirs[index].variables, *const unallocated = reinterpret_cast<void *>(-1);
    if (!shared || shared == unallocated) return;
    mine[index].variables = shared;
    if (!has_pari_stack()) mine[index].variables = own;
}

#else

inline void share_pari_of(pthread_t) {}

#endif

// Returns whether this thread can now call PARI. A thread that has a stack keeps it.
inline bool give_pari_stack(unsigned long main_thread) {
    if (!has_pari_stack()) share_pari_of((pthread_t)main_thread);
    return has_pari_stack();
}

}  // namespace zpr::pari
