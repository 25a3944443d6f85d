events_sources += files('covariance.c', 'open.c', 'z_file.c')
