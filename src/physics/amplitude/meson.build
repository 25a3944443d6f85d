events_sources += files('amplitude.c', 'coefficients.c', 'lepton_spin.c', 'states.c')
