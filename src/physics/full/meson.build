program_sources += files('full.c')
