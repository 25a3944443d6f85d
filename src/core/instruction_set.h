/* For the files that are compiled once for each instruction set. */
#ifndef BARYRAD_CORE_INSTRUCTION_SET_H
#define BARYRAD_CORE_INSTRUCTION_SET_H

typedef enum { BARYRAD_SET_portable, BARYRAD_SET_avx2, BARYRAD_SET_avx512 } baryrad_instruction_set;

/* The address of the object PREFIX_NAME that was compiled for a set. */
#ifdef __x86_64__
#define BARYRAD_OF_SET(prefix, set)                                                                          \
    ((set) == BARYRAD_SET_avx512 ? &prefix##_avx512                                                          \
     : (set) == BARYRAD_SET_avx2 ? &prefix##_avx2                                                            \
                                 : &prefix##_portable)
#else
#define BARYRAD_OF_SET(prefix, set) ((void)(set), &prefix##_portable)
#endif

#define INLINE static inline __attribute__((always_inline))

/* KERNEL is the instruction set's name. */
#define JOINED(prefix, kernel) prefix##_##kernel
#define QUOTED(kernel) #kernel
#define EXPANDED(macro, ...) macro(__VA_ARGS__)
#define OF_KERNEL(prefix) EXPANDED(JOINED, prefix, KERNEL)
#define KERNEL_NAME EXPANDED(QUOTED, KERNEL)

#endif
