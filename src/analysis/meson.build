library_sources += files(
  'angle.c',
  'basis.c',
  'bins.c',
  'density.c',
  'energies.c',
  'line.c',
  'measured.c',
  'observables.c',
  'rate.c',
)

subdir('spin')
