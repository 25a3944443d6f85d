prediction_sources += files('coupling_effect.c', 'inputs.c', 'measured_shift.c', 'prediction.c', 'propagation.c', 'radiation.c')
