baryrad = executable(
  'baryrad',
  files(
    'arguments.c',
    'build.c',
    'diff.c',
    'eval.c',
    'info.c',
    'main.c',
    'merge.c',
    'print.c',
    'verify.c',
  ),
  dependencies: program_internals,
  install: true,
)
