core_sources += files('born.c', 'coulomb.c', 'decay.c', 'lattice.c', 'momenta.c', 'point.c')
shared_sources += files('components.c', 'spin_born.c')
