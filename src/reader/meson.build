core_sources += files('seal.c') # calibrations are sealed too
reader_sources += files(
  'eval.c',
  'file.c',
  'kinematics.c',
  'kink.c',
  'momenta.c',
  'open.c',
  'resummed.c',
  'setup.c',
  'spline.c',
  'table.c',
)

# setup.c picks the instruction set at run time.
# AVX-512 gains by its masks and 32 registers. Its widest vectors do not divide a node's 24 lanes, and are slower.
reader_kernels = {}
foreach name, flags : instruction_sets
  width = name == 'avx512' ? '-mprefer-vector-width=256' : []
  settings = kernel_settings + {'c_args': ['-DKERNEL=' + name, '-fno-trapping-math', flags, width]}
  reader_kernels += {name: settings}
  reader_objects += static_library('kernel_' + name, 'kernel.c', kwargs: settings).extract_all_objects(recursive: false)
endforeach
