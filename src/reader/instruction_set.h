/* For the files that are compiled once for each instruction set. */
#ifndef BARYRAD_READER_INSTRUCTION_SET_H
#define BARYRAD_READER_INSTRUCTION_SET_H

#define INLINE static inline __attribute__((always_inline))

/* KERNEL is the instruction set's name. */
#define JOINED(prefix, kernel) prefix##_##kernel
#define QUOTED(kernel) #kernel
#define EXPANDED(macro, ...) macro(__VA_ARGS__)
#define OF_KERNEL(prefix) EXPANDED(JOINED, prefix, KERNEL)
#define KERNEL_NAME EXPANDED(QUOTED, KERNEL)

#endif
