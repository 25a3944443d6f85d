library_sources += files(
  'coefficients.c',
  'contents.c',
  'counts.c',
  'couplings.c',
  'covariance.c',
  'curvature.c',
  'fold.c',
  'form_factors.c',
  'likelihood.c',
  'prepare.c',
  'shares.c',
  'source.c',
  'space.c',
  'store.c',
  'summarize.c',
  'table_rate.c',
  'templates.c',
  'variance.c',
)

# prepare.c picks the instruction set at run time.
foreach name, flags : instruction_sets
  library_objects += static_library(
    'sample_' + name,
    ['kernels/band.c', 'kernels/code.c', 'kernels/moments.c', 'kernels/sums.c'],
    c_args: ['-DKERNEL=' + name, flags, cc.get_supported_arguments('-Wno-psabi')],
    kwargs: kernel_settings,
  ).extract_all_objects(recursive: false)
endforeach
