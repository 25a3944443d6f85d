events_sources += files('coefficients.c', 'covariance.c', 'labels.c', 'matrix.c', 'names.c', 'open.c')
events_sources += files('positive.c', 'reading.c', 'rows.c', 'z_file.c')
