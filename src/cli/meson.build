cli_sources = files(
  'arguments.c',
  'bin_job.c',
  'bins.c',
  'build.c',
  'cache.c',
  'diff.c',
  'eval.c',
  'form_factors.c',
  'info.c',
  'integral.c',
  'list.c',
  'main.c',
  'merge.c',
  'options.c',
  'print.c',
  'seal.c',
  'source.c',
  'verify.c',
  'whole.c',
)
subdir('calibration')
subdir('events')
subdir('predict')
subdir('rate')

baryrad = executable('baryrad', cli_sources, dependencies: program_internals, install: true, kwargs: run_path)
