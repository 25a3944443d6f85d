#include "reader/setup.h"

size_t baryrad_usable_kernels(const baryrad_kernel_code *kernels[3]) {
    size_t count = 0;
#ifdef __x86_64__
    /* These also ask whether the operating system saves the wide registers. */
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
            __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw"))
            kernels[count++] = &baryrad_kernel_avx512;
        kernels[count++] = &baryrad_kernel_avx2;
    }
#endif
    kernels[count++] = &baryrad_kernel_portable;
    return count;
}

void baryrad_table_init(baryrad_table *table, const baryrad_decay *decay, bool paper_scheme) {
    const baryrad_kernel_code *kernels[3];
    baryrad_usable_kernels(kernels);
    table->kernel = kernels[0];
    table->decay = *decay;
    table->covers_four_body = !paper_scheme;
    table->coulomb_form = paper_scheme ? BARYRAD_FORM_B : BARYRAD_FORM_A;
    baryrad_born_prepare(decay, &table->born);
    for (int k = 0; k < BARYRAD_FORM_B; k++)
        for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
            table->born_lanes[k][pair] = (float)table->born.factor[k][pair];
}
