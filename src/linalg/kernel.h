/* Attributes of the inner loops. */
#pragma once

/* Compiles a function twice, for any x86-64 processor and for those with AVX2 and FMA. The loader
 * picks one, so the build stays portable. */
#if defined(__x86_64__) && !defined(__clang__) && __GNUC__ >= 12
#define LENZ_VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define LENZ_VECTORISED
#endif

/* A body written for any `width`, to be specialised by callers that pass a constant. */
#define LENZ_KERNEL static inline __attribute__((always_inline))
