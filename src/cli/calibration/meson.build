cli_sources += files('calibrate.c', 'files.c', 'weigh.c')
