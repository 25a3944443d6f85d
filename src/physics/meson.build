program_sources += files('scheme.c')
subdir('paper')
subdir('full')
