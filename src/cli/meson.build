baryrad = executable(
  'baryrad',
  files(
    'main.c',
  ),
  dependencies: program_internals,
  install: true,
)
