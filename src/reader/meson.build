library_sources += files('eval.c', 'file.c', 'kinematics.c', 'kink.c', 'memory.c', 'momenta.c', 'open.c', 'seal.c', 'spin_table.c', 'spline.c', 'table.c')

# table.c picks the instruction set at run time.
# AVX-512 gains by its masks and 32 registers. Its widest vectors do not divide a node's 24 lanes, and are slower.
foreach name, flags : instruction_sets
  library_objects += static_library(
    'kernel_' + name,
    ['kernel.c', 'spin_kernel.c'],
    c_args: ['-DKERNEL=' + name, '-fno-trapping-math', flags, name == 'avx512' ? '-mprefer-vector-width=256' : []],
    kwargs: kernel_settings,
  ).extract_all_objects(recursive: false)
endforeach
