cc.has_header('Random123/philox.h', required: true)
events_sources += files(
  'bounds.c',
  'density.c',
  'envelope.c',
  'event.c',
  'generate.c',
  'generator.c',
  'integrate.c',
  'nodes.c',
  'phase_space.c',
  'photon_row.c',
  'polarization.c',
  'radiative.c',
  'random.c',
  'reweight.c',
  'shower.c',
  'tau.c',
  'unresolved.c',
)
subdir('cuts')
