prediction_sources += files('inputs.c', 'measured_shift.c', 'prediction.c', 'propagation.c', 'radiation.c')
