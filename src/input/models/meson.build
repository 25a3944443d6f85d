events_sources += files('covariance.c', 'names.c', 'open.c', 'z_file.c')
