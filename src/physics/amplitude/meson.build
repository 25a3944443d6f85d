events_sources += files('amplitude.c', 'coefficients.c', 'couplings.c', 'lepton_spin.c', 'scalar_tensor.c', 'states.c')
